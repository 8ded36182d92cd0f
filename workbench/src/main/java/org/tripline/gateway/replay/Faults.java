package org.tripline.gateway.replay;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.FaultWatch;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Tape;
import org.tripline.gateway.engine.Zone;

/** Follows a zone's tape for its fault reports, as the monitor of a running gateway does. */
final class Faults {
  private final Tape tape;
  private final FaultWatch watch;
  private final Consumer<Report> reports;
  private long row;

  Faults(Zone zone, Consumer<Report> reports) {
    tape = zone.tape();
    watch = new FaultWatch(zone);
    this.reports = reports;
  }

  void follow() {
    while (row < tape.end()) {
      tell(watch.step(row++));
    }
  }

  void finish() {
    for (FaultWatch.Found found = watch.finish(row - 1);
        found != null;
        found = watch.finish(row - 1)) {
      tell(found);
    }
  }

  private void tell(FaultWatch.@Nullable Found found) {
    if (found != null) {
      reports.accept(found.report());
    }
  }
}
