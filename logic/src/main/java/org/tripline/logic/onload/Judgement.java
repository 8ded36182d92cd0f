package org.tripline.logic.onload;

import java.util.List;
import java.util.Optional;

/**
 * What the on-load check makes of a zone.
 *
 * @param fits whether the measurements agree with the settings as they stand. They may, and yet be
 *     too small to prove anything, which is a finding
 */
public record Judgement(boolean fits, List<Finding> findings) {
  public Judgement {
    findings = List.copyOf(findings);
  }

  /** The first finding that names a cause. */
  public Optional<Finding> mistake() {
    return findings.stream().filter(found -> found.cause() != Finding.Cause.LOW_LOAD).findFirst();
  }
}
