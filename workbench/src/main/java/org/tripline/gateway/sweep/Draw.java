package org.tripline.gateway.sweep;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** One random event of a sweep, with the poles that it should trip. */
public final class Draw {
  public enum Kind {
    SOLID,
    RESISTIVE,
    WEAK_INFEED,
    CLOSE_ONTO_FAULT,
    EVOLVING,
    EXTERNAL,
    EXTERNAL_SATURATING,
    ENERGISE,
    END_OPENS,
    SWING
  }

  private static final double FROM_SECONDS = 0.2;

  public final Kind kind;
  public final LineSystem.Preset system;
  public final Scenario scenario;

  /** The fault on the line, if there is one. */
  public final @Nullable Fault internal;

  private final SplittableRandom random;
  private final double startSeconds;

  /** The same seed gives the same event. */
  public Draw(long seed) {
    random = new SplittableRandom(seed);
    kind = pick(List.of(Kind.values()));
    system = pick(LineSystem.Preset.DIFFERENTIAL);
    scenario = new Scenario(system.system());
    startSeconds = FROM_SECONDS + random.nextDouble(0.02);
    drawSurroundings();
    internal = drawEvent();
    if (internal != null) {
      scenario.faults.add(internal);
    }
  }

  public int rightPoles() {
    if (internal == null) {
      return Poles.NONE;
    }
    return internal.type().matches(".G") && kind != Kind.CLOSE_ONTO_FAULT
        ? Poles.of(internal.type().charAt(0) - 'A')
        : Poles.ALL;
  }

  /** Long enough to see the clearing, and the end of any secure mode after it. */
  public double endSeconds() {
    return startSeconds + (internal == null ? 0.5 : 0.22);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s on %s at %.1f Hz, %s VTs, CT knees %.0f and %.0f A: %s",
        kind,
        system,
        scenario.hertz,
        scenario.cvtDamping > 0 ? "capacitive" : "ideal",
        scenario.ctKneeAmps[0],
        scenario.ctKneeAmps[1],
        scenario.faults.stream()
            .map(
                fault ->
                    String.format(
                        Locale.ROOT,
                        "%s of %.1f ohm at %.2f from %.1f ms",
                        fault.type(),
                        fault.ohms(),
                        fault.place(),
                        fault.startSeconds() * 1e3))
            .toList());
  }

  private void drawSurroundings() {
    scenario.seed = random.nextLong();
    scenario.lineDataError = 1;
    scenario.instrumentError = 0.003;
    scenario.remanence = 0.6;
    scenario.leadDegrees = random.nextDouble(-25, 25);
    scenario.hertz += random.nextDouble(-1, 1) * (random.nextInt(5) == 0 ? 5 : 0.1);
    scenario.cvtDamping = random.nextInt(3) == 0 ? random.nextDouble(4, 8) : 0;
    for (int end = 0; end < 2; end++) {
      scenario.sourceWeakness[end] = random.nextDouble(1, 2);
      scenario.ctKneeAmps[end] =
          Math.sqrt(2) * scenario.system.ctAmps() * random.nextDouble(20, 100);
    }
  }

  private @Nullable Fault drawEvent() {
    int end = random.nextInt(2);
    double place = Math.max(0, Math.min(1, random.nextDouble(-0.1, 1.1)));
    Fault solid = Fault.lasting(pick(Fault.TYPES), place, random.nextDouble(0.1, 5), startSeconds);
    String earthFault = pick(Fault.TYPES.subList(0, 3));
    switch (kind) {
      case SOLID -> {}
      case RESISTIVE -> {
        // Up to the resistance that draws 15 % of the CT rating.
        double mostOhms =
            scenario.system.lineVolts() / Math.sqrt(3) / (0.15 * scenario.system.ctAmps());
        return Fault.lasting(
            earthFault, place, random.nextDouble(0.05, 1) * mostOhms, startSeconds);
      }
      case WEAK_INFEED -> scenario.sourceWeakness[end] = 12;
      case CLOSE_ONTO_FAULT, ENERGISE -> {
        scenario.closeSeconds[end] = startSeconds;
        scenario.openSeconds[1 - end] = 0;
      }
      case EVOLVING -> {
        addExternal(end, earthFault, solid.ohms());
        String other =
            pick(
                Fault.TYPES.subList(0, 3).stream()
                    .filter(type -> !type.equals(earthFault))
                    .toList());
        return Fault.lasting(
            other, place, solid.ohms(), startSeconds + random.nextDouble(0.01, 0.05));
      }
      case EXTERNAL ->
          addExternal(
              end, solid.type(), random.nextInt(4) == 0 ? random.nextDouble(5, 300) : solid.ohms());
      case EXTERNAL_SATURATING -> {
        addExternal(end, solid.type(), 0.1);
        scenario.ctKneeAmps[random.nextInt(2)] =
            Math.sqrt(2) * scenario.system.ctAmps() * random.nextDouble(2, 10);
      }
      case END_OPENS -> scenario.openSeconds[end] = startSeconds;
      case SWING -> scenario.slipHertz = random.nextDouble(0.3, 3);
    }
    return kind == Kind.SOLID || kind == Kind.WEAK_INFEED || kind == Kind.CLOSE_ONTO_FAULT
        ? solid
        : null;
  }

  private void addExternal(int end, String type, double ohms) {
    scenario.faults.add(
        new Fault(
            type,
            end == 0 ? -1 : 2,
            ohms,
            startSeconds,
            startSeconds + random.nextDouble(0.06, 0.12)));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
