package org.tripline.gateway.engine;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Stage;
import org.tripline.sv.AlignedSample;

/**
 * A function whose settings differ between setting groups. It has a stage for each distinct
 * setting, and all take every sample. Only the active one is heeded, so a switch has no filter to
 * fill.
 *
 * <p>A standby stage's timer counts only for what the active group would trip for too. So load that
 * the active group allows is timed from the switch, and a fault that both see from its start.
 */
final class GroupedStage implements Stage {
  /** Two pickups can see one fault this far apart, since the filters take a cycle or two. */
  private static final double LEAD_SECONDS = 0.06;

  /** That of a function which the active group does not set. */
  private static final Condition NOT_SET = new Condition(Condition.Level.WELL, false, false, "");

  private final Variant[] variants;
  private final Variant[] byGroup;
  private final Variant.Turn turn;

  /** Standby stages read the zone's true signals from this, and write their own into it. */
  private final Signals scratch;

  /** Those whose starts show that the active group sees a fault, this one included. */
  private GroupedStage[] witnesses;

  GroupedStage(List<Variant> byGroup, Variant.Turn turn, int signalWords) {
    this.byGroup = byGroup.toArray(Variant[]::new);
    this.turn = turn;
    variants = byGroup.stream().distinct().toArray(Variant[]::new);
    scratch = new Signals(signalWords);
    witnesses = new GroupedStage[] {this};
    turn.active = byGroup.get(0);
  }

  /** One group may clear a fault by one of these functions, and the next by another. */
  void standWith(List<GroupedStage> all) {
    witnesses = all.toArray(GroupedStage[]::new);
  }

  Stage stageOf(int group) {
    return byGroup[group].stage;
  }

  /** The stage that is heeded, of a function with or without groups. */
  static Stage activeOf(Stage some) {
    return some instanceof GroupedStage grouped ? grouped.active().stage : some;
  }

  private Variant active() {
    return Objects.requireNonNull(turn.active);
  }

  @Override
  public void obey(int group) {
    Variant before = active();
    if (byGroup[group] != before) {
      byGroup[group].succeed(before);
    }
  }

  @Override
  public void step(AlignedSample sample, Signals io) {
    Variant active = active();
    active.stage.step(sample, io);
    if (active.stage == IDLE) {
      active.clearOutputs(io);
    }
    scratch.copy(io);
    for (Variant standby : variants) {
      if (standby != active) {
        standby.stage.step(sample, scratch);
        if (!standby.followDecision(active)) {
          holdBack(standby.delays, active.delays);
        }
      }
    }
  }

  private void holdBack(Delay[] standby, Delay[] active) {
    for (int i = 0; i < standby.length; i++) {
      if (standby[i].timer().timedSeconds() > LEAD_SECONDS) {
        boolean bothReport =
            !standby[i].trips() && i < active.length && active[i].timer().timedSeconds() > 0;
        if (!bothReport && !activeGroupTimesATrip()) {
          standby[i].timer().rewind();
        }
      }
    }
  }

  private boolean activeGroupTimesATrip() {
    for (GroupedStage witness : witnesses) {
      if (witness.active().timesATrip()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean followsSamples() {
    return Stream.of(variants).anyMatch(variant -> variant.stage.followsSamples());
  }

  @Override
  public void follow(Signals io) {
    Variant active = active();
    active.stage.follow(io);
    scratch.copy(io);
    for (Variant standby : variants) {
      if (standby != active) {
        standby.stage.follow(scratch);
      }
    }
  }

  @Override
  public void react(Signals io) {
    Variant active = active();
    active.stage.react(io);
    scratch.copy(io);
    for (Variant standby : variants) {
      if (standby != active) {
        standby.stage.react(scratch);
      }
    }
  }

  @Override
  public Condition condition() {
    Stage active = active().stage;
    return active == IDLE ? NOT_SET : active.condition();
  }

  @Override
  public boolean distrustsCurrents() {
    return active().stage.distrustsCurrents();
  }

  @Override
  public boolean voltagesLostAt(int terminal) {
    return active().stage.voltagesLostAt(terminal);
  }

  @Override
  public boolean busy() {
    return active().stage.busy();
  }

  @Override
  public void takeOver(Stage before) {
    active().stage.takeOver(activeOf(before));
    for (int group = 0; group < byGroup.length; group++) {
      if (byGroup[group] != active()) {
        byGroup[group].stage.takeOver(
            before instanceof GroupedStage earlier && group < earlier.byGroup.length
                ? earlier.stageOf(group)
                : activeOf(before));
      }
    }
  }

  @Override
  public void reset() {
    for (Variant variant : variants) {
      variant.reset();
    }
  }
}
