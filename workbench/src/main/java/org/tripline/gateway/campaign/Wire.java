package org.tripline.gateway.campaign;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The network from the merging units to the gateway, with its faults. */
final class Wire {
  @SuppressWarnings("ArrayRecordComponent")
  private record Late(int tick, long order, byte[] frame) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Posted(int stream, byte[] frame) {}

  private final Queue<Posted> posted = new ArrayDeque<>();
  private final Script script;
  private final SplittableRandom random;
  private final Source[] sources;
  private final Trouble[] troubles;
  private final int streams;
  private final Consumer<byte[]> gateway;
  private final Queue<Late> late =
      new PriorityQueue<>(Comparator.comparingInt(Late::tick).thenComparingLong(Late::order));
  private @Nullable Strangers strangers;
  private long delayed;

  /** A frame is valid only while the gateway is being called. */
  Wire(Script script, SplittableRandom random, Consumer<byte[]> gateway) {
    this(script, -1, random, gateway);
  }

  /** One that carries only the streams whose bits are given. */
  Wire(Script script, int streams, SplittableRandom random, Consumer<byte[]> gateway) {
    this.streams = streams;
    this.script = script;
    this.random = random;
    this.gateway = gateway;
    troubles = script.troubles().toArray(Trouble[]::new);
    sources = new Source[script.scene().units.size()];
    Arrays.setAll(sources, stream -> new Source(script, stream, random));
  }

  /** Delivers what arrives in one sample period. */
  void carry(int tick) {
    while (!late.isEmpty() && late.element().tick() <= tick) {
      gateway.accept(late.remove().frame());
    }
    for (int stream = 0; stream < sources.length; stream++) {
      if ((streams >> stream & 1) != 0 && sources[stream].sample(tick)) {
        carry(stream, tick, sources[stream].frame, true);
      }
    }
    while (!posted.isEmpty()) {
      Posted message = posted.remove();
      carry(message.stream(), tick, message.frame(), false);
    }
    for (Trouble trouble : troubles) {
      if (trouble.kind() == Trouble.Kind.FLOOD && trouble.strikes(0, tick)) {
        strangers = strangers == null ? new Strangers(script.scene(), random) : strangers;
        for (int i = 0; i < trouble.size(); i++) {
          gateway.accept(strangers.next((script.firstCount() + tick) % script.scene().rate));
        }
      }
    }
  }

  /** Sends a GOOSE the way of a stream. It shares that stream's troubles, but no byte changes. */
  void post(int stream, byte[] frame) {
    posted.add(new Posted(stream, frame));
  }

  private void carry(int stream, int tick, byte[] sent, boolean sampled) {
    Source source = sources[stream];
    byte[] frame = sent;
    int due = tick;
    int again = -1;
    for (Trouble trouble : troubles) {
      if (!trouble.strikes(stream, tick)) {
        continue;
      }
      boolean hit = random.nextDouble() < trouble.size();
      // What is held back arrives by the end of the fault, as when a queue drains.
      int left = trouble.to() - tick;
      switch (trouble.kind()) {
        case LOSS, BURST -> {
          if (hit || trouble.kind() == Trouble.Kind.BURST) {
            return;
          }
        }
        case DUPLICATES ->
            again = hit ? tick + Math.min(left, random.nextInt(script.scene().rate / 100)) : -1;
        case REORDERING -> {
          int places = random.nextInt(10) == 0 ? 2 + random.nextInt((int) trouble.size()) : 0;
          due = Math.max(due, tick + Math.min(left, places));
        }
        case DELAY -> due = Math.max(due, tick + Math.min(left, (int) trouble.size()));
        case TRUNCATION ->
            frame = hit ? Arrays.copyOf(frame, random.nextInt(frame.length + 1)) : frame;
        case CORRUPTION -> frame = hit && sampled ? corrupt(frame, source) : frame;
        case WILD_SAMPLE -> frame = sampled ? wild(frame, source) : frame;
        default -> {}
      }
    }
    if (due > tick) {
      late.add(new Late(due, delayed++, frame.clone()));
    } else {
      gateway.accept(frame);
    }
    if (again >= 0) {
      late.add(new Late(Math.max(again, due), delayed++, frame.clone()));
    }
  }

  /** Changes an address, a tag, a length, smpCnt, smpSynch or a quality, as it falls. */
  private byte[] corrupt(byte[] frame, Source source) {
    int sample = anySample(source);
    int header =
        sample == 0 ? 0 : source.samplesAt[sample - 1] + source.channels * Source.CHANNEL_BYTES;
    int at =
        random.nextInt(4) > 0
            ? header + random.nextInt(source.samplesAt[sample] - header)
            : channelAt(source, sample) + Integer.BYTES + random.nextInt(Integer.BYTES);
    return change(frame.clone(), at);
  }

  private byte[] wild(byte[] frame, Source source) {
    byte[] changed = frame.clone();
    int sample = anySample(source);
    for (int left = random.nextBoolean() ? 1 : random.nextInt(2, 17); left > 0; left--) {
      change(changed, channelAt(source, sample) + random.nextInt(2));
    }
    return changed;
  }

  private int anySample(Source source) {
    return source.samplesAt.length == 1 ? 0 : random.nextInt(source.samplesAt.length);
  }

  private int channelAt(Source source, int sample) {
    return source.samplesAt[sample] + Source.CHANNEL_BYTES * random.nextInt(source.channels);
  }

  private byte[] change(byte[] frame, int at) {
    if (at < frame.length) {
      frame[at] ^= (byte) (random.nextBoolean() ? 1 << random.nextInt(8) : random.nextInt(1, 256));
    }
    return frame;
  }
}
