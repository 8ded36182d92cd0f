package org.tripline.gateway.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.tripline.comtrade.Recording;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.StreamSettings;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.GoosePublisher;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.StreamSpec;
import org.tripline.sv.SvEncoder;

/** A substation yard for the trip path: merging units, other devices' GOOSE, and a listener. */
public final class Yard {
  /** Fills in a stream's eight channels. */
  public interface Waves {
    void at(String stream, double seconds, double[] values);
  }

  /** A new state of a trip GOOSE. Its poles end with F for a breaker failure. */
  public record State(double seconds, String breaker, String poles, boolean valid) {}

  /** An event in words. */
  public record Told(double seconds, String text) {}

  private static final long TICK_NANOS = 1_000_000;

  public final Protection protection;
  public final List<State> states = new ArrayList<>();

  /** The same for the close messages. */
  public final List<State> closeStates = new ArrayList<>();

  /** And for the command messages: "open", "close" or "end", each perhaps after "test". */
  public final List<State> commandStates = new ArrayList<>();

  public final List<Told> told = new ArrayList<>();
  public final Alarms alarms = new Alarms(alarm -> {});
  public Waves waves = (stream, seconds, values) -> {};
  public BiPredicate<String, Double> silent = (stream, seconds) -> false;

  /** The streams that have lost their clock, each with how many samples its count is ahead. */
  public final Map<String, Integer> adrift = new HashMap<>();

  /** The same for streams that go on claiming their clock. */
  public final Map<String, Integer> miscounting = new HashMap<>();

  /** Currents beyond this peak are clipped, and get that quality. */
  public double rangeAmps = Double.POSITIVE_INFINITY;

  public int overRangeQuality;

  /** While the network is down, other devices' GOOSE is lost too. */
  public boolean networkDown;

  /** While the loop is held up, frames queue for it. */
  public boolean stalled;

  /** How many waiting frames it then works off in the time of one sample. */
  public int framesASample = Integer.MAX_VALUE;

  /** Whether a breaker's stNum has ever failed to count on by one. */
  public boolean stateNumberJumped;

  private final InProcessBus bus = new InProcessBus();
  private final Link port = bus.attach();
  private final InProcessBus wire = new InProcessBus();
  private final Link devices = wire.attach();
  private final List<byte[]> backlog = new ArrayList<>();
  private final Map<String, SvEncoder> units = new LinkedHashMap<>();
  private final Map<String, GoosePublisher> statuses = new LinkedHashMap<>();
  private final Map<String, Long> stateNumbers = new HashMap<>();
  private final GooseFrame goose = new GooseFrame();
  private final double[] values = new double[8];
  private final int rate;
  private int clipped;
  private long sample;
  private long tickNanos;
  private long nowNanos;

  public Yard(String text) {
    this(settings(text));
  }

  Yard(Settings settings) {
    rate = settings.streamSpecs().get(0).samplesPerSecond();
    for (StreamSpec spec : settings.streamSpecs()) {
      units.put(
          spec.svId(),
          new SvEncoder(spec, new Destination(new MacAddress(1), 0x4000, 0, 4), 1, false));
    }
    wire.attach().receiveWith((frame, length, nanos) -> carry(frame, length));
    port.receiveWith((frame, length, nanos) -> hear(frame, length));
    protection =
        new Protection(
            settings,
            bus.attach(),
            () -> nowNanos,
            notice -> told.add(new Told(seconds(), Report.of(notice.event()).text())));
  }

  public static Settings settings(String text) {
    return Settings.parse(Path.of("yard.yaml"), text);
  }

  /**
   * Adds a balanced set to three channels from the first: 0 for the currents, 4 for the voltages.
   */
  public static void addBalanced(double[] values, int first, double rms, double radians) {
    for (int phase = 0; phase < 3; phase++) {
      values[first + phase] += sine(rms, radians - phase * 2 * Math.PI / 3);
    }
  }

  public static double sine(double rms, double radians) {
    return Math.sqrt(2) * rms * Math.sin(radians);
  }

  /** The angle of a 50 Hz wave. */
  public static double radians(double seconds) {
    return 100 * Math.PI * seconds;
  }

  /** The channels that a simulator names like "M IA". */
  public static Waves of(Recording recording) {
    Map<String, double[][]> streams = new HashMap<>();
    for (Recording.Analog analog : recording.analogs()) {
      String[] words = analog.name().split(" ", 2);
      streams
              .computeIfAbsent(words[0], name -> new double[8][])[
              StreamSettings.LE_CHANNELS.indexOf(words[1])] =
          analog.values();
    }
    return (stream, seconds, values) -> {
      double[][] channels = streams.get(stream);
      Arrays.setAll(
          values, i -> channels[i] == null ? 0 : channels[i][(int) Math.round(seconds * 4000)]);
    };
  }

  public double seconds() {
    return nowNanos / 1e9;
  }

  public void reload(String text) {
    reload(settings(text).zones());
  }

  void reload(List<ZonePlan> plans) {
    protection.request(protection.prepare(plans));
  }

