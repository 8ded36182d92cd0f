package org.tripline.gateway.function.directional;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Flag;
import org.tripline.gateway.function.Reading;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.gateway.function.distance.DistanceSignals;
import org.tripline.logic.directional.DirectionalElement;
import org.tripline.logic.directional.Surroundings;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.sv.AlignedSample;

/** Runs a terminal's directional stages. */
final class DirectionalStage implements Stage {
  private static final Condition NO_CURRENTS =
      Condition.blocked(DirectionalFunction.NAME + " blocked: its currents are missing or invalid");
  private static final Trouble NO_VOLTAGES =
      Trouble.of(
          DirectionalFunction.NAME + " has no direction: its voltages are missing or invalid");
  private static final Trouble BLOWN_FUSE =
      Trouble.of(
          DirectionalFunction.NAME
              + " has no direction: a voltage is lost and the currents showed no fault. Check the VT fuses");

  /** The signals of 67N or 67Q for teleprotection, and the stages that give them. */
  private static final class Aid {
    private final StepRunner[] stages;
    private final int forward;
    private final int reverse;
    private final int blind;

    Aid(Quantity quantity, StepRunner[] all, int terminal, Wiring wiring) {
      stages =
          Stream.of(all)
              .filter(each -> each.step.quantity() == quantity && each.step.canAid())
              .toArray(StepRunner[]::new);
      forward = wiring.output(terminal, quantity.forward());
      reverse = wiring.output(terminal, quantity.reverse());
      blind = wiring.output(terminal, quantity.blind());
    }

    void show(Signals io, boolean vtFailed) {
      boolean inFront = false;
      boolean behind = false;
      for (StepRunner stage : stages) {
        inFront |= stage.element.seesForward();
        behind |= stage.element.mayBeBehind();
      }
      io.set(forward, inFront);
      io.set(reverse, behind);
      io.set(blind, vtFailed);
    }
  }

  private final TerminalSample own;
  private final Measured in;
  private final Surroundings at;
  private final StepRunner[] runners;
  private final Aid[] aids;
  private final Wiring.@Nullable TripCircuit breaker;
  private final Flag distanceVtFailure;
  private final Flag vtFailure;
  private final int inrush;
  private final int openPole;
  private final boolean anyTrips;
  private final boolean anyDirectional;
  private Condition condition = NO_CURRENTS;

  DirectionalStage(DirectionalFunction function, Wiring wiring) {
    Site site = function.site();
    int terminal = site.terminal();
    own = wiring.sample(terminal);
    in = wiring.measured();
    at =
        new Surroundings(
            in,
            site.sampling(),
            site.ratedAmps(),
            site.phaseVolts(),
            function.chargingAmps(),
            site.line() != null && !site.line().reactors().isEmpty());
    runners =
        function.steps().stream()
            .map(step -> new StepRunner(step, site, at, wiring))
            .toArray(StepRunner[]::new);
    aids =
        function.aiding().stream()
            .map(quantity -> new Aid(quantity, runners, terminal, wiring))
            .toArray(Aid[]::new);
    breaker = wiring.breaker(terminal);
    distanceVtFailure = wiring.flag(terminal, DistanceSignals.VT_FAILURE);
    vtFailure = wiring.flag(terminal, DirectionalFunction.VT_FAILURE);
    inrush = wiring.output(terminal, DirectionalFunction.INRUSH);
    openPole = wiring.output(terminal, DirectionalFunction.OPEN_POLE);
    anyTrips = function.steps().stream().anyMatch(step -> step.set().trip());
    anyDirectional = function.steps().stream().anyMatch(Step::isDirectional);
  }

  @Override
  public boolean followsSamples() {
    return true;
  }

  @Override
  public void follow(Signals io) {
    at.follow(own.amps);
  }

  @Override
  public void step(AlignedSample sample, Signals io) {
    at.step(breaker != null && breaker.onePoleOpen(), distanceVtFailure.isOn(io));
    boolean restrained = false;
    boolean waiting = false;
    for (StepRunner runner : runners) {
      runner.step(io);
      restrained |= runner.element.seesInrush();
      waiting |= runner.element.hindrance() == DirectionalElement.Hindrance.OPEN_POLE;
    }
    for (Aid aid : aids) {
      aid.show(io, at.vtFailed());
    }
    io.set(inrush, restrained);
    io.set(openPole, waiting);
    if (vtFailure.isDeclared()) {
      io.set(vtFailure.signal(), at.vtFailed());
    }
    condition = in.currents().known() ? judge() : NO_CURRENTS;
  }

  private Condition judge() {
    Trouble trouble = null;
    if (anyDirectional && at.vtFailed()) {
      trouble = in.voltages().known() ? BLOWN_FUSE : NO_VOLTAGES;
    }
    boolean armed = false;
    for (StepRunner runner : runners) {
      trouble = trouble == null ? runner.trouble() : trouble;
      armed |= runner.inService() && (runner.step.set().trip() || !anyTrips);
    }
    return trouble == null ? Condition.WELL : trouble.condition(armed);
  }

  @Override
  public Condition condition() {
    return condition;
  }

  @Override
  public boolean busy() {
    boolean busy = at.poleOpen();
    for (StepRunner runner : runners) {
      busy |= runner.element.timer().started() || runner.element.seesInrush();
    }
    return busy;
  }

  @Override
  public void takeOver(Stage before) {
    if (before instanceof DirectionalStage earlier) {
      at.takeOver(earlier.at);
      for (StepRunner runner : runners) {
        for (StepRunner old : earlier.runners) {
          // Time that was run up against other settings could trip these early.
          if (runner.isSetLike(old)) {
            runner.element.takeOver(old.element);
          }
        }
      }
    }
  }

  @Override
  public List<Delay> delays() {
    return Stream.of(runners)
        .map(runner -> new Delay(runner.element.timer(), runner.step.set().trip()))
        .toList();
  }

  @Override
  public void reset() {
    for (StepRunner runner : runners) {
      runner.element.reset();
    }
  }

  @Override
  public double plotted(int curve) {
    DirectionalElement element = runners[curve / 2].element;
    return curve % 2 == 0 ? element.amps() : element.thresholdAmps();
  }

  @Override
  public Reading read(int gauge) {
    return runners[gauge].read();
  }
}
