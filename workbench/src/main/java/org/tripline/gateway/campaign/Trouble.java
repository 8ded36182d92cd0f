package org.tripline.gateway.campaign;

import java.util.SplittableRandom;

/**
 * One network fault. Times are in samples of the scene.
 *
 * @param streams a bit for each stream that it strikes
 * @param size what {@link Kind} says; 0 if it says nothing
 */
record Trouble(Kind kind, int streams, int from, int to, double size) {
  enum Kind {
    /** Each frame is lost with the probability {@code size}. */
    LOSS,
    /** Every frame is lost. */
    BURST,
    /** Each frame comes again, up to 10 ms later, with the probability {@code size}. */
    DUPLICATES,
    /** A tenth of the frames are overtaken by up to {@code size} others. */
    REORDERING,
    /** Frames keep their order, and are {@code size} samples late. */
    DELAY,
    /** Each unit's clock drifts by up to {@code size} samples, and jumps back at the end. */
    SYNC_LOSS,
    /** One unit's smpCnt is {@code size} off, while it claims to be synchronised. */
    COUNT_JUMP,
    /** Every smpCnt moves by {@code size} for good, each unit's at its own time. */
    GRANDMASTER_STEP,
    /** Silence for the share {@code size} of the time, then a free count from 0, then a lock. */
    RESTART,
    /** The gateway neither receives nor sends. */
    LINK_DOWN,
    /** The gateway's time of day moves by {@code size} seconds. */
    WALL_CLOCK_STEP,
    /** {@code size} foreign frames a sample. */
    FLOOD,
    /** Each frame is cut short with the probability {@code size}. */
    TRUNCATION,
    /** With the probability {@code size}, a byte changes that is not part of a value. */
    CORRUPTION,
    /** One frame has changed values. */
    WILD_SAMPLE,
    /** The loop stands still, and then reads what the kernel has kept. */
    STALL
  }

  /** Draws one that ends at the given sample. */
  static Trouble draw(Kind kind, Scene scene, int to, SplittableRandom random) {
    int all = (1 << scene.units.size()) - 1;
    int one = 1 << random.nextInt(scene.units.size());
    int streams =
        switch (kind) {
          case COUNT_JUMP, WILD_SAMPLE -> one;
          case GRANDMASTER_STEP, LINK_DOWN, WALL_CLOCK_STEP, FLOOD, STALL -> all;
          default -> random.nextBoolean() ? one : 1 + random.nextInt(all);
        };
    int sign = random.nextBoolean() ? 1 : -1;
    double size =
        switch (kind) {
          case LOSS, DUPLICATES, TRUNCATION, CORRUPTION -> spread(random, 0.005, 1);
          case REORDERING -> Math.floor(spread(random, 1, 60));
          case DELAY -> Math.floor(spread(random, 1, scene.samplesIn(0.15)));
          case SYNC_LOSS -> spread(random, 0.05, 40);
          case COUNT_JUMP, GRANDMASTER_STEP ->
              sign * Math.floor(spread(random, 1, scene.rate / 2.0));
          case RESTART -> random.nextDouble(0.1, 0.9);
          case WALL_CLOCK_STEP -> sign * spread(random, 0.001, 1e9);
          case FLOOD -> Math.floor(spread(random, 1, 30));
          case BURST, LINK_DOWN, WILD_SAMPLE, STALL -> 0;
        };
    return new Trouble(
        kind,
        streams,
        to - (kind == Kind.WILD_SAMPLE ? scene.samplesPerFrame : duration(scene, random)),
        to,
        size);
  }

  boolean strikes(int stream, int tick) {
    return tick >= from && tick < to && (streams >> stream & 1) != 0;
  }

  /** A few last about a second, after which smpCnt looks as if nothing had happened. */
  static int duration(Scene scene, SplittableRandom random) {
    return switch (random.nextInt(100)) {
      case 0 -> scene.rate + random.nextInt(-3, 4);
      case 1 -> scene.samplesIn(random.nextDouble(0.25, 1.1));
      default -> (int) spread(random, 2, scene.samplesIn(0.25));
    };
  }

  /** Evenly over the orders of magnitude. */
  static double spread(SplittableRandom random, double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }
}
