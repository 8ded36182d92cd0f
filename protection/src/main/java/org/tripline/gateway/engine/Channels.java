package org.tripline.gateway.engine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.tripline.gateway.settings.StreamSettings;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.sv.GroupSpec;

/** Gathers the channels of a group from a zone's streams. */
final class Channels {
  final List<GroupSpec.Input> inputs = new ArrayList<>();
  final List<Tape.Track> tracks = new ArrayList<>();

  private final ZonePlan plan;

  Channels(ZonePlan plan) {
    this.plan = plan;
  }

  /** Returns where the channel is in the group's samples. Bad quality in it raises an alarm. */
  int use(String stream, String channel) {
    return add(stream, channel, true);
  }

  /** Adds the currents and voltages that protection does not use. */
  void addTheRest() {
    plan.streams()
        .forEach(
            (name, stream) ->
                Stream.of(true, false)
                    .flatMap(kind -> stream.channelsOfKind(kind).stream())
                    .forEach(channel -> add(name, channel, false)));
  }

  /** The streams that give protection no current, so that it must go on without them. */
  Set<Integer> followers() {
    Set<Integer> streams = new HashSet<>();
    inputs.forEach(input -> streams.add(input.stream()));
    for (int i = 0; i < inputs.size(); i++) {
      if (inputs.get(i).supervised() && tracks.get(i).current()) {
        streams.remove(inputs.get(i).stream());
      }
    }
    return streams;
  }

  private int add(String name, String channel, boolean supervised) {
    StreamSettings stream = plan.stream(name);
    int index = stream.indexOf(channel);
    String spelt = stream.channels().get(index);
    Tape.Track track = new Tape.Track(name, spelt, stream.channelsOfKind(true).contains(spelt));
    if (!tracks.contains(track)) {
      tracks.add(track);
      inputs.add(
          new GroupSpec.Input(
              List.copyOf(plan.streams().keySet()).indexOf(name), index, supervised));
    }
    return tracks.indexOf(track);
  }
}
