package org.tripline.gateway.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Plane;
import org.tripline.gateway.function.plane.Element;
import org.tripline.gateway.function.plane.PlaneFigure;
import org.tripline.gateway.function.plane.Take;
import org.tripline.gateway.recorder.RecordedGroup;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.logic.fault.Waves;
import org.tripline.logic.signal.Sampling;

/**
 * The R-X plane of each terminal in a zone's record whose functions declare one.
 *
 * @param fault its letters as far as the page knows them
 */
record PlanesJson(ZonePlan plan, Recording recording, String fault) implements Json.Fields {
  @Override
  public void write(JsonGenerator json) throws IOException {
    RecordChannels channels = new RecordChannels(recording);
    Sampling sampling = plan.sampling();
    // One that was made at another rate is not of these settings.
    if (recording.seconds().length < 2
        || channels.samplesPerCycle(sampling.nominalHertz()) != sampling.perCycle()) {
      return;
    }
    List<Integer> trips =
        plan.terminals().stream().map(terminal -> firstTrip(channels, terminal)).toList();
    Optional<Integer> first = trips.stream().filter(sample -> sample >= 0).min(Integer::compare);
    double originSeconds = recording.seconds()[first.orElse(0)];
    json.writeStringField(
        "planesCaption",
        "Times count from "
            + (first.isPresent() ? "the first trip" : "the record's first sample")
            + ". The zones are those of the settings now in force. "
            + PlaneFigure.CAPTION);
    json.writeArrayFieldStart("planes");
    List<ZonePlan> groups = plan.byGroup();
    int group =
        RecordedGroup.of(recording, plan)
            .map(RecordedGroup::index)
            .filter(index -> index < groups.size())
            .orElse(0);
    List<Declaration> functions = groups.get(group).declarations();
    for (int number = 0; number < trips.size(); number++) {
      Terminal terminal = plan.terminals().get(number);
      Optional<Plane> plane = PlaneFigure.declared(functions, number);
      Optional<Waves> waves = plane.flatMap(any -> channels.waves(terminal, sampling));
      if (plane.isPresent() && waves.isPresent()) {
        PlaneFigure figure =
            PlaneFigure.of(
                terminal.name(),
                plane.get(),
                new Take(
                    waves.get(),
                    terminal.ratedAmps(),
                    n -> 1e3 * (recording.seconds()[n] - originSeconds),
                    trips.get(number),
                    fault));
        write(json, figure.earth());
        write(json, figure.phases());
      }
    }
    json.writeEndArray();
  }

  private static void write(JsonGenerator json, Element element) throws IOException {
    json.writeStartObject();
    json.writeStringField("tag", element.tag());
    json.writeObjectField("attributes", element.attributes());
    json.writeStringField("text", element.text());
    json.writeArrayFieldStart("children");
    for (Element child : element.children()) {
      write(json, child);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /** A trip that stands at the first sample belongs to an earlier record. */
  private static int firstTrip(RecordChannels channels, Terminal terminal) {
    BitSet any = new BitSet();
    for (int pole = 0; pole < 3; pole++) {
      any.or(channels.trips(terminal, pole));
    }
    return any.nextSetBit(any.nextClearBit(0));
  }
}
