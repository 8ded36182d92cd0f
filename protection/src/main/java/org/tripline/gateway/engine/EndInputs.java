package org.tripline.gateway.engine;

import org.tripline.gateway.settings.Terminal;
import org.tripline.sv.AlignedSample;

/** Where one end's currents and voltages are in a group's aligned samples. */
final class EndInputs {
  private final double[] signs;
  private final int[] currents;
  private final int[] voltages;

  /** Adds the end's channels to the group's. */
  EndInputs(Terminal terminal, boolean withVoltages, Channels channels) {
    signs = terminal.ctSets().stream().mapToDouble(set -> set.reversed() ? -1 : 1).toArray();
    currents =
        terminal.ctSets().stream()
            .flatMapToInt(
                set ->
                    set.currents().stream()
                        .mapToInt(channel -> channels.use(set.stream(), channel)))
            .toArray();
    voltages =
        withVoltages
            ? terminal.voltages().stream()
                .mapToInt(channel -> channels.use(terminal.stream(), channel))
                .toArray()
            : new int[0];
  }

  /** The current into the line. */
  double amps(AlignedSample sample, int phase) {
    double amps = signs[0] * sample.value(currents[phase]);
    return signs.length == 1 ? amps : amps + signs[1] * sample.value(currents[3 + phase]);
  }

  /** The current that comes in by one breaker and leaves by the other; 0 where it is unknown. */
  double passingAmps(AlignedSample sample, int phase) {
    if (signs.length == 1) {
      return 0;
    }
    double one = signs[0] * sample.value(currents[phase]);
    double other = signs[1] * sample.value(currents[3 + phase]);
    return one * other < 0 ? Math.min(Math.abs(one), Math.abs(other)) : 0;
  }

  double volts(AlignedSample sample, int phase) {
    return voltages.length == 0 ? Double.NaN : sample.value(voltages[phase]);
  }
}
