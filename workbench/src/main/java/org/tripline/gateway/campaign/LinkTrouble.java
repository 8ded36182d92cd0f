package org.tripline.gateway.campaign;

import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One fault of the link or of a gateway. Times are in samples of the scene.
 *
 * @param ways a bit for each way that it strikes; see {@link #way}
 * @param end the gateway that it strikes, for the kinds that strike one
 * @param size what {@link Kind} says; 0 if it says nothing
 */
record LinkTrouble(Kind kind, int ways, int end, int from, int to, double size) {
  enum Kind {
    /** Each datagram is lost with the probability {@code size}. */
    LOSS,
    /** Datagrams are lost and pass by turns, on average {@code size} in a row. */
    BURSTS,
    /** Each comes again, up to 10 ms later, with the probability {@code size}. */
    DUPLICATES,
    /** A tenth are overtaken by up to {@code size} others. */
    REORDERING,
    /** Each is up to {@code size} ms late. */
    JITTER,
    /** All are {@code size} ms late. */
    DELAY_STEP,
    /** All are a second late, so that their smpCnt looks right. */
    SECOND_LATE,
    /** Nothing arrives. */
    CUT,
    /** Datagrams come back to their sender instead. */
    LOOP,
    /** With the probability {@code size}, any one byte changes. */
    CORRUPTION,
    /** Each is cut short with the probability {@code size}. */
    TRUNCATION,
    /** {@code size} datagrams of noise come ahead of each true one. */
    JUNK,
    /** The same with false samples and intertrips, sealed with another key. */
    WRONG_KEY,
    /** The same with no MAC. */
    NO_MAC,
    /** Each comes again {@code size} ms later, with whatever fault it holds. */
    REPLAY,
    /**
     * An earlier session's trip is played beside the link, or if {@code size} is 1 in its place.
     */
    OLD_SESSION,
    /** A gateway dies, and starts afresh at the end. */
    RESTART,
    /** A gateway takes other settings, which rebuild its zone. */
    RELOAD,
    /** One gateway and then the other get a new key; its time comes; both retire the old one. */
    KEY_ROLLOVER
  }

  /** The bit of the way from one end, on one path. */
  static int way(int sender, int path) {
    return 1 << (2 * path + sender);
  }

  /** Draws one that ends at the given sample, and begins no sooner than the other. */
  static LinkTrouble draw(
      Kind kind, Scene scene, int paths, int earliest, int to, SplittableRandom random) {
    int all = (1 << (2 * paths)) - 1;
    int ways =
        switch (random.nextInt(4)) {
          case 0 -> all;
          case 1 -> 0b11 << (2 * random.nextInt(paths));
          case 2 -> all & 0b0101 << random.nextInt(2);
          default -> 1 + random.nextInt(all);
        };
    double size =
        switch (kind) {
          case LOSS, DUPLICATES, CORRUPTION, TRUNCATION -> Trouble.spread(random, 0.005, 1);
          case BURSTS, REORDERING -> Math.floor(Trouble.spread(random, 1, 60));
          case JITTER -> Trouble.spread(random, 0.05, 30);
          case DELAY_STEP -> Trouble.spread(random, 0.2, 150);
          case JUNK, WRONG_KEY, NO_MAC -> Math.floor(Trouble.spread(random, 1, 10));
          case REPLAY -> Trouble.spread(random, 10, 200);
          case OLD_SESSION -> random.nextInt(2);
          case SECOND_LATE, CUT, LOOP, RESTART, RELOAD, KEY_ROLLOVER -> 0;
        };
    int samples =
        switch (kind) {
          case SECOND_LATE -> scene.samplesIn(random.nextDouble(1.02, 1.2));
          case REPLAY -> scene.samplesIn(size / 1e3 + random.nextDouble(0.005, 0.1));
          case OLD_SESSION -> scene.samplesIn(random.nextDouble(0.04, 0.25));
          case KEY_ROLLOVER -> scene.samplesIn(random.nextDouble(0.1, 0.25));
          default -> Trouble.duration(scene, random);
        };
    return new LinkTrouble(
        kind, ways, random.nextInt(2), Math.max(earliest, to - samples), to, size);
  }

  boolean lasts(int tick) {
    return tick >= from && tick < to;
  }

  /** The sample by which that share of its time has passed. */
  int at(double share) {
    return from + (int) (share * (to - from));
  }

  /** Whether, as a run's only fault, it leaves the differential no reason to block. */
  boolean isHarmless(int paths) {
    boolean pathLeft = paths == 2 && ((ways & 0b0011) == 0 || (ways & 0b1100) == 0);
    return switch (kind) {
      case DUPLICATES, JUNK, WRONG_KEY, NO_MAC, REPLAY, RELOAD, KEY_ROLLOVER -> true;
      case OLD_SESSION -> size == 0 || pathLeft;
      case LOSS, BURSTS, SECOND_LATE, CUT, LOOP, CORRUPTION, TRUNCATION -> pathLeft;
      case REORDERING, JITTER, DELAY_STEP, RESTART -> false;
    };
  }

  String words() {
    return (strikesGateways() ? "" : "link ") + Campaign.words(kind);
  }

  String place() {
    if (strikesGateways()) {
      return "at " + LinkedEnds.NAMES.get(end);
    }
    return IntStream.range(0, 4)
        .filter(bit -> (ways >> bit & 1) != 0)
        .mapToObj(bit -> LinkedEnds.PATHS.get(bit / 2) + " from " + LinkedEnds.NAMES.get(bit % 2))
        .collect(Collectors.joining(" and ", "on ", ""));
  }

  private boolean strikesGateways() {
    return kind == Kind.RESTART || kind == Kind.RELOAD || kind == Kind.KEY_ROLLOVER;
  }
}
