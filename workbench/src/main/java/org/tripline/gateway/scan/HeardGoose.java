package org.tripline.gateway.scan;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.tripline.goose.GooseFrame;

/** One GOOSE control block. */
final class HeardGoose extends Heard {
  private static final long DAY_SECONDS = 86_400;

  private String goId = "";
  private List<Object> values = List.of();
  private long stNum = -1;
  private long states;
  private long timeToLiveMillis;
  private long leastTimeToLiveMillis = Long.MAX_VALUE;
  private long mostTimeToLiveMillis;
  private long changedEpochSeconds;

  HeardGoose(GooseFrame frame, Arrival arrival) {
    super(frame.gocbRef(), frame.header(), arrival);
  }

  void add(GooseFrame frame, Arrival arrival) {
    long gapMillis = (arrival.epochNanos() - last.epochNanos()) / 1_000_000;
    count(frame.header(), arrival);
    revision(frame.confRev());
    note(frame.simulated(), Quirk.SIMULATED);
    note(!id.contains("$GO$"), Quirk.DOTTED_REFERENCE);
    note(timed && timeToLiveMillis > 0 && gapMillis > timeToLiveMillis, Quirk.OUTLIVED);
    timeToLiveMillis = frame.timeToLiveMillis();
    leastTimeToLiveMillis = Math.min(leastTimeToLiveMillis, timeToLiveMillis);
    mostTimeToLiveMillis = Math.max(mostTimeToLiveMillis, timeToLiveMillis);
    changedEpochSeconds = frame.changedEpochSeconds();
    // The time is that of the last change, so only a change just seen shows the clock.
    note(
        timed
            && stNum >= 0
            && frame.stNum() != stNum
            && Math.abs(changedEpochSeconds - arrival.epochNanos() / 1_000_000_000) > DAY_SECONDS,
        Quirk.CLOCK);
    states += frame.stNum() == stNum ? 0 : 1;
    stNum = frame.stNum();
    goId = frame.goId();
    values = frame.values();
  }

  @Override
  Map<String, Object> fields() {
    Map<String, Object> fields = header("goose");
    fields.put("go_id", goId);
    fields.put("states", states);
    fields.put("changed", Instant.ofEpochSecond(changedEpochSeconds).toString());
    fields.put("time_to_live_ms", List.of(leastTimeToLiveMillis, mostTimeToLiveMillis));
    fields.put("values", values);
    fields.put("quirks", oddities());
    return fields;
  }
}
