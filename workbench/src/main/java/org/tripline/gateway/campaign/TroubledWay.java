package org.tripline.gateway.campaign;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tripline.testset.inject.Wan;

/** One direction of one path, with its faults. No draw depends on the session or the key. */
final class TroubledWay implements Wan.Way {
  private final LinkScript script;
  private final LinkTrouble[] troubles;
  private final long steadyNanos;
  private final Wan.Port home;
  private final Supplier<Forger> forgers;
  private final SplittableRandom random;
  private @Nullable Forger forger;
  private boolean inBurst;

  /** Home is the sender's own socket. */
  TroubledWay(
      LinkScript script,
      int way,
      Wan.Port home,
      Supplier<Forger> forgers,
      SplittableRandom random) {
    this.script = script;
    this.home = home;
    this.forgers = forgers;
    this.random = random;
    steadyNanos = script.delayNanos().get(Integer.numberOfTrailingZeros(way));
    troubles =
        script.troubles().stream()
            .filter(trouble -> (trouble.ways() & way) != 0)
            .toArray(LinkTrouble[]::new);
  }

  @Override
  public void carry(byte[] sent, long sentNanos, ObjLongConsumer<byte[]> deliver) {
    byte[] datagram = sent;
    long lateNanos = 0;
    boolean lost = false;
    for (LinkTrouble trouble : troubles) {
      // What is held back sets out by the end of the fault, as when a queue drains.
      long leftNanos = script.nanos(trouble.to()) - sentNanos;
      if (sentNanos < script.nanos(trouble.from()) || leftNanos <= 0) {
        continue;
      }
      double chance = random.nextDouble();
      boolean hit = chance < trouble.size();
      lateNanos = Math.max(lateNanos, Math.min(leftNanos, heldNanos(trouble, chance)));
      switch (trouble.kind()) {
        case LOSS -> lost |= hit;
        case BURSTS -> {
          inBurst ^= chance * trouble.size() < 1;
          lost |= inBurst;
        }
        case CUT -> lost = true;
        case OLD_SESSION -> lost |= trouble.size() > 0;
        case LOOP -> {
          home.arrive(sent, steadyNanos);
          lost = true;
        }
        case DUPLICATES -> {
          if (hit) {
            deliver.accept(sent, steadyNanos + Math.min(leftNanos, random.nextLong(10_000_000)));
          }
        }
        case REPLAY -> {
          if (1e6 * trouble.size() < (double) leftNanos) {
            deliver.accept(sent, steadyNanos + (long) (1e6 * trouble.size()));
          }
        }
        case CORRUPTION -> datagram = hit ? corrupt(datagram) : datagram;
        case TRUNCATION -> datagram = hit ? Arrays.copyOf(datagram, placeIn(datagram)) : datagram;
        case JUNK, WRONG_KEY, NO_MAC -> {
          byte[] stranger = stranger(trouble.kind(), sent);
          for (int i = 0; i < trouble.size(); i++) {
            deliver.accept(stranger, steadyNanos);
          }
        }
        default -> {}
      }
    }
    if (!lost) {
      deliver.accept(datagram, steadyNanos + lateNanos);
    }
  }

  private long heldNanos(LinkTrouble trouble, double chance) {
    return switch (trouble.kind()) {
      case REORDERING -> chance < 0.1 ? script.nanos(2 + random.nextInt((int) trouble.size())) : 0;
      case JITTER -> (long) (1e6 * chance * trouble.size());
      case DELAY_STEP -> (long) (1e6 * trouble.size());
      case SECOND_LATE -> 1_000_000_000 - steadyNanos;
      default -> 0;
    };
  }

  private byte[] stranger(LinkTrouble.Kind kind, byte[] truth) {
    if (kind == LinkTrouble.Kind.JUNK) {
      return Forger.junk(truth, random);
    }
    forger = forger == null ? forgers.get() : forger;
    return forger.forge(truth, kind == LinkTrouble.Kind.WRONG_KEY);
  }

  private byte[] corrupt(byte[] datagram) {
    int at = placeIn(datagram);
    int change = random.nextBoolean() ? 1 << random.nextInt(8) : random.nextInt(1, 256);
    byte[] changed = datagram.clone();
    if (at < changed.length) {
      changed[at] ^= (byte) change;
    }
    return changed;
  }

  private int placeIn(byte[] datagram) {
    return (int) (random.nextDouble() * datagram.length);
  }
}
