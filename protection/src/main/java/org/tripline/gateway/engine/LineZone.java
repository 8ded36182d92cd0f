package org.tripline.gateway.engine;

import java.util.List;
import org.tripline.gateway.function.line.Differential;
import org.tripline.gateway.function.line.DifferentialStage;
import org.tripline.gateway.settings.Line;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.logic.line.LineInput;
import org.tripline.logic.line.LineProtection;

/**
 * A zone with a line differential, as it was released.
 *
 * @deprecated every zone is a {@link Zone}; see its functions and its condition
 */
@Deprecated
public final class LineZone extends Zone {
  /** The one alarm of a line under which its differential still trips. */
  public static final String ON_CURRENTS_ALONE = Differential.ON_CURRENTS_ALONE;

  private LineZone(ZonePlan plan, Fixtures fixtures) {
    super(plan, fixtures);
  }

  /** Programs may still test a line's zone for this class. */
  static Zone orPlain(ZonePlan plan, Fixtures fixtures) {
    return plan.scheme() instanceof Line ? new LineZone(plan, fixtures) : new Zone(plan, fixtures);
  }

  public LineProtection differential() {
    return stage().line();
  }

  /** The newest sample. */
  public LineInput input() {
    return stage().input();
  }

  @Deprecated
  @Override
  @SuppressWarnings("RedundantOverride") // it was released here
  public List<Signal> signals(int word) {
    return super.signals(word);
  }

  private DifferentialStage stage() {
    return (DifferentialStage) functions().get(0).stage();
  }
}
