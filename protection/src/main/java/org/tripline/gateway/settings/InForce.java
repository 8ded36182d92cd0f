package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.Difference;
import org.tripline.gateway.yaml.Listing;
import org.tripline.goose.ControlBlock;

/** The settings as they act: each key that is left out has the value that then applies. */
public final class InForce {
  private final Settings settings;
  private final Map<String, ControlBlock> trips;
  private final Map<String, ControlBlock> closes;
  private final Map<String, ControlBlock> commands;

  private InForce(Settings settings) {
    this.settings = settings;
    trips = settings.tripBlocks();
    closes = settings.closeBlocks();
    commands = settings.commandBlocks();
  }

  /** Each further setting group has only what differs from the first. */
  public static Listing listing(Settings settings) {
    Listing first = ofOneGroup(settings);
    List<Settings> groups = settings.byGroup();
    Listing all = first;
    for (int i = 1; i < groups.size(); i++) {
      all =
          all.with(
              ofOneGroup(groups.get(i))
                  .changesFrom(
                      first, List.of(SettingGroups.KEY, "groups", settings.groupNames().get(i))));
    }
    return all;
  }

  /** What a further group, counted from 0, changes. */
  public static List<Difference> ofGroup(Settings settings, int index) {
    return Difference.between(ofOneGroup(settings), ofOneGroup(settings.byGroup().get(index)))
        .stream()
        .filter(difference -> !difference.key().equals(SettingGroups.KEY))
        .toList();
  }

  private static Listing ofOneGroup(Settings settings) {
    return Listing.of(
        settings,
        new InForce(settings)::implied,
        Map.of("lines", WrittenLine.linesOf(settings), "streams", WrittenLine.streamsOf(settings)));
  }

  /** By meaning: spelling, units, comments and a default that is written out make none. */
  public static List<Difference> differences(Settings old, Settings next) {
    List<Difference> found = new ArrayList<>(Difference.between(listing(old), listing(next)));
    // A feeder lists no goose section for a breaker that keeps every default. Yet that breaker's
    // address moves when a zone before it comes or goes.
    Map<String, ControlBlock> before = old.tripBlocks();
    next.tripBlocks()
        .forEach(
            (breaker, block) -> {
              ControlBlock was = before.get(breaker);
              if (was != null
                  && isUnlisted(next, breaker)
                  && !address(was).equals(address(block))) {
                found.add(
                    new Difference("trip message of " + breaker, address(was), address(block)));
              }
            });
    return found;
  }

  private static boolean isUnlisted(Settings settings, String breaker) {
    return settings.feeders().values().stream()
        .anyMatch(
            feeder -> feeder.relays().contains(breaker) && !feeder.goose().containsKey(breaker));
  }

  private static String address(ControlBlock block) {
    return "APPID 0x%04X to %s".formatted(block.destination().appId(), block.destination().mac());
  }

  private @Nullable Object implied(Record section, List<String> path, String key) {
    String name = path.isEmpty() ? "" : path.get(path.size() - 1);
    if (section instanceof StreamSettings) {
      return ofStream(name, key);
    } else if (section instanceof Line line) {
      return ofLine(line, key);
    } else if (section instanceof GooseSettings goose) {
      return ofTrip(goose, path, key);
    } else if (section instanceof End end) {
      return ofTerminal(name, end.streamName(name), key);
    } else if (section instanceof Bay bay) {
      return ofTerminal(name, bay.cts(name).stream(), key);
    }
    return section instanceof Line.Constants constants ? ofConstants(constants, key) : null;
  }

  /** An estimate is what leaving c out gives. */
  private static @Nullable Object ofConstants(Line.Constants constants, String key) {
    if (key.equals("c") && constants.estimated()) {
      return constants.cFaradsPerKm();
    }
    return key.equals("estimated") ? constants.estimated() : null;
  }

  private static @Nullable String ofTerminal(String name, String stream, String key) {
    return key.equals("stream") ? name : key.equals("voltage_stream") ? stream : null;
  }

  private @Nullable Object ofStream(String name, String key) {
    return switch (key) {
      case "sv_id" -> name;
      case "samples_per_second" -> (int) (80 * settings.nominalHertz());
      case "channels" -> StreamSettings.LE_CHANNELS;
      case "current_scale" -> StreamSettings.LE_AMPS;
      case "voltage_scale" -> StreamSettings.LE_VOLTS;
      default -> null;
    };
  }

  private @Nullable Object ofLine(Line line, String key) {
    if (!line.hasDifferential()) {
      return null;
    }
    if (key.equals("pickup") && line.pickupAmps() == null) {
      return line.differential(settings.nominalHertz()).pickupAmps();
    }
    return (key.equals("sensitive_pickup") && line.sensitivePickupAmps() == null)
        ? line.differential(settings.nominalHertz()).sensitiveAmps()
        : null;
  }

  /**
   * Under an end or a bay, the section is named goose. Under a feeder, it is named after its
   * breaker.
   */
  private @Nullable Object ofTrip(GooseSettings goose, List<String> path, String key) {
    boolean ofFeeder = path.get(0).equals("feeders");
    String section =
        path.size() == (path.get(0).equals("bays") ? 4 : 6) ? path.get(path.size() - 2) : "";
    boolean ofClose = section.equals(Closing.KEY);
    boolean ofCommand = section.equals(Commanding.KEY);
    String breaker = path.get(path.size() - (ofClose || ofCommand ? 3 : ofFeeder ? 1 : 2));
    ControlBlock block =
        path.contains("gateways")
            ? null
            : (ofClose ? closes : ofCommand ? commands : trips).get(breaker);
    if (block == null) {
      return null;
    }
    return switch (key) {
      case "go_id" ->
          ofClose
              ? GooseSettings.DEFAULTS.closeGoId(breaker)
              : ofCommand
                  ? GooseSettings.DEFAULTS.commandGoId(breaker)
                  : GooseSettings.DEFAULTS.goId(breaker);
      case "appid" -> goose.appid() == null ? block.destination().appId() : null;
      case "mac" -> goose.mac() == null ? block.destination().mac() : null;
      default -> null;
    };
  }
}
