package org.tripline.gateway.iec104;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.openmuc.j60870.ASduType;
import org.tripline.gateway.settings.Iec104Settings;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Point;
import org.tripline.input.BadInputException;

/**
 * The information object addresses. Each follows from its group's name and its own number alone, so
 * no other zone can move it. Masters are configured with them: the rule must never change.
 */
public final class AddressMap {
  private static final int BLOCK_SIZE = 100;
  private static final Map<String, Integer> FIXED_BLOCKS = Map.of("system", 0, "grid", 1);

  /** The blocks below this are left for the settings. */
  private static final int FIRST_HASHED_BLOCK = 1000;

  private static final int HASHED_BLOCKS = 166_000;
  private static final Point.Place OVERFLOW = new Point.Place("system", 99);
  private static final List<String> PHASES = List.of("", ", phase A", ", phase B", ", phase C");
  private static final List<ASduType> SINGLE_COMMANDS =
      List.of(ASduType.C_SC_NA_1, ASduType.C_SC_TA_1);
  private static final List<ASduType> DOUBLE_COMMANDS =
      List.of(ASduType.C_DC_NA_1, ASduType.C_DC_TA_1);
  private static final List<ASduType> SET_POINTS =
      List.of(ASduType.C_SE_NB_1, ASduType.C_SE_NC_1, ASduType.C_SE_TB_1, ASduType.C_SE_TC_1);

  private final Iec104Settings settings;
  private final Map<Integer, Signal> byAddress = new TreeMap<>();
  private final Map<Point, List<Signal>> byPoint = new HashMap<>();
  private final Map<Signal, Signal> takenBy = new LinkedHashMap<>();
  private final Signal overflow;
  private final Groups groups;

  /**
   * Refuses a clash, and an override of something that does not exist. But a {@link LaterPoints
   * later point} whose usual address is taken is left off.
   */
  public AddressMap(Model model, Iec104Settings settings) {
    this.settings = settings;
    List<Point.Place> places = new ArrayList<>(List.of(OVERFLOW));
    for (Point point : model.points()) {
      IntStream.range(0, width(point)).forEach(bit -> places.add(placeOf(point, bit)));
    }
    requireKnown("blocks", settings.blocks().keySet(), places.stream().map(Point.Place::group));
    requireKnown("addresses", settings.addresses().keySet(), places.stream().map(Signal::nameOf));
    overflow =
        add(
            new Signal(
                addressOf(OVERFLOW),
                OVERFLOW,
                null,
                0,
                "events were lost: the buffer overflowed",
                List.of()));
    Set<Point> controllable = Set.copyOf(model.controllable());
    for (Point point :
        model.points().stream().sorted(Comparator.comparing(this::givesWay)).toList()) {
      List<ASduType> commands =
          model.switches().containsKey(point)
              ? DOUBLE_COMMANDS
              : !controllable.contains(point)
                  ? List.of()
                  : point.shape() == Point.Shape.FLAG ? SINGLE_COMMANDS : SET_POINTS;
      List<Signal> signals = new ArrayList<>();
      for (int bit = 0; bit < width(point); bit++) {
        Point.Place place = placeOf(point, bit);
        int address =
            settings.addresses().getOrDefault(Signal.nameOf(place), addressOf(point.place()) + bit);
        Signal signal =
            new Signal(address, place, point, bit, point.meaning() + PHASES.get(bit), commands);
        Signal other = byAddress.get(address);
        if (other != null && givesWay(point)) {
          takenBy.put(signal, other);
        } else {
          signals.add(add(signal));
        }
      }
      byPoint.put(point, List.copyOf(signals));
    }
    groups =
        new Groups(
            settings,
            Stream.concat(byAddress.values().stream(), takenBy.keySet().stream()).toList());
  }

  private boolean givesWay(Point point) {
    return LaterPoints.has(point.place())
        && !settings.addresses().containsKey(Signal.nameOf(point.place()));
  }

  /** One for each point that is left off, with the cure. */
  public List<String> warnings() {
    return takenBy.entrySet().stream()
        .map(
            clash ->
                String.format(
                    Locale.ROOT,
                    "'%s' (%s) is left off IEC 104, since '%s' has its usual address, %d. To send it, give it a free one under iec104.addresses.",
                    clash.getKey().name(),
                    clash.getKey().meaning(),
                    clash.getValue().name(),
                    clash.getKey().address()))
        .toList();
  }

  /** In the order of their addresses. */
  public List<Signal> signals() {
    return List.copyOf(byAddress.values());
  }

  /** One signal; or general, A, B and C; or none, if the point is left off. */
  public List<Signal> of(Point point) {
    return Objects.requireNonNull(byPoint.get(point));
  }

  public Signal overflow() {
    return overflow;
  }

  public Groups groups() {
    return groups;
  }

  @Nullable Signal at(int address) {
    return byAddress.get(address);
  }

  static boolean isCommand(@Nullable ASduType type) {
    return type != null
        && (SINGLE_COMMANDS.contains(type)
            || DOUBLE_COMMANDS.contains(type)
            || SET_POINTS.contains(type));
  }

  private static int width(Point point) {
    return point.shape() == Point.Shape.PHASES ? PHASES.size() : 1;
  }

  private static Point.Place placeOf(Point point, int bit) {
    return new Point.Place(point.place().group(), point.place().number() + bit);
  }

  private int addressOf(Point.Place place) {
    CRC32 hash = new CRC32();
    hash.update(place.group().getBytes(UTF_8));
    int usual =
        FIXED_BLOCKS.getOrDefault(
            place.group(), FIRST_HASHED_BLOCK + (int) (hash.getValue() % HASHED_BLOCKS));
    int block = settings.blocks().getOrDefault(place.group(), usual);
    return settings
        .addresses()
        .getOrDefault(Signal.nameOf(place), block * BLOCK_SIZE + place.number());
  }

  private Signal add(Signal signal) {
    if (signal.address() > Iec104Settings.LAST_ADDRESS) {
      throw new BadInputException(
          "iec104.addresses: '"
              + signal.name()
              + "' would follow the last address, "
              + Iec104Settings.LAST_ADDRESS
              + ". Give its trip a lower one.");
    }
    Signal other = byAddress.put(signal.address(), signal);
    if (other != null) {
      throw new BadInputException(
          "iec104: '"
              + other.name()
              + "' and '"
              + signal.name()
              + "' both have the address "
              + signal.address()
              + ". Give the newer one's group a free block from 2 to "
              + (FIRST_HASHED_BLOCK - 1)
              + " under iec104.blocks, or the point another address under iec104.addresses.");
    }
    return signal;
  }

  static void requireKnown(String key, Set<String> given, Stream<String> names) {
    List<String> known = names.distinct().toList();
    given.stream()
        .filter(name -> !known.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new BadInputException(
                  "iec104."
                      + key
                      + ": there is no '"
                      + name
                      + "'. Remove it, and see 'tripline points' for the names"
                      + (known.isEmpty()
                          ? "."
                          : ", such as '" + known.get(known.size() - 1) + "'."));
            });
  }
}
