package org.tripline.gateway.analyse;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.engine.Report;
import org.tripline.logic.fault.Locator;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.line.Reactor;
import org.tripline.testset.transients.LineSystem;

/** Records that the tests make, and what is found in them. */
final class Records {
  private Records() {}

  static Explained explain(Recording record, String terminal, Locator locator) {
    return new Explained(
        Path.of("made.cfg"),
        record,
        new Choices(terminal, List.of(), List.of(), 1, 1, hertz -> locator));
  }

  static List<Map<String, Object>> findings(Recording record, String terminal, Locator locator) {
    return explain(record, terminal, locator).findings(null).stream().map(Report::fields).toList();
  }

  static Locator locator(LineSystem system) {
    Function<LineSystem.Sequence, LineModel.Mode> mode =
        line -> new LineModel.Mode(line.ohms(), line.millihenries() / 1e3, line.nanofarads() / 1e9);
    Reactor reactor = new Reactor(LineSystem.REACTOR_RESISTANCE_OHMS, system.reactorOhms(), 0);
    return new Locator(
        new LineModel(system.lengthKm(), mode.apply(system.positive()), mode.apply(system.zero())),
        system.reactorOhms() > 0 ? Map.of(0, reactor, 1, reactor) : Map.of());
  }
}
