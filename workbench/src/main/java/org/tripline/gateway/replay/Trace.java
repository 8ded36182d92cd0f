package org.tripline.gateway.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tripline.gateway.engine.SignalMap;
import org.tripline.gateway.engine.TerminalTracks;
import org.tripline.gateway.engine.Zone;
import org.tripline.input.BadInputException;

/** What one zone's functions saw during a replay. */
public final class Trace {
  /** About a minute; a page of more would not open. */
  private static final int LIMIT_SAMPLES = 250_000;

  /**
   * One instant.
   *
   * @param waves three currents and three voltages for each terminal
   * @param curves those of every declared plot, in order
   * @param signals by the place of its channel in the zone's map
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Row(double seconds, double[] waves, double[] curves, BitSet signals) {}

  final Zone zone;
  final List<Row> rows = new ArrayList<>();

  private final List<TerminalTracks> terminals;
  private long taken;

  Trace(Zone zone) {
    this.zone = zone;
    terminals =
        zone.plan().terminals().stream()
            .map(terminal -> new TerminalTracks(terminal, zone.tape()))
            .toList();
  }

  /** Takes the zone's newest sample, if it has had one since. */
  void add(double seconds) {
    if (zone.tape().end() == taken) {
      return;
    }
    if (rows.size() == LIMIT_SAMPLES) {
      throw new BadInputException(
          "--plot draws at most " + LIMIT_SAMPLES + " samples. Plot a shorter record.");
    }
    taken = zone.tape().end();
    double[] waves = new double[6 * terminals.size()];
    Arrays.setAll(waves, i -> terminals.get(i / 6).value(taken - 1, i % 6));
    List<SignalMap.Channel> channels = zone.signalMap().channels();
    BitSet signals = new BitSet();
    for (int i = 0; i < channels.size(); i++) {
      signals.set(i, zone.tape().isOn(taken - 1, channels.get(i).bit()));
    }
    double[] curves = zone.functions().stream().flatMapToDouble(Trace::curves).toArray();
    rows.add(new Row(seconds, waves, curves, signals));
  }

  private static DoubleStream curves(Zone.Running function) {
    int count =
        function.declaration().plots().stream().mapToInt(plot -> plot.curves().size()).sum();
    return IntStream.range(0, count).mapToDouble(function.stage()::plotted);
  }
}
