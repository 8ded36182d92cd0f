package org.tripline.gateway.recorder;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.tripline.comtrade.ComtradeWriter;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.engine.SignalMap;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.engine.Tape;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.settings.RecorderSettings;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.logic.signal.Sampling;

/** One zone's records that wait for their last samples. It belongs to the monitor's thread. */
public final class Takes {
  /** A trigger this near the end of a record gets a record of its own. */
  private static final double TAIL_SECONDS = 0.09;

  private final Zone zone;
  private final int rowsBefore;
  private final int rowsAfter;
  private final int tailRows;
  private final Deque<Long> triggers = new ArrayDeque<>();

  public Takes(Zone zone, RecorderSettings settings) {
    this.zone = zone;
    Sampling sampling = zone.plan().sampling();
    rowsBefore = sampling.samplesIn(settings.beforeSeconds());
    rowsAfter = sampling.samplesIn(settings.afterSeconds());
    tailRows = sampling.samplesIn(TAIL_SECONDS);
  }

  /** Returns whether that begins a record, and is not merely part of one. */
  public boolean trigger(long row) {
    return (triggers.isEmpty() || row > triggers.getLast() + rowsAfter - tailRows)
        && triggers.add(row);
  }

  public boolean isWaiting() {
    return !triggers.isEmpty();
  }

  /** Goes on with the records that the same zone had begun. */
  public void succeed(Takes before) {
    triggers.addAll(before.triggers);
  }

  /** Copies those that are complete off the tape; if it is the last time, the others too. */
  public void handOver(Recorder recorder, boolean last) {
    long end = zone.tape().end();
    while (!triggers.isEmpty() && (last || end >= triggers.getFirst() + rowsAfter)) {
      long trigger = triggers.removeFirst();
      long first = Math.max(0, trigger - rowsBefore);
      Stamp time = zone.tape().time(trigger);
      int rows = (int) (Math.min(end, trigger + rowsAfter) - first);
      Recording recording =
          recorder.hasRoom((long) rows * zone.tape().tracks().size()) ? copy(first, rows) : null;
      if (recording != null && zone.tape().holds(first)) {
        Instant start =
            time.instant()
                .minusNanos(Math.round(recording.seconds()[(int) (trigger - first)] * 1e9));
        recorder.write(
            zone.plan().name(),
            recording,
            new ComtradeWriter.Timing(start, time.instant(), time.synchronised()));
      } else {
        recorder.countLost();
      }
    }
  }

  /** Channels are named like "M IA", which is where replay looks for them. */
  private Recording copy(long first, int rows) {
    ZonePlan plan = zone.plan();
    Tape tape = zone.tape();
    List<Recording.Analog> analogs = new ArrayList<>();
    plan.streams()
        .forEach(
            (name, stream) -> {
              for (String channel : stream.channels()) {
                for (int i = 0; i < tape.tracks().size(); i++) {
                  Tape.Track track = tape.tracks().get(i);
                  int index = i;
                  if (track.stream().equals(name) && track.channel().equals(channel)) {
                    analogs.add(
                        new Recording.Analog(
                            name + " " + channel,
                            track.current() ? "A" : "V",
                            0,
                            IntStream.range(0, rows)
                                .mapToDouble(n -> tape.value(first + n, index))
                                .toArray()));
                  }
                }
              }
            });
    List<Recording.Digital> digitals = new ArrayList<>();
    SignalMap map = zone.signalMap();
    List<SignalMap.Channel> signals = new ArrayList<>(map.channels());
    for (String input : map.tapedInputs()) {
      signals.addAll(List.of(map.inputChannel(input, true), map.inputChannel(input, false)));
    }
    for (SignalMap.Channel signal : signals) {
      BitSet states = new BitSet(rows);
      for (int n = 0; n < rows; n++) {
        states.set(n, tape.isOn(first + n, signal.bit()));
      }
      digitals.add(
          new Recording.Digital(plan.nameOf(signal.terminal()) + " " + signal.label(), states));
    }
    double[] seconds =
        IntStream.range(0, rows).mapToDouble(n -> n / plan.sampling().perSecond()).toArray();
    return new Recording(
        plan.station(), plan.sampling().nominalHertz(), seconds, analogs, digitals);
  }
}
