package org.tripline.sv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;

/** Streams of one sine wave into one group, for tests to disturb. */
final class Streams {
  static final Destination TO =
      new Destination(MacAddress.parse("01-0C-CD-04-00-01"), 0x4000, 0, 4);

  record Seen(int smpCnt, double first, double last, boolean usable) {}

  final SvSubscriber subscriber;
  final List<Seen> samples = new ArrayList<>();
  Function<byte[], byte[]> spoil = frame -> frame;
  int smpSynch = 2;
  long nowNanos;

  private final List<StreamSpec> specs = new ArrayList<>();
  private final Link link;

  Streams(int waitMillis, boolean takesSimulation, int... rates) {
    this(waitMillis, takesSimulation, Set.of(), rates);
  }

  Streams(int waitMillis, boolean takesSimulation, Set<Integer> followers, int... rates) {
    Arrays.stream(rates)
        .forEach(
            rate ->
                specs.add(
                    new StreamSpec(
                        "s" + specs.size(), TO.mac(), TO.appId(), 1L, rate, List.of(0.001))));
    subscriber = new SvSubscriber(specs, takesSimulation);
    List<GroupSpec.Input> inputs =
        IntStream.range(0, rates.length)
            .mapToObj(stream -> new GroupSpec.Input(stream, 0))
            .toList();
    subscriber.addGroup(
        new GroupSpec(inputs, 4000, waitMillis * 1_000_000L, false, followers),
        sample -> {
          double last = sample.value(rates.length - 1);
          samples.add(
              new Seen(
                  sample.smpCnt(),
                  sample.value(0),
                  last,
                  sample.oneClock()
                      && sample.continuous()
                      && !Double.isNaN(sample.value(0) + last)));
        });
    InProcessBus bus = new InProcessBus();
    link = bus.attach();
    bus.attach()
        .receiveWith(
            (frame, length, unused) -> {
              byte[] sent = spoil.apply(Arrays.copyOf(frame, length));
              subscriber.onFrame(sent, sent.length, nowNanos);
            });
  }

  /** Off nominal, so that samples a whole second apart differ. */
  static double wave(double seconds) {
    return 1000 * Math.sin(2 * Math.PI * 50.3 * seconds);
  }

  void send(int stream, int number) {
    int rate = specs.get(stream).samplesPerSecond();
    if (number >= 0) {
      new SvEncoder(specs.get(stream), TO, 1, false)
          .add(number % rate, smpSynch, new double[] {wave((double) number / rate)}, link);
    }
  }

  /** Runs the sample periods from one number up to another. */
  void run(int from, int to, java.util.function.IntConsumer period) {
    for (int n = from; n < to; n++) {
      nowNanos = n * 250_000L;
      period.accept(n);
      subscriber.poll(nowNanos);
    }
  }

  StreamHealth health(int stream) {
    return subscriber.streams().get(stream).health(nowNanos);
  }

  List<Seen> newest(int count) {
    return samples.subList(samples.size() - count, samples.size());
  }
}
