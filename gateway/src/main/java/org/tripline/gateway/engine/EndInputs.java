package org.tripline.gateway.engine;

import java.util.List;
import org.tripline.gateway.settings.Cts;
import org.tripline.gateway.settings.Settings;
import org.tripline.sv.AlignedSample;
import org.tripline.sv.GroupSpec;

/** Where one end's currents and voltages are in a group's aligned samples. */
final class EndInputs {
  private final int first;
  private final double[] signs;
  private final boolean withVoltages;

  /** Adds the end's channels to the group's inputs. */
  EndInputs(
      Settings settings, List<Cts> sets, List<String> voltages, List<GroupSpec.Input> inputs) {
    first = inputs.size();
    withVoltages = !voltages.isEmpty();
    signs = sets.stream().mapToDouble(set -> set.reversed() ? -1 : 1).toArray();
    sets.forEach(set -> add(settings, set.stream(), set.currents(), inputs));
    add(settings, sets.get(0).stream(), voltages, inputs);
  }

  private static void add(
      Settings settings, String stream, List<String> channels, List<GroupSpec.Input> inputs) {
    int number = List.copyOf(settings.streams().keySet()).indexOf(stream);
    channels.forEach(
        channel ->
            inputs.add(new GroupSpec.Input(number, settings.stream(stream).indexOf(channel))));
  }

  /** The current into the line. */
  double amps(AlignedSample sample, int phase) {
    double amps = signs[0] * sample.value(first + phase);
    return signs.length == 1 ? amps : amps + signs[1] * sample.value(first + 3 + phase);
  }

  /** The current that comes in by one breaker and leaves by the other; 0 where it is unknown. */
  double passingAmps(AlignedSample sample, int phase) {
    if (signs.length == 1) {
      return 0;
    }
    double one = signs[0] * sample.value(first + phase);
    double other = signs[1] * sample.value(first + 3 + phase);
    return one * other < 0 ? Math.min(Math.abs(one), Math.abs(other)) : 0;
  }

  double volts(AlignedSample sample, int phase) {
    return withVoltages ? sample.value(first + 3 * signs.length + phase) : Double.NaN;
  }
}
