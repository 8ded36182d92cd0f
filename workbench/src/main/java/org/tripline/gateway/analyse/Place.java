package org.tripline.gateway.analyse;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.engine.Report;
import org.tripline.logic.fault.Waves;
import org.tripline.logic.signal.Rotation;

/** A terminal of a record: a set of currents with its voltages, or either alone. */
record Place(String name, @Nullable PhaseSet currents, @Nullable PhaseSet voltages, Waves waves) {
  Report report(Recording record) {
    String sets =
        Stream.of(currents, voltages)
            .filter(Objects::nonNull)
            .map(set -> set.words(record))
            .collect(Collectors.joining("; "));
    Rotation rotation = waves.sampling().rotation();
    return Report.of(
        "terminal "
            + name
            + ": "
            + sets
            + (rotation == Rotation.ACB ? "; the phases turn A, C, B" : ""),
        "type",
        "terminal",
        "terminal",
        name,
        "currents",
        currents == null ? List.of() : currents.numbers(),
        "voltages",
        voltages == null ? List.of() : voltages.numbers(),
        "rotation",
        rotation.name(),
        "assumed",
        sets);
  }
}
