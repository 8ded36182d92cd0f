package org.tripline.gateway.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;

/**
 * Each trip of a pole in a zone's record: the samples of the fault's inception, the trip and the
 * interruption. One that the record does not show is left out.
 *
 * @param station every zone, for the breakers that this one borrows
 */
record ClearingJson(ZonePlan plan, List<ZonePlan> station, Recording recording)
    implements Json.Fields {
  @Override
  public void write(JsonGenerator json) throws IOException {
    RecordChannels channels = new RecordChannels(recording);
    BitSet anyTrip = new BitSet();
    List<double[]> allCurrents = new ArrayList<>();
    for (Terminal terminal : plan.terminals()) {
      for (int pole = 0; pole < 3; pole++) {
        anyTrip.or(channels.trips(terminal, pole));
        allCurrents.addAll(channels.currents(terminal, pole));
      }
    }
    json.writeArrayFieldStart("clearing");
    for (Terminal terminal : plan.terminals()) {
      Terminal.Trip circuit = tripOf(terminal);
      if (circuit != null && recording.seconds().length > 1) {
        Clearing clearing =
            new Clearing(
                channels.samplesPerCycle(plan.sampling().nominalHertz()),
                circuit.breaker().flowingAmps());
        for (int pole = 0; pole < 3; pole++) {
          BitSet on = channels.trips(terminal, pole);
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
            sample(
                json,
                "interruption",
                interruption(clearing, channels.currents(terminal, pole), trip));
            json.writeEndObject();
          }
        }
      }
    }
    json.writeEndArray();
  }

  private Terminal.@Nullable Trip tripOf(Terminal terminal) {
    return station.stream()
        .flatMap(zone -> zone.ownTerminals().stream())
        .filter(own -> own.name().equals(terminal.name()))
        .findFirst()
        .map(Terminal::trip)
        .orElse(null);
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
}
