package org.tripline.gateway.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tripline.ethernet.routable.Security;

/**
 * What happens in one run on a linked line. Times are in samples of the scene.
 *
 * @param buses by end, what happens on its process bus
 * @param delayNanos by the number of a way's bit, its steady delay
 */
record LinkScript(
    LinkedEnds.Build build, List<Script> buses, List<Long> delayNanos, List<LinkTrouble> troubles)
    implements Campaign.Plot {
  /** Beside what one gateway needs, a hello's period and two round trips. */
  static final double RECOVERY_SECONDS = 0.2;

  private static final long LONGEST_DELAY_NANOS = 15_000_000;

  /** The merging units' own delays need some samples before the first. */
  private static final int FIRST_TICK = 8;

  static LinkScript draw(Scene scene, SplittableRandom random) {
    LinkedEnds.Build build =
        new LinkedEnds.Build(
            scene.lineName,
            random.nextInt(3) == 0 ? 1 : 2,
            random.nextInt(8) == 0 ? Security.GCM : Security.HMAC,
            random.nextBoolean());
    int last = Script.lastTick(scene, RECOVERY_SECONDS, random);
    List<Enum<?>> kinds = new ArrayList<>(List.of(Trouble.Kind.values()));
    kinds.addAll(List.of(LinkTrouble.Kind.values()));
    List<List<Trouble>> onBuses = List.of(new ArrayList<>(), new ArrayList<>());
    List<LinkTrouble> troubles = new ArrayList<>();
    int earliest = FIRST_TICK + scene.samplesIn(RECOVERY_SECONDS);
    int count = random.nextBoolean() ? 1 : random.nextInt(2, 5);
    for (int drawn = 0; drawn < count; drawn++) {
      int to = last - (drawn == 0 ? 0 : random.nextInt(scene.samplesIn(0.04)));
      Enum<?> kind = kinds.remove(random.nextInt(kinds.size()));
      if (kind instanceof LinkTrouble.Kind ofLink) {
        troubles.add(LinkTrouble.draw(ofLink, scene, build.paths(), earliest, to, random));
        continue;
      }
      Trouble any = Trouble.draw((Trouble.Kind) kind, scene, to, random);
      // A grandmaster serves both substations. Any other fault may strike both by chance.
      boolean both = kind == Trouble.Kind.GRANDMASTER_STEP || random.nextInt(5) == 0;
      int struck = random.nextInt(2);
      for (int end = 0; end < 2; end++) {
        if (both || end == struck) {
          onBuses
              .get(end)
              .add(new Trouble(any.kind(), 0b11, Math.max(earliest, any.from()), to, any.size()));
        }
      }
    }
    // A key begins at a whole second, which must fall where the rollover wants it.
    int firstCount =
        find(troubles, LinkTrouble.Kind.KEY_ROLLOVER)
            .map(rollover -> Math.floorMod(-rollover.at(0.5), scene.rate))
            .orElseGet(() -> random.nextInt(scene.rate));
    List<Integer> latencies = random.ints(2, 0, scene.samplesIn(0.001)).boxed().toList();
    return new LinkScript(
        build,
        onBuses.stream().map(own -> new Script(scene, own, latencies, firstCount)).toList(),
        random.longs(2L * build.paths(), 0, LONGEST_DELAY_NANOS + 1).boxed().toList(),
        troubles);
  }

  private static Optional<LinkTrouble> find(List<LinkTrouble> troubles, LinkTrouble.Kind kind) {
    return troubles.stream().filter(trouble -> trouble.kind() == kind).findAny();
  }

  Optional<LinkTrouble> find(LinkTrouble.Kind kind) {
    return find(troubles, kind);
  }

  /** The same line with nothing wrong, and its counts that many samples behind. */
  LinkScript untroubled(int samplesBehind) {
    Script bus = buses.get(0);
    int firstCount = Math.floorMod(bus.firstCount() - samplesBehind, scene().rate);
    Script quiet = new Script(scene(), List.of(), bus.latencies(), firstCount);
    return new LinkScript(build, List.of(quiet, quiet), delayNanos, List.of());
  }

  Scene scene() {
    return buses.get(0).scene();
  }

  long nanos(int tick) {
    return buses.get(0).nanos(tick);
  }

  /** The gateways start just soon enough to have armed when anything happens. */
  int firstTick() {
    Scene scene = scene();
    double firstFault =
        Double.isNaN(scene.outsideSeconds) ? Scene.FAULT_SECONDS : scene.outsideSeconds;
    int first =
        IntStream.concat(
                onBuses().mapToInt(Trouble::from), troubles.stream().mapToInt(LinkTrouble::from))
            .reduce(scene.samplesIn(firstFault), Math::min);
    return first - scene.samplesIn(RECOVERY_SECONDS);
  }

  /** From here on nothing gives a reason to block, which with a harmless fault is all along. */
  int goodTick() {
    if (onBuses().findAny().isEmpty()
        && troubles.size() == 1
        && troubles.get(0).isHarmless(build.paths())) {
      return firstTick();
    }
    return IntStream.concat(
            onBuses().mapToInt(Trouble::to), troubles.stream().mapToInt(LinkTrouble::to))
        .reduce(firstTick(), Math::max);
  }

  private Stream<Trouble> onBuses() {
    return buses.stream().flatMap(bus -> bus.troubles().stream());
  }

  @Override
  public List<String> faults() {
    return Stream.concat(
            onBuses().map(LinkScript::words).distinct(), troubles.stream().map(LinkTrouble::words))
        .toList();
  }

  private static String words(Trouble trouble) {
    return "bus " + Campaign.words(trouble.kind());
  }

  @Override
  public String describe() {
    StringBuilder text = new StringBuilder(untroubled(0).buses.get(0).describe());
    text.append(build.distance() ? ", with distance, " : ", ")
        .append(Campaign.words(build.security()))
        .append(
            delayNanos.stream()
                .map(nanos -> String.format(Locale.ROOT, "%.1f", nanos / 1e6))
                .collect(Collectors.joining(" ", ", delays of ", " ms")));
    for (int end = 0; end < buses.size(); end++) {
      for (Trouble each : buses.get(end).troubles()) {
        String place = "at " + LinkedEnds.NAMES.get(end);
        text.append(describe(words(each), each.size(), place, each.from(), each.to()));
      }
    }
    for (LinkTrouble each : troubles) {
      text.append(describe(each.words(), each.size(), each.place(), each.from(), each.to()));
    }
    return text.toString();
  }

  private String describe(String kind, double size, String place, int from, int to) {
    return buses.get(0).describe(kind, size, place, from, to);
  }
}