  /** Another device sets its status, and then repeats it up to once a second. */
  public void status(String gocbRef, boolean on) {
    statuses
        .computeIfAbsent(
            gocbRef,
            name ->
                new GoosePublisher(
                    new ControlBlock(
                        name,
                        name,
                        name,
                        1,
                        new Destination(new MacAddress(1), 1, 0, 4),
                        1,
                        0,
                        1_000_000_000),
                    devices))
        .publish(on ? 1 : 0, true, nowNanos, true, nowNanos);
  }

  /** The same, but so long before the start that the next frame is a heartbeat at that time. */
  public void standingStatus(String gocbRef, boolean on, double firstHeardSeconds) {
    networkDown = true;
    nowNanos = Math.round((firstHeardSeconds - 2.022) * 1e9);
    for (status(gocbRef, on); nowNanos < 0; nowNanos += TICK_NANOS) {
      statuses.get(gocbRef).poll(nowNanos);
    }
    nowNanos = 0;
    networkDown = false;
  }

  public Yard runTo(double untilSeconds) {
    for (; sample < Math.round(untilSeconds * rate); sample++) {
      nowNanos = Math.round(sample * 1e9 / rate);
      bus.setTime(nowNanos);
      if (!stalled && !backlog.isEmpty()) {
        protection.poll(nowNanos);
        List<byte[]> taken = backlog.subList(0, Math.min(framesASample, backlog.size()));
        taken.forEach(frame -> port.send(frame, frame.length));
        taken.clear();
      }
      if (nowNanos >= tickNanos) {
        tickNanos += TICK_NANOS;
        statuses.values().forEach(status -> status.poll(nowNanos));
        if (!stalled) {
          protection.poll(nowNanos);
        }
      }
      units.forEach(this::sendSample);
    }
    return this;
  }

  /** The text of each alarm that stands now, by source. */
  public Map<String, String> standingAlarms() {
    alarms.look(protection.zones(), nowNanos);
    return alarms.standing();
  }

  /** Each change of a breaker's trip. */
  public List<State> trips(String breaker) {
    List<State> changes = new ArrayList<>();
    String poles = "";
    for (State state : states) {
      if (state.breaker().equals(breaker) && !state.poles().equals(poles)) {
        changes.add(state);
        poles = state.poles();
      }
    }
    return changes;
  }

  public List<String> poles(String breaker) {
    return trips(breaker).stream().map(State::poles).toList();
  }

  public List<String> texts() {
    return told.stream().map(Told::text).toList();
  }

  private void sendSample(String stream, SvEncoder unit) {
    if (!silent.test(stream, seconds())) {
      Arrays.fill(values, 0);
      waves.at(stream, (double) sample / rate, values);
      for (int phase = 0; phase < 3; phase++) {
        clipped |= Math.abs(values[phase]) > rangeAmps ? 1 << phase : 0;
        values[phase] = Math.max(-rangeAmps, Math.min(rangeAmps, values[phase]));
      }
      unit.add(
          Math.floorMod(
              sample + adrift.getOrDefault(stream, 0) + miscounting.getOrDefault(stream, 0), rate),
          adrift.containsKey(stream) ? 0 : 2,
          values,
          devices);
    }
  }

  private void carry(byte[] frame, int length) {
    // The eight channels end the frame, each with its quality last.
    for (int phase = 0; phase < 3; phase++) {
      if ((clipped >> phase & 1) != 0) {
        frame[length - 1 - 8 * (7 - phase)] = (byte) overRangeQuality;
      }
    }
    clipped = 0;
    if (stalled || !backlog.isEmpty()) {
      backlog.add(Arrays.copyOf(frame, length));
    } else if (!networkDown) {
      port.send(frame, length);
    }
  }

  private void hear(byte[] frame, int length) {
    if (goose.wrap(frame, length) && goose.sqNum() == 0 && goose.goId().endsWith("-control")) {
      Long before = stateNumbers.put(goose.goId(), goose.stNum());
      stateNumberJumped |= before != null && goose.stNum() != before + 1;
      int[] quality = {2};
      commandStates.add(
          new State(
              seconds(),
              goose.goId().replace("-control", ""),
              (goose.hasTestQuality(quality) ? "test " : "")
                  + List.of("end", "open", "close").get(goose.booleans()),
              goose.hasGoodQuality(quality)));
    }
    if (goose.wrap(frame, length) && goose.sqNum() == 0 && goose.goId().endsWith("-close")) {
      closeStates.add(
          new State(
              seconds(),
              goose.goId().replace("-close", ""),
              Poles.letters(goose.booleans() >> 1),
              goose.hasGoodQuality(new int[] {4})));
    }
    if (goose.wrap(frame, length) && goose.sqNum() == 0 && goose.goId().endsWith("-trip")) {
      String breaker = goose.goId().replace("-trip", "");
      Long before = stateNumbers.put(breaker, goose.stNum());
      stateNumberJumped |= before != null && goose.stNum() != before + 1;
      int bits = goose.booleans();
      states.add(
          new State(
              seconds(),
              breaker,
              Poles.letters(bits >> 1 & Poles.ALL) + (bits >> 4 == 0 ? "" : "F"),
              goose.hasGoodQuality(new int[] {5})));
    }
  }
}
