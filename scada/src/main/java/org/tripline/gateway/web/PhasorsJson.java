package org.tripline.gateway.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.tripline.gateway.engine.Tape;
import org.tripline.gateway.engine.TerminalTracks;
import org.tripline.gateway.monitor.ZoneMonitor;
import org.tripline.gateway.settings.Terminal;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * The fundamentals at all of a zone's terminals, currents A to C and then voltages. They are of the
 * same samples, so their angles can be compared; the page chooses the reference.
 *
 * @param running whether the protection loops are alive
 */
record PhasorsJson(ZoneMonitor zone, boolean running) implements Json.Fields {
  /** Under a Hann window, three cycles lose 0.25 % at 1 Hz off nominal. */
  private static final int CYCLES = 3;

  private static final int CHANNELS = 6;

  @Override
  public void write(JsonGenerator json) throws IOException {
    Tape tape = zone.zone().tape();
    Sampling sampling = zone.zone().plan().sampling();
    long first = tape.end() - sampling.cycles(CYCLES);
    List<Phasor[]> all =
        zone.zone().plan().terminals().stream()
            .map(terminal -> measure(terminal, first, sampling))
            .toList();
    boolean held = tape.holds(first);
    json.writeArrayFieldStart("terminals");
    for (Phasor[] terminal : all) {
      json.writeStartArray();
      for (Phasor phasor : terminal) {
        json.writeStartObject();
        if (held && Double.isFinite(phasor.abs())) {
          json.writeNumberField("rms", phasor.abs());
          json.writeNumberField("degrees", Math.toDegrees(phasor.radians()));
        }
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  private Phasor[] measure(Terminal terminal, long first, Sampling sampling) {
    boolean fresh = first >= 0 && running && TerminalJson.arrives(zone.zone(), terminal);
    TerminalTracks tracks = new TerminalTracks(terminal, zone.zone().tape());
    int count = sampling.cycles(CYCLES);
    Phasor[] sums = Phasor.array(CHANNELS);
    Phasor turn = new Phasor();
    for (int n = 0; n < count; n++) {
      double weight = Math.sqrt(2) * (1 - Math.cos(2 * Math.PI * (n + 0.5) / count)) / count;
      double radians = -2 * Math.PI * n / sampling.perCycle();
      turn.set(Math.cos(radians), Math.sin(radians));
      for (int channel = 0; channel < CHANNELS; channel++) {
        sums[channel].add(turn, fresh ? weight * tracks.value(first + n, channel) : Double.NaN);
      }
    }
    return sums;
  }
}
