package org.tripline.gateway.engine;

import java.util.stream.IntStream;
import org.tripline.gateway.settings.Terminal;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.AlignedSample;

/** Where one terminal's currents and voltages are in a group's aligned samples. */
final class EndInputs {
  final TerminalSample sample = new TerminalSample();

  /** Each breaker's own currents into the zone, indexed 3·breaker + phase. */
  final double[] breakerAmps;

  /** A bit for each of those that is larger than it reads. */
  int overRange;

  /** A bit for each current whose CT measures out of the zone. */
  private final int reversed;

  private final int reversedVolts;
  private final int[] currents;
  private final int[] voltages;

  /** Adds the terminal's channels to the group's. */
  EndInputs(Terminal terminal, boolean withVoltages, Channels channels) {
    currents =
        terminal.ctSets().stream()
            .flatMapToInt(
                set ->
                    set.channels().stream()
                        .mapToInt(channel -> channels.use(set.stream(), channel)))
            .toArray();
    reversed =
        IntStream.range(0, currents.length)
            .filter(pole -> terminal.ctSets().get(pole / 3).sign(pole % 3) < 0)
            .map(pole -> 1 << pole)
            .sum();
    breakerAmps = currents.length == 3 ? sample.amps : new double[currents.length];
    voltages =
        withVoltages
            ? terminal.voltageChannels().stream()
                .mapToInt(channel -> channels.use(terminal.voltageStream(), channel))
                .toArray()
            : new int[0];
    reversedVolts =
        IntStream.range(0, voltages.length)
            .filter(phase -> terminal.voltageSign(phase) < 0)
            .map(Poles::of)
            .sum();
  }

  void read(AlignedSample from) {
    TerminalSample sample = this.sample;
    int[] currents = this.currents;
    int[] voltages = this.voltages;

    double[] amps = breakerAmps;
    double[] volts = sample.volts;
    for (int pole = 0; pole < currents.length; pole++) {
      double value = from.atLeast(currents[pole]);
      amps[pole] = (reversed >> pole & 1) == 0 ? value : -value;
    }
    for (int phase = 0; phase < voltages.length; phase++) {
      double value = from.atLeast(voltages[phase]);
      volts[phase] = (reversedVolts >> phase & 1) == 0 ? value : -value;
    }
    overRange = from.anyOverRange() ? overRange(from, currents) : 0;
    sample.overRangeAmps = (overRange | (overRange >> 3)) & Poles.ALL;
    sample.overRangeVolts = from.anyOverRange() ? overRange(from, voltages) : 0;
    sample.continuous = from.continuous();
    if (currents.length > 3) {
      addBreakers(from.oneClock());
    }
  }

  private static int overRange(AlignedSample from, int[] inputs) {
    int bits = 0;
    for (int i = 0; i < inputs.length; i++) {
      bits |= from.overRange(inputs[i]) ? 1 << i : 0;
    }
    return bits;
  }

  private void addBreakers(boolean oneClock) {
    for (int phase = 0; phase < 3; phase++) {
      double one = breakerAmps[phase];
      double other = breakerAmps[3 + phase];
      double sum = one + other;
      // What was clipped off a current that opposes the sum could be all of that sum.
      boolean feigned =
          ((overRange >> phase & 1) != 0 && one * sum <= 0)
              || (((overRange >> (3 + phase)) & 1) != 0 && other * sum <= 0);
      sample.amps[phase] = !oneClock ? Double.NaN : feigned ? 0 : sum;
      sample.passingAmps[phase] = one * other < 0 ? Math.min(Math.abs(one), Math.abs(other)) : 0;
    }
  }
}
