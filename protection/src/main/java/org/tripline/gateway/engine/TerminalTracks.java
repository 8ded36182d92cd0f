package org.tripline.gateway.engine;

import org.tripline.gateway.settings.Terminal;

/** Reads one terminal's currents and voltages off its zone's tape. Any thread may use it. */
public final class TerminalTracks {
  private final Terminal terminal;
  private final Tape tape;
  private final int[] currents;
  private final int[] voltages;

  public TerminalTracks(Terminal terminal, Tape tape) {
    this.terminal = terminal;
    this.tape = tape;
    currents =
        terminal.ctSets().stream()
            .flatMapToInt(
                set ->
                    set.currents().stream().mapToInt(channel -> tape.track(set.stream(), channel)))
            .toArray();
    voltages =
        terminal.voltages().stream()
            .mapToInt(channel -> tape.track(terminal.stream(), channel))
            .toArray();
  }

  /** A row's value: currents A to C into the zone, then voltages A to C. NaN if it has none. */
  public double value(long row, int channel) {
    if (channel >= 3) {
      return voltages.length == 0 ? Double.NaN : tape.value(row, voltages[channel - 3]);
    }
    double amps = 0;
    for (int set = 0; set < currents.length / 3; set++) {
      amps +=
          (terminal.ctSets().get(set).reversed() ? -1.0 : 1.0)
              * tape.value(row, currents[3 * set + channel]);
    }
    return amps;
  }
}
