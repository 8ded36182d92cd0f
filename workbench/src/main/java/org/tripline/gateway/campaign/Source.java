package org.tripline.gateway.campaign;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.sv.StreamSpec;
import org.tripline.sv.SvEncoder;
import org.tripline.testset.inject.MergingUnits;

/** A merging unit with its own faults. It encodes one frame, and patches it for each sample. */
final class Source {
  static final int CHANNEL_BYTES = 8;

  // How far these fields lie before the samples in the encoder's frames.
  private static final int COUNT_BEFORE = 13;
  private static final int SYNCH_BEFORE = 3;

  private static final int ASDU_OVERHEAD = 19;

  private static final int GLOBAL = 2;
  private static final int INVALID = 1;

  /** A unit in holdover may claim its clock until it is this far off. */
  private static final double HOLDOVER_SECONDS = 4e-6;

  final byte[] frame;

  /** Where the values of each of the frame's samples begin. */
  final int[] samplesAt;

  final int channels;

  private final ByteBuffer bytes;
  private final Script script;
  private final int stream;
  private final int latency;
  private final int[] counts;
  private final Trouble[] troubles;

  /** From −1 to 1: what sets this unit apart from the others in a fault that they share. */
  private final double bent;

  Source(Script script, int stream, SplittableRandom random) {
    this.script = script;
    this.stream = stream;
    MergingUnits.Unit unit = script.scene().units.get(stream);
    latency = script.latencies().get(stream);
    channels = unit.stream().channels();
    counts = script.scene().counts[stream];
    troubles = script.troubles().toArray(Trouble[]::new);
    bent = random.nextDouble(-1, 1);
    samplesAt = new int[script.scene().samplesPerFrame];
    frame =
        sent(
            link -> {
              SvEncoder encoder =
                  new SvEncoder(unit.stream(), unit.destination(), samplesAt.length, false);
              for (int i = 0; i < samplesAt.length; i++) {
                encoder.add(0, GLOBAL, new double[channels], link);
              }
            });
    bytes = ByteBuffer.wrap(frame);
    BigEndian.put(frame, 6, 6, 0x02_00_00_00_01_00L + stream);
    int valueBytes = channels * CHANNEL_BYTES;
    int asduBytes = ASDU_OVERHEAD + unit.stream().svId().length() + valueBytes;
    Arrays.setAll(
        samplesAt, i -> frame.length - valueBytes - (samplesAt.length - 1 - i) * asduBytes);
  }

  /** A frame that has one value in every channel. */
  static byte[] encode(StreamSpec spec, Destination to, boolean simulated, double value) {
    double[] values = new double[spec.channels()];
    Arrays.fill(values, value);
    return sent(link -> new SvEncoder(spec, to, 1, simulated).add(0, GLOBAL, values, link));
  }

  /** The frame that a publisher sends. */
  static byte[] sent(Consumer<Link> publisher) {
    InProcessBus bus = new InProcessBus();
    ByteArrayOutputStream heard = new ByteArrayOutputStream();
    bus.attach().receiveWith((bytes, length, now) -> heard.write(bytes, 0, length));
    publisher.accept(bus.attach());
    return heard.toByteArray();
  }

  static void setCount(byte[] frame, int channels, int smpCnt) {
    BigEndian.put(frame, frame.length - channels * CHANNEL_BYTES - COUNT_BEFORE, 2, smpCnt);
  }

  /** Fills the frame that is due at the gateway now; false if the unit sends none. */
  boolean sample(int tick) {
    if ((tick + latency) % samplesAt.length != 0) {
      return false;
    }
    for (int i = 0; i < samplesAt.length; i++) {
      if (!sample(tick - (samplesAt.length - 1 - i), samplesAt[i])) {
        return false;
      }
    }
    return true;
  }

  private boolean sample(int tick, int at) {
    int rate = script.scene().rate;
    int count = script.firstCount() + tick - latency;
    int synch = GLOBAL;
    int quality = 0;
    double drift = 0;
    int freeCount = -1;
    for (Trouble trouble : troubles) {
      if (tick < trouble.from()) {
        continue;
      }
      double passed = (tick - trouble.from() + 1.0) / (trouble.to() - trouble.from());
      if (trouble.kind() == Trouble.Kind.GRANDMASTER_STEP) {
        count += passed >= Math.abs(bent) ? (int) trouble.size() : 0;
      } else if (trouble.strikes(stream, tick)) {
        switch (trouble.kind()) {
          case COUNT_JUMP -> count += (int) trouble.size();
          case SYNC_LOSS -> {
            drift = bent * trouble.size() * passed;
            synch = Math.abs(drift) < HOLDOVER_SECONDS * rate ? synch : bent < 0 ? 0 : 1;
          }
          case RESTART -> {
            freeCount =
                tick - trouble.from() - (int) (trouble.size() * (trouble.to() - trouble.from()));
            if (freeCount < 0) {
              return false;
            }
            quality = bent < 0 && freeCount < rate / 200 ? INVALID : 0;
          }
          default -> {}
        }
      }
    }
    bytes.putShort(
        at - COUNT_BEFORE, (short) Math.floorMod(freeCount < 0 ? count : freeCount, rate));
    frame[at - SYNCH_BEFORE] = (byte) (freeCount < 0 ? synch : 0);
    fill(tick - latency + drift, quality, at);
    return true;
  }

  private void fill(double instant, int quality, int at) {
    int first = channels * (int) instant;
    double share = instant - (int) instant;
    for (int channel = 0; channel < channels; channel++) {
      int value = counts[first + channel];
      if (share > 0) {
        value += (int) (share * (counts[first + channels + channel] - value));
      }
      bytes.putLong(at + channel * CHANNEL_BYTES, (long) value << 32 | quality);
    }
  }
}
