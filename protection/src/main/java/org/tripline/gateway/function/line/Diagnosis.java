package org.tripline.gateway.function.line;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Condition;
import org.tripline.logic.line.LineInput;
import org.tripline.logic.line.LinePhasors;
import org.tripline.logic.line.LineProtection;
import org.tripline.logic.onload.Finding;

/**
 * Adds the likely cause to a line's condition. The loop offers steady phasors, and another thread
 * judges them. The phasors are the loop's while nothing is offered, and that thread's otherwise.
 */
@SuppressWarnings("ReferenceEquality") // the loop's conditions are constants
final class Diagnosis {
  private record Named(Condition plain, List<Finding.Cause> causes, Condition withCause) {}

  private final Differential function;
  private final LinePhasors phasors;
  private final int betweenSamples;

  /** The condition under which the phasors were taken. Its store publishes them. */
  private volatile @Nullable Condition offered;

  private volatile @Nullable Named named;

  // The loop's own.
  private @Nullable Condition lastOffered;
  private int waitSamples;

  Diagnosis(Differential function) {
    this.function = function;
    phasors = new LinePhasors(function.sampling(), function.ends().size());
    betweenSamples = function.sampling().samplesIn(1);
  }

  /** The loop calls it at each sample of a condition that may have a cause to name. */
  void offer(Condition plain, LineProtection line, LineInput input) {
    waitSamples = plain == lastOffered ? Math.max(0, waitSamples - 1) : 0;
    if (waitSamples == 0 && offered == null && line.copySteady(input, phasors)) {
      lastOffered = plain;
      waitSamples = betweenSamples;
      offered = plain;
    }
  }

  /** The loop calls it when all is well again, so that a later alarm is judged afresh. */
  void forget() {
    lastOffered = null;
    named = null;
  }

  /** The text changes only with the cause, so that figures that wander raise no new alarm. */
  synchronized void judge() {
    Condition plain = offered;
    if (plain == null) {
      return;
    }
    List<Finding> findings;
    try {
      findings = LikelyCause.findings(function.settings(), function.ends(), phasors);
    } finally {
      offered = null;
    }
    List<Finding.Cause> causes =
        findings.stream()
            .map(Finding::cause)
            .filter(cause -> cause != Finding.Cause.LOW_LOAD)
            .distinct()
            .toList();
    Named before = named;
    if (before == null
        || before.plain() != plain
        || !(causes.isEmpty() || causes.equals(before.causes()))) {
      named = new Named(plain, causes, withCause(plain, causes, findings));
    }
  }

  /** Any thread may ask. */
  Condition of(Condition plain) {
    Named now = named;
    return now != null && now.plain() == plain ? now.withCause() : plain;
  }

  private static Condition withCause(
      Condition plain, List<Finding.Cause> causes, List<Finding> findings) {
    if (findings.isEmpty()) {
      return plain;
    }
    String words = causes.stream().map(Finding.Cause::words).collect(Collectors.joining(" and "));
    String text =
        plain.text()
            + (causes.isEmpty() ? ". " : ". Likely cause: " + words + ". ")
            + findings.stream().map(Finding::text).collect(Collectors.joining(" "));
    return new Condition(plain.level(), plain.armed(), plain.passing(), text);
  }
}
