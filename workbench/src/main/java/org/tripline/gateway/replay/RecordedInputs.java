package org.tripline.gateway.replay;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.engine.SignalMap;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.function.Input;

/** Gives zones the GOOSE inputs that a record holds, such as a busbar's disconnectors. */
final class RecordedInputs {
  private record Track(Zone zone, String input, BitSet on, BitSet off) {}

  private final Playback.Source source;
  private final List<Track> tracks = new ArrayList<>();
  private int row;

  RecordedInputs(Playback.Source source, List<Zone> zones) {
    this.source = source;
    for (Zone zone : zones) {
      for (String input : zone.signalMap().tapedInputs()) {
        BitSet on = states(zone, input, true);
        BitSet off = states(zone, input, false);
        if (on != null && off != null) {
          tracks.add(new Track(zone, input, on, off));
        }
      }
    }
  }

  private @Nullable BitSet states(Zone zone, String input, boolean on) {
    SignalMap.Channel signal = zone.signalMap().inputChannel(input, on);
    String name = zone.plan().nameOf(signal.terminal()) + " " + signal.label();
    return source.recording().digitals().stream()
        .filter(channel -> channel.name().equals(name))
        .map(Recording.Digital::values)
        .findFirst()
        .orElse(null);
  }

  /** The time is the playback's, and never goes back. */
  void showAt(double seconds) {
    double[] times = source.recording().seconds();
    while (row + 1 < times.length
        && times[row + 1] - times[0] <= seconds + source.offsetSeconds()) {
      row++;
    }
    for (Track track : tracks) {
      int bits = track.on().get(row) ? Input.ON : track.off().get(row) ? Input.OFF : 0;
      track.zone().assumeInput(track.input(), bits);
    }
  }
}
