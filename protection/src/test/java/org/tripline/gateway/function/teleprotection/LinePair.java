package org.tripline.gateway.function.teleprotection;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Function;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.engine.Event;
import org.tripline.gateway.engine.Notice;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.GoosePublisher;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.StreamSpec;
import org.tripline.sv.SvEncoder;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/**
 * A simulated line in closed loop with a gateway at each end and a channel between, or with one.
 */
final class LinePair {
  static final List<String> ENDS = List.of("M", "N");

  /** From the trip to the parting of the contacts. */
  private static final double BREAKER_SECONDS = 0.04;

  record Trip(double seconds, String end, String poles, String code) {}

  /** A new state of an end's teleprotection message. */
  record Sent(double seconds, String end, int flags, boolean valid) {}

  private record UnderWay(long dueNanos, int to, ByteBuffer frame) {}

  final LineSimulator simulator;
  final List<Protection> gateways = new ArrayList<>();
  final List<Trip> trips = new ArrayList<>();
  final List<Sent> sent = new ArrayList<>();
  double channelSeconds = 0.005;

  /** From then on the channel carries nothing. */
  double cutSeconds = Double.POSITIVE_INFINITY;

  /** From then on N's merging unit is silent. */
  double unitLostSeconds = Double.POSITIVE_INFINITY;

  private final List<InProcessBus> buses = new ArrayList<>();
  private final List<Link> ports = new ArrayList<>();
  private final List<SvEncoder> units = new ArrayList<>();
  private final Queue<UnderWay> channel = new ArrayDeque<>();
  private final List<GoosePublisher> others = new ArrayList<>();
  private final GooseFrame goose = new GooseFrame();
  private final double[] values = new double[8];
  private final int rate;
  private long sample;
  private long nowNanos;

  /** The texts are the settings of M's gateway and N's, or of the one that has both ends. */
  LinePair(Scenario scenario, String... texts) {
    simulator = new LineSimulator(scenario);
    rate = scenario.system.samplesPerSecond();
    for (String text : texts) {
      int side = gateways.size();
      Settings settings = Yard.settings(text);
      InProcessBus bus = new InProcessBus();
      Link port = bus.attach();
      port.receiveWith((frame, length, nanos) -> hear(side, frame, length));
      buses.add(bus);
      ports.add(port);
      gateways.add(new Protection(settings, bus.attach(), () -> nowNanos, this::note));
      for (StreamSpec spec : settings.streamSpecs()) {
        units.add(new SvEncoder(spec, new Destination(new MacAddress(1), 0x4000, 0, 4), 1, false));
      }
    }
  }

  /** A gateway at each end, which hears the other. The keys are added to those of the scheme. */
  static LinePair apart(Scenario scenario, String scheme, String keys) {
    return new LinePair(
        scenario, gateway(scenario, 0, scheme, keys), gateway(scenario, 1, scheme, keys));
  }

  static String gateway(Scenario scenario, int end, String scheme, String keys) {
    String own = ENDS.get(end);
    String far = ENDS.get(1 - end);
    String receive =
        ", receive: {gocb_ref: %sLine/LLN0$GO$%s_85%s}"
            .formatted(far, far, scheme.equals("blocking") ? "blk" : "prm");
    return text(scenario, own, own + ": {}", end(scenario, own, scheme + receive + keys));
  }

  /** One gateway, whose differential is set too high to act. */
  static String both(Scenario scenario, String scheme, String keys) {
    return text(
            scenario,
            "Both",
            "M: {}, N: {}",
            end(scenario, "M", scheme + keys) + ", " + end(scenario, "N", scheme + keys))
        + "    elements: [87LP]\n    pickup: 100 kA\n";
  }

  private static String end(Scenario scenario, String name, String scheme) {
    return "%s: {ct: %s A, distance: {}, directional_earth: {pickup: 10 %%, delay: 2 s}, directional_negative: {pickup: 5 %%, delay: 2 s}, teleprotection: {scheme: %s}}"
        .formatted(name, scenario.system.ctAmps(), scheme);
  }

