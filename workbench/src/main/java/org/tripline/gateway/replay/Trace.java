package org.tripline.gateway.replay;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.tripline.gateway.engine.SignalMap;
import org.tripline.gateway.engine.TerminalTracks;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Gauge;

/**
 * What one zone's functions saw during a replay. Its columns are three currents and three voltages
 * for each terminal, then every declared curve, each gauge's share, and each signal as 0 or 1.
 */
public final class Trace {
  static final int WAVES_A_TERMINAL = 6;

  /** Frames arrive unevenly, and some hold several samples. Within this, samples are set evenly. */
  private static final double JITTER_SECONDS = 0.002;

  final Zone zone;
  final Strip strip;
  final int firstCurve;
  final int firstShare;
  final int firstSignal;

  private final List<TerminalTracks> terminals;
  private final int[] curveCounts;
  private final float[] row;
  private double lastSeconds = Double.NEGATIVE_INFINITY;

  /** It keeps the samples within the window, in no more than so many values. */
  Trace(Zone zone, DoubleSupplier seconds, Window window, int mostValues) {
    this.zone = zone;
    terminals =
        zone.plan().terminals().stream()
            .map(terminal -> new TerminalTracks(terminal, zone.tape()))
            .toList();
    List<Declaration> declared = zone.functions().stream().map(Zone.Running::declaration).toList();
    curveCounts =
        declared.stream()
            .mapToInt(each -> each.plots().stream().mapToInt(plot -> plot.curves().size()).sum())
            .toArray();
    firstCurve = WAVES_A_TERMINAL * terminals.size();
    firstShare = firstCurve + Arrays.stream(curveCounts).sum();
    firstSignal = firstShare + declared.stream().mapToInt(each -> each.gauges().size()).sum();
    row = new float[firstSignal + zone.signalMap().channels().size()];
    strip = new Strip(row.length, mostValues / row.length);
    zone.afterEachSample(
        Declaration.ZONE,
        () -> {
          if (window.holds(seconds.getAsDouble())) {
            add(seconds.getAsDouble());
          }
        });
  }

  /** Whether it was too long to keep every sample. */
  boolean thinned() {
    return strip.samplesARow() > 1;
  }

  /** The fewest pairs of rows that cover a cycle, in rows. */
  int rowsInACycle() {
    return 2 * (int) Math.ceil(zone.plan().sampling().perCycle() / (2.0 * strip.samplesARow()));
  }

  /** Whether any of its streams was heard. */
  boolean heard() {
    return strip.rows() > 0;
  }

  private void add(double arrivalSeconds) {
    long newest = zone.tape().end() - 1;
    for (int wave = 0; wave < firstCurve; wave++) {
      row[wave] =
          (float) terminals.get(wave / WAVES_A_TERMINAL).value(newest, wave % WAVES_A_TERMINAL);
    }
    int curve = firstCurve;
    int share = firstShare;
    for (int number = 0; number < curveCounts.length; number++) {
      Zone.Running function = zone.functions().get(number);
      for (int i = 0; i < curveCounts[number]; i++) {
        row[curve++] = (float) function.stage().plotted(i);
      }
      List<Gauge> gauges = function.declaration().gauges();
      boolean armed = function.stage().condition().armed();
      for (int i = 0; i < gauges.size(); i++) {
        row[share++] = armed ? (float) gauges.get(i).share(function.stage().read(i)) : Float.NaN;
      }
    }
    int signal = firstSignal;
    for (SignalMap.Channel channel : zone.signalMap().channels()) {
      row[signal++] = zone.isOn(channel.bit()) ? 1 : 0;
    }
    double evenSeconds = lastSeconds + 1 / zone.plan().sampling().perSecond();
    lastSeconds =
        Math.abs(arrivalSeconds - evenSeconds) < JITTER_SECONDS
            ? evenSeconds
            : Math.max(lastSeconds, arrivalSeconds);
    strip.add(lastSeconds, row);
  }
}
