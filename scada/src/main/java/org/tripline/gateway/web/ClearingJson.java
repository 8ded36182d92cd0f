package org.tripline.gateway.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.engine.Signal;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;

/**
 * Each trip of a pole in a zone's record: the samples of the fault's inception, the trip and the
 * interruption. One that the record does not show is left out.
 */
record ClearingJson(ZonePlan plan, Recording recording) implements Json.Fields {
  private static final List<Signal> TRIPS = List.of(Signal.TRIP_A, Signal.TRIP_B, Signal.TRIP_C);

  @Override
  public void write(JsonGenerator json) throws IOException {
    BitSet anyTrip = new BitSet();
    List<double[]> allCurrents = new ArrayList<>();
    for (Terminal terminal : plan.terminals()) {
      for (int pole = 0; pole < TRIPS.size(); pole++) {
        anyTrip.or(trips(terminal, pole));
        allCurrents.addAll(currents(terminal, pole));
      }
    }
    json.writeArrayFieldStart("clearing");
    for (Terminal terminal : plan.terminals()) {
      if (terminal.trip() != null && recording.seconds().length > 1) {
        Clearing clearing =
            new Clearing(samplesPerCycle(), terminal.trip().breaker().flowingAmps());
        for (int pole = 0; pole < TRIPS.size(); pole++) {
          BitSet on = trips(terminal, pole);
          // A trip that stands at the first sample belongs to an earlier record.
          for (int trip = on.nextSetBit(on.nextClearBit(0));
              trip >= 0;
              trip = on.nextSetBit(on.nextClearBit(trip))) {
            json.writeStartObject();
            json.writeStringField("breaker", terminal.name());
            json.writeStringField("pole", "ABC".substring(pole, pole + 1));
            json.writeNumberField("trip", trip);
            int firstTrip = anyTrip.previousClearBit(trip) + 1;
            sample(json, "inception", clearing.inception(allCurrents, firstTrip));
            sample(json, "interruption", interruption(clearing, currents(terminal, pole), trip));
            json.writeEndObject();
          }
        }
      }
    }
    json.writeEndArray();
  }

  private int samplesPerCycle() {
    double[] seconds = recording.seconds();
    double perSecond = (seconds.length - 1) / (seconds[seconds.length - 1] - seconds[0]);
    return (int) Math.max(1, Math.round(perSecond / plan.sampling().nominalHertz()));
  }

  /** An end with two breakers is clear once the later one is. */
  private static OptionalInt interruption(Clearing clearing, List<double[]> currents, int trip) {
    List<OptionalInt> each =
        currents.stream().map(amps -> clearing.interruption(amps, trip)).toList();
    return each.stream().allMatch(OptionalInt::isPresent)
        ? each.stream().mapToInt(OptionalInt::getAsInt).max()
        : OptionalInt.empty();
  }

  private static void sample(JsonGenerator json, String name, OptionalInt sample)
      throws IOException {
    if (sample.isPresent()) {
      json.writeNumberField(name, sample.getAsInt());
    }
  }

  private BitSet trips(Terminal terminal, int pole) {
    List<String> names = recording.digitals().stream().map(Recording.Digital::name).toList();
    return find(names, terminal.name() + " " + TRIPS.get(pole).label())
        .map(index -> recording.digitals().get(index).values())
        .orElseGet(BitSet::new);
  }

  /** One for each set of CTs; none if the settings have changed, and the record lacks one. */
  private List<double[]> currents(Terminal terminal, int pole) {
    List<String> names = recording.analogs().stream().map(Recording.Analog::name).toList();
    List<double[]> found =
        terminal.ctSets().stream()
            .flatMap(set -> find(names, set.stream() + " " + set.channels().get(pole)).stream())
            .map(index -> recording.analogs().get(index).values())
            .toList();
    return found.size() == terminal.ctSets().size() ? found : List.of();
  }

  /** A record cannot hold every character of a name, so a near one serves if none is the same. */
  private static Optional<Integer> find(List<String> names, String wanted) {
    int same = names.indexOf(wanted);
    int near = names.stream().map(Recording::fold).toList().indexOf(Recording.fold(wanted));
    return Optional.of(same >= 0 ? same : near).filter(index -> index >= 0);
  }
}
