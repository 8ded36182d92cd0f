package org.tripline.gateway.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.monitor.TerminalMonitor;
import org.tripline.gateway.settings.Terminal;
import org.tripline.logic.measure.Readings;
import org.tripline.logic.signal.Sampling;
import org.tripline.sv.StreamHealth;

/**
 * One terminal's readings, and its newest cycles.
 *
 * @param running whether the protection loops are alive
 */
record TerminalJson(Zone zone, TerminalMonitor monitor, boolean running) implements Json.Fields {
  private static final int CYCLES = 3;
  private static final int CHANNELS = 6;

  /** In any other state, a stream adds nothing to the tape, whose last rows then grow old. */
  private static final Set<StreamHealth> ARRIVING =
      EnumSet.of(StreamHealth.GOOD, StreamHealth.BAD_QUALITY, StreamHealth.LOSING_SAMPLES);

  /** Empty unless its samples are arriving. */
  Optional<Readings> freshReadings() {
    return running && arrives(zone, monitor.terminal()) ? monitor.readings() : Optional.empty();
  }

  /** Whether the zone is getting the samples of that terminal's currents. */
  static boolean arrives(Zone zone, Terminal terminal) {
    int index = 0;
    for (String stream : zone.plan().streams().keySet()) {
      if (stream.equals(terminal.stream())) {
        return ARRIVING.contains(zone.health(zone.streams().get(index)));
      }
      index++;
    }
    return false;
  }

  @Override
  public void write(JsonGenerator json) throws IOException {
    Optional<Readings> readings = freshReadings();
    if (readings.isEmpty()) {
      return;
    }
    json.writeObjectField("readings", readings.get());
    Sampling sampling = zone.plan().sampling();
    int cycle = sampling.samplesIn(1 / sampling.nominalHertz());
    // From the start of a cycle, so that the picture stands still.
    long first = (zone.tape().end() / cycle - CYCLES) * cycle;
    if (zone.tape().holds(first)) {
      json.writeNumberField("samplesPerSecond", sampling.perSecond());
      json.writeArrayFieldStart("waves");
      for (int channel = 0; channel < CHANNELS; channel++) {
        json.writeStartArray();
        for (int n = 0; n < CYCLES * cycle; n++) {
          Json.whole(json, monitor.value(first + n, channel));
        }
        json.writeEndArray();
      }
      json.writeEndArray();
    }
  }
}