  private static String text(Scenario scenario, String name, String streams, String ends) {
    LineSystem line = scenario.system;
    Function<LineSystem.Sequence, String> constants =
        each ->
            "{r: %s ohm/km, l: %s mH/km, c: %s nF/km}"
                .formatted(each.ohms(), each.millihenries(), each.nanofarads());
    return """
        name: %s
        frequency: %s Hz
        streams: {%s}
        recorder: {before: 150 ms, after: 100 ms}
        lines:
          Line:
            voltage: %s V
            length: %s km
            positive: %s
            zero: %s
            single_pole: true
            ends: {%s}
        """
        .formatted(
            name,
            line.hertz(),
            streams,
            line.lineVolts(),
            line.lengthKm(),
            constants.apply(line.positive()),
            constants.apply(line.zero()),
            ends);
  }

  /** Another device on one gateway's network, which sends one BOOLEAN. */
  Consumer<Boolean> device(int side, String gocbRef, double heartbeatSeconds) {
    Destination to = new Destination(new MacAddress(1), 1, 0, 4);
    GoosePublisher publisher =
        new GoosePublisher(
            new ControlBlock(
                gocbRef, gocbRef, gocbRef, 1, to, 1, 0, (long) (heartbeatSeconds * 1e9)),
            buses.get(side).attach());
    others.add(publisher);
    return on -> publisher.publish(on ? 1 : 0, true, nowNanos, true, nowNanos);
  }

  LinePair runTo(double seconds) {
    for (; sample < Math.round(seconds * rate); sample++) {
      nowNanos = Math.round(sample * 1e9 / rate);
      buses.forEach(bus -> bus.setTime(nowNanos));
      while (!channel.isEmpty() && channel.element().dueNanos() <= nowNanos) {
        UnderWay due = channel.remove();
        ports.get(due.to()).send(due.frame().array(), due.frame().capacity());
      }
      if (sample % 4 == 0) {
        others.forEach(device -> device.poll(nowNanos));
        gateways.forEach(gateway -> gateway.poll(nowNanos));
      }
      double[] line = simulator.next();
      for (int end = 0; end < (nowNanos < unitLostSeconds * 1e9 ? 2 : 1); end++) {
        System.arraycopy(line, 6 * end, values, 0, 3);
        System.arraycopy(line, 6 * end + 3, values, 4, 3);
        units.get(end).add((int) (sample % rate), 2, values, ports.get(end % ports.size()));
      }
    }
    return this;
  }

  /** Each as its poles and its cause, such as "A 85". */
  List<String> tripsAt(String end) {
    return trips.stream()
        .filter(trip -> trip.end().equals(end))
        .map(trip -> trip.poles() + " " + trip.code())
        .toList();
  }

  double tripSeconds(String end) {
    return trips.stream()
        .filter(trip -> trip.end().equals(end))
        .mapToDouble(Trip::seconds)
        .min()
        .orElse(Double.NaN);
  }

  /** When an end began to send its signal for distance, each time. */
  List<Double> pulses(String end) {
    return sent.stream()
        .filter(state -> state.end().equals(end) && (state.flags() & 1) != 0 && state.valid())
        .map(Sent::seconds)
        .toList();
  }

  Zone zone(int side) {
    return gateways.get(side).zones().get(0);
  }

  private void note(Notice notice) {
    if (notice.event() instanceof Event.Trip trip) {
      trips.add(
          new Trip(
              nowNanos / 1e9, trip.breaker(), Poles.letters(trip.poles()), trip.cause().code()));
    }
  }

  private void hear(int side, byte[] frame, int length) {
    if (!goose.wrap(frame, length)) {
      return;
    }
    String end = goose.goId().substring(0, 1);
    if (goose.goId().endsWith("-85")) {
      if (goose.sqNum() == 0) {
        sent.add(
            new Sent(nowNanos / 1e9, end, goose.booleans(), goose.hasGoodQuality(new int[] {2})));
      }
      if (ports.size() == 2 && nowNanos < cutSeconds * 1e9) {
        long dueNanos = nowNanos + Math.round(channelSeconds * 1e9);
        channel.add(
            new UnderWay(dueNanos, 1 - side, ByteBuffer.wrap(Arrays.copyOf(frame, length))));
      }
    } else if (goose.goId().endsWith("-trip") && goose.sqNum() == 0) {
      for (int phase = 0; phase < 3; phase++) {
        if ((goose.booleans() >> (1 + phase) & 1) != 0) {
          simulator.open(ENDS.indexOf(end), phase, BREAKER_SECONDS);
        }
      }
    }
  }
}
