package org.tripline.gateway.web;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.engine.Signal;
import org.tripline.gateway.settings.Terminal;
import org.tripline.logic.fault.Waves;
import org.tripline.logic.signal.Sampling;

/**
 * Finds a terminal's channels in its zone's record. The settings may have changed since, so any can
 * be lacking.
 */
record RecordChannels(Recording recording) {
  private static final List<Signal> TRIPS = List.of(Signal.TRIP_A, Signal.TRIP_B, Signal.TRIP_C);

  BitSet trips(Terminal terminal, int pole) {
    List<String> names = recording.digitals().stream().map(Recording.Digital::name).toList();
    return find(names, terminal.name() + " " + TRIPS.get(pole).label())
        .map(index -> recording.digitals().get(index).values())
        .orElseGet(BitSet::new);
  }

  /** One for each set of CTs, as it was recorded; none if the record lacks one. */
  List<double[]> currents(Terminal terminal, int pole) {
    List<double[]> found =
        terminal.ctSets().stream()
            .flatMap(set -> analog(set.stream(), set.channels().get(pole)).stream())
            .toList();
    return found.size() == terminal.ctSets().size() ? found : List.of();
  }

  /** Its currents into the zone and its voltages, if the record has them all. */
  Optional<Waves> waves(Terminal terminal, Sampling sampling) {
    double[][] channels = new double[6][];
    for (int pole = 0; pole < 3; pole++) {
      int phase = pole;
      List<double[]> amps = currents(terminal, phase);
      Optional<double[]> volts =
          terminal.voltages().isEmpty()
              ? Optional.empty()
              : analog(terminal.voltageStream(), terminal.voltageChannels().get(phase));
      if (amps.isEmpty() || volts.isEmpty()) {
        return Optional.empty();
      }
      channels[Waves.AMPS + phase] =
          IntStream.range(0, recording.seconds().length)
              .mapToDouble(
                  n ->
                      IntStream.range(0, amps.size())
                          .mapToDouble(
                              set -> terminal.ctSets().get(set).sign(phase) * amps.get(set)[n])
                          .sum())
              .toArray();
      channels[Waves.VOLTS + phase] =
          Arrays.stream(volts.get()).map(value -> terminal.voltageSign(phase) * value).toArray();
    }
    return Optional.of(new Waves(sampling, channels));
  }

  /** It needs two samples. */
  int samplesPerCycle(double nominalHertz) {
    double[] seconds = recording.seconds();
    double perSecond = (seconds.length - 1) / (seconds[seconds.length - 1] - seconds[0]);
    return (int) Math.max(1, Math.round(perSecond / nominalHertz));
  }

  private Optional<double[]> analog(String stream, String channel) {
    List<String> names = recording.analogs().stream().map(Recording.Analog::name).toList();
    return find(names, stream + " " + channel)
        .map(index -> recording.analogs().get(index).values());
  }

  /** A record cannot hold every character of a name, so a near one serves if none is the same. */
  private static Optional<Integer> find(List<String> names, String wanted) {
    int same = names.indexOf(wanted);
    int near = names.stream().map(Recording::fold).toList().indexOf(Recording.fold(wanted));
    return Optional.of(same >= 0 ? same : near).filter(index -> index >= 0);
  }
}
