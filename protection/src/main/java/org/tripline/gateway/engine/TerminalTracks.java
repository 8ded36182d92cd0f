package org.tripline.gateway.engine;

import java.util.stream.IntStream;
import org.tripline.gateway.settings.Polarity;
import org.tripline.gateway.settings.Terminal;

/** Reads one terminal's currents and voltages off its zone's tape. Any thread may use it. */
public final class TerminalTracks {

  private final Tape tape;
  private final int[] currents;
  private final int[] voltages;
  private final int[] currentSigns;
  private final int[] voltageSigns;

  public TerminalTracks(Terminal terminal, Tape tape) {
    currentSigns =
        terminal.ctSets().stream()
            .flatMapToInt(set -> IntStream.range(0, 3).map(set::sign))
            .toArray();
    voltageSigns = terminal.voltages().stream().mapToInt(Polarity::sign).toArray();
    this.tape = tape;
    currents =
        terminal.ctSets().stream()
            .flatMapToInt(
                set ->
                    set.channels().stream().mapToInt(channel -> tape.track(set.stream(), channel)))
            .toArray();
    voltages =
        terminal.voltageChannels().stream()
            .mapToInt(channel -> tape.track(terminal.voltageStream(), channel))
            .toArray();
  }

  /** A row's value: currents A to C into the zone, then voltages A to C. NaN if it has none. */
  public double value(long row, int channel) {
    if (channel >= 3) {
      return voltages.length == 0
          ? Double.NaN
          : voltageSigns[channel - 3] * tape.value(row, voltages[channel - 3]);
    }
    double amps = 0;
    for (int set = 0; set < currents.length / 3; set++) {
      amps += currentSigns[3 * set + channel] * tape.value(row, currents[3 * set + channel]);
    }
    return amps;
  }
}
