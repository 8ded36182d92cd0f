package org.tripline.logic.onload;

import java.util.List;
import java.util.Optional;

/**
 * What the on-load check makes of a zone.
 *
 * @param fits whether the measurements agree with the settings as they stand. They may, and yet be
 *     too small to prove anything, which is a finding
 * @param notes what this check could not have seen, as whole sentences
 */
public record Judgement(
    boolean fits, List<Finding> findings, List<Figure> figures, List<String> notes) {
  public Judgement {
    findings = List.copyOf(findings);
    figures = List.copyOf(figures);
    notes = List.copyOf(notes);
  }

  public Judgement(boolean fits, List<Finding> findings) {
    this(fits, findings, List.of(), List.of());
  }

  /** It fits unless a finding names a cause. */
  static Judgement of(List<Finding> findings, List<String> notes) {
    boolean fits = findings.stream().allMatch(found -> found.cause() == Finding.Cause.LOW_LOAD);
    return new Judgement(fits, findings, List.of(), notes);
  }

  Judgement with(List<Figure> measured) {
    return new Judgement(fits, findings, measured, notes);
  }

  /** The first finding that names a cause. */
  public Optional<Finding> mistake() {
    return findings.stream().filter(found -> found.cause() != Finding.Cause.LOW_LOAD).findFirst();
  }
}
