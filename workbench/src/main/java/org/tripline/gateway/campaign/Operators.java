package org.tripline.gateway.campaign;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.function.control.BreakerCommand;
import org.tripline.gateway.function.control.ControlStage;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.gateway.settings.ZonePlan;

/** The engineer who makes a script's changes, and the control centre that wants breakers closed. */
final class Operators {
  private static final double COMMAND_SECONDS = 0.025;

  private final Script script;
  private final Scene scene;
  private final Protection protection;
  private final Change[] changes;
  private final List<ZonePlan> plans;
  private final int commandSamples;
  private Operation operation;
  private @Nullable BreakerCommand command;

  Operators(Script script, Protection protection) {
    this.script = script;
    this.protection = protection;
    scene = script.scene();
    changes = script.changes().toArray(Change[]::new);
    plans = new ArrayList<>(scene.plans);
    operation = scene.settings.operation();
    commandSamples = scene.samplesIn(COMMAND_SECONDS);
  }

  void act(int tick) {
    for (Change change : changes) {
      if (tick == change.from() || tick == change.to()) {
        make(change, tick == change.from());
      }
    }
    if (tick % commandSamples == 0
        && !scene.closedBy.isEmpty()
        && (command == null || command.end() != null)) {
      askToClose();
    }
  }

  private void make(Change change, boolean begins) {
    switch (change.kind()) {
      case RELOAD -> {
        if (begins || script.firstCount() % 4 == 0) {
          reload(change, begins ? scene.reloadedPlans : scene.plans);
        }
      }
      case GROUP_CHANGE ->
          operation = operation.withGroup(begins ? scene.settings.groupNames().get(1) : "");
      case MODE_CHANGE -> changeMode(change, begins ? change.mode() : Mode.ON);
    }
    protection.request(operation);
  }

  private void reload(Change change, List<ZonePlan> next) {
    for (int zone = 0; zone < plans.size(); zone++) {
      if (change.bearsOn(zone)) {
        plans.set(zone, next.get(zone));
      }
    }
    protection.request(protection.prepare(List.copyOf(plans)));
  }

  private void changeMode(Change change, Mode mode) {
    if (Integer.bitCount(change.zones()) == plans.size()) {
      operation = operation.withMode(mode);
      return;
    }
    for (int zone = 0; zone < plans.size(); zone++) {
      if (change.bearsOn(zone)) {
        operation = operation.withModeOf(Operation.namesOf(plans.get(zone)), mode);
      }
    }
  }

  private void askToClose() {
    for (Zone zone : protection.zones()) {
      for (Zone.Running function : zone.functions()) {
        if (function.stage() instanceof ControlStage control && control.isRunning()) {
          command = new BreakerCommand(true, false, false, control.tickNanos());
          control.offer(command);
        }
      }
    }
  }
}
