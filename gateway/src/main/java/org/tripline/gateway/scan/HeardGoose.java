package org.tripline.gateway.scan;

import java.util.List;
import java.util.Map;
import org.tripline.gateway.engine.Report;
import org.tripline.goose.GooseFrame;

/** One GOOSE control block. */
final class HeardGoose extends Heard {
  private String goId = "";
  private List<Object> values = List.of();
  private long stNum = -1;
  private long states;

  HeardGoose(GooseFrame frame) {
    super(frame.gocbRef(), frame.header());
  }

  void add(GooseFrame frame, long nanos) {
    count(frame.header(), nanos);
    note(!id.contains("$GO$"), "gocbRef is not written with $GO$");
    states += frame.stNum() == stNum ? 0 : 1;
    stNum = frame.stNum();
    confRev = frame.confRev();
    goId = frame.goId();
    values = frame.values();
  }

  @Override
  Map<String, Object> fields() {
    Map<String, Object> fields = header("goose");
    fields.putAll(
        Report.of("", "go_id", goId, "states", states, "values", values, "quirks", quirks)
            .fields());
    return fields;
  }
}
