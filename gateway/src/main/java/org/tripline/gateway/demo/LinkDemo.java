package org.tripline.gateway.demo;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;
import org.tripline.ethernet.routable.Keys;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.link.LinkWatch;
import org.tripline.gateway.station.Scada;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.inject.GooseStopwatch;
import org.tripline.testset.inject.Wan;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/**
 * A gateway at each end of a line, whose link is tampered with and half cut before a fault comes.
 */
public final class LinkDemo {
  private static final long DELAY_A_NANOS = 2_000_000;
  private static final long DELAY_B_NANOS = 5_000_000;
  private static final double UP_SECONDS = 0.4;
  private static final double CUT_SECONDS = 0.45;
  private static final double OPENING_SECONDS = 0.04;
  private static final double END_SECONDS = 0.9;
  private static final Fault FAULT = Fault.arcing("BG", 0.3, 5, 0.705, 0.1);

  /** Above what an open pole measures, and far below the load. */
  private static final double FLOWING_AMPS = 1;

  private record Moment(double seconds, String text) {}

  /** One end: its gateway, and the trips that its breaker has heard. */
  private record End(Scada scada, Instant start, GooseStopwatch trips) {
    String name() {
      return scada.settings().name();
    }
  }

  private final List<Moment> story = new ArrayList<>();
  private final List<End> ends = new ArrayList<>();
  private final LinkedPair pair;
  private final LineSimulator line;
  private final int[] obeyed = new int[2];
  private double flowedSeconds;

  private LinkDemo(LinkedPair pair) {
    this.pair = pair;
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.faults.add(FAULT);
    line = new LineSimulator(scenario);
    for (int end = 0; end < obeyed.length; end++) {
      Scada scada = pair.rig(end).gateway().view().scada();
      ends.add(
          new End(
              scada,
              pair.rig(end).now(),
              new GooseStopwatch(scada.settings().tripBlocks().values())));
      pair.rig(end).attach().receiveWith(ends.get(end).trips());
    }
  }

  public static void run(Consumer<String> out) {
    out.accept(
        "A simulated 500 kV, 200 km line. North has end M and South has end N, each on its own process bus.");
    out.accept("They talk by UDP on 127.0.0.1 under a fresh key, over paths of 2 ms and 5 ms:");
    try (ExampleFiles files = new ExampleFiles();
        LinkedPair pair = new LinkedPair(files.resolve(""), Keys.generate(Instant.EPOCH), "")) {
      LinkDemo demo = new LinkDemo(pair);
      demo.play();
      demo.story.sort(Comparator.comparingDouble(Moment::seconds));
      demo.story.forEach(
          moment ->
              out.accept(
                  String.format(
                      Locale.ROOT, "%8.2f ms  %s", moment.seconds() * 1e3, moment.text())));
    }
  }

  private void play() {
    pair.lead("A", Wan.Way.delayed(DELAY_A_NANOS));
    pair.lead("B", Wan.Way.delayed(DELAY_B_NANOS));
    pair.playTo(UP_SECONDS, this::nextRow);
    tellPaths();

    pair.lead("A", LinkDemo::tamper);
    pair.playTo(UP_SECONDS + 0.001, this::nextRow);
    pair.lead("A", Wan.Way.delayed(DELAY_A_NANOS));
    pair.playTo(UP_SECONDS + 0.02, this::nextRow);
    tell(
        UP_SECONDS,
        "for 1 ms, someone on path A adds an altered copy and a replay of each datagram");
    tell(pair.seconds(), "%s has refused them: %s", ends.get(0).name(), refusals());

    pair.playTo(CUT_SECONDS, this::nextRow);
    pair.lead("A", Wan.Way.CUT);
    tell(CUT_SECONDS, "path A is cut");
    pair.playTo(CUT_SECONDS + 0.15, this::nextRow);
    tellPaths();

    tell(
        FAULT.startSeconds(),
        "%s fault of %.0f ohm at %.0f %% from M",
        FAULT.type(),
        FAULT.ohms(),
        100 * FAULT.place());
    pair.playTo(END_SECONDS, this::nextRow);
    ends.forEach(this::tellOutcome);
    if (flowedSeconds < END_SECONDS - OPENING_SECONDS) {
      tell(
          flowedSeconds,
          "phase B is open at both ends: the fault is cleared in %.0f ms",
          1e3 * (flowedSeconds - FAULT.startSeconds()));
    }
  }

  private static void tamper(byte[] datagram, long sentNanos, ObjLongConsumer<byte[]> deliver) {
    byte[] altered = datagram.clone();
    altered[altered.length / 2] ^= 1;
    deliver.accept(altered, DELAY_A_NANOS);
    deliver.accept(datagram, DELAY_A_NANOS);
    deliver.accept(datagram, 2 * DELAY_A_NANOS);
  }

  /** Each breaker obeys its own gateway alone. */
  private double[] nextRow() {
    for (int end = 0; end < obeyed.length; end++) {
      for (List<GooseStopwatch.Trip> trips = ends.get(end).trips().trips();
          obeyed[end] < trips.size();
          obeyed[end]++) {
        for (int phase = 0; phase < 3; phase++) {
          if ((trips.get(obeyed[end]).poles() & Poles.of(phase)) != 0) {
            line.open(end, phase, OPENING_SECONDS);
          }
        }
      }
    }
    double[] row = line.next();
    if (Math.abs(row[1]) > FLOWING_AMPS || Math.abs(row[7]) > FLOWING_AMPS) {
      flowedSeconds = pair.seconds();
    }
    return row;
  }

  private String refusals() {
    return pair.rig(0).gateway().links().get(0).refused().entrySet().stream()
        .filter(count -> count.getKey().isBad() && count.getValue() > 0)
        .map(count -> count.getKey().word() + " " + count.getValue())
        .collect(Collectors.joining(", "));
  }

  private void tellPaths() {
    for (int end = 0; end < ends.size(); end++) {
      LinkWatch.GatewayState far = pair.rig(end).gateway().links().get(0).gateways().get(0);
      tell(
          pair.seconds(),
          "%s hears %s: %s",
          ends.get(end).name(),
          far.name(),
          far.paths().stream().map(LinkDemo::words).collect(Collectors.joining(", ")));
    }
  }

  private static String words(LinkWatch.PathState path) {
    return "path "
        + path.name()
        + (path.alive()
            ? String.format(Locale.ROOT, " in %.1f ms", 1e3 * path.delaySeconds())
            : " is dead");
  }

  private void tellOutcome(End end) {
    for (GooseStopwatch.Trip trip : end.trips().trips()) {
      tell(
          trip.nanos() / 1e9,
          "%s: GOOSE %s trips pole %s, %.2f ms after the fault",
          end.name(),
          trip.goId(),
          Poles.letters(trip.poles()),
          trip.nanos() / 1e6 - FAULT.startSeconds() * 1e3);
    }
    for (Entry entry : end.scada().station().journal().after(0, Integer.MAX_VALUE)) {
      if (entry.type().equals("fault")) {
        tell(
            Duration.between(end.start(), entry.time().instant()).toNanos() / 1e9,
            "%s reports: %s",
            end.name(),
            entry.text());
      }
    }
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void tell(double seconds, String format, Object... values) {
    story.add(new Moment(seconds, String.format(Locale.ROOT, format, values)));
  }
}
