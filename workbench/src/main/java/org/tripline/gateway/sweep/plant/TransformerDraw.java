package org.tripline.gateway.sweep.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.TransformerPlant;
import org.tripline.testset.transients.TransformerScenario;
import org.tripline.testset.transients.TransformerScenario.LostChannel;
import org.tripline.testset.transients.TransformerScenario.Side;
import org.tripline.testset.transients.TransformerScenario.WindingFault;

/** Faults in and around a transformer, and all that makes a sound one draw differential current. */
final class TransformerDraw implements PlantDraw {
  private static final double NEVER = TransformerScenario.NEVER;

  private static final Map<String, Function<Event, PlantEvent>> KINDS = new LinkedHashMap<>();

  static {
    KINDS.put("solid", Event::solid);
    KINDS.put("unloaded", Event::unloaded);
    KINDS.put("turns", Event::turns);
    KINDS.put("winding-earth", Event::windingEarth);
    KINDS.put("ct-saturation", Event::ctSaturation);
    KINDS.put("close-onto-fault", Event::closeOntoFault);
    KINDS.put("evolving", Event::evolving);
    KINDS.put("external", Event::external);
    KINDS.put("external-ct-saturation", Event::externalCtSaturation);
    KINDS.put("close-onto-external", Event::closeOntoExternal);
    KINDS.put("recovery", Event::recovery);
    KINDS.put("inrush", Event::inrush);
    KINDS.put("inrush-low-second", Event::lowSecondHarmonic);
    KINDS.put("sympathetic", Event::sympathetic);
    KINDS.put("overexcitation", Event::overexcitation);
    KINDS.put("open-ct", Event::openCt);
    KINDS.put("blown-fuse", Event::blownFuse);
  }

  @Override
  public List<String> kinds() {
    return List.copyOf(KINDS.keySet());
  }

  @Override
  public PlantEvent draw(String kind, long seed) {
    return Objects.requireNonNull(KINDS.get(kind), kind)
        .apply(new Event(seed, kind.equals("winding-earth")));
  }

  /** One event while it is drawn. */
  private static final class Event {
    private final SplittableRandom random;
    private final TransformerDesign design;
    private final TransformerScenario scenario;
    private final double start;
    private final List<String> words = new ArrayList<>();

    Event(long seed, boolean needsNeutral) {
      random = new SplittableRandom(seed);
      design = new TransformerDesign(random, needsNeutral);
      scenario = design.scenario;
      start = 0.2 + random.nextDouble(0.02);
    }

    PlantEvent solid() {
      inside(start);
      return trips(start, 0.03);
    }

    PlantEvent unloaded() {
      openOtherSides();
      inside(start);
      return trips(start, 0.06);
    }

    PlantEvent turns() {
      double drawnPu = 0.25 * Math.pow(8, random.nextDouble());
      scenario.windingFault =
          new WindingFault(
              random.nextInt(scenario.sides.size()),
              random.nextInt(3),
              0.02,
              false,
              drawnPu,
              random.nextDouble(10, 75),
              start);
      say("shorted turns that draw %.2f pu", drawnPu);
      return trips(start, 0.06);
    }

    PlantEvent windingEarth() {
      int number =
          IntStream.range(0, scenario.sides.size())
              .filter(design::hasEarthFault)
              .findFirst()
              .orElseThrow();
      Side side = scenario.sides.get(number);
      if (side.delta) {
        side.faults.add(
            Fault.lasting(
                Fault.TYPES.get(random.nextInt(3)), 0, random.nextDouble(0.01, 2), start));
        say("a terminal of %s to earth", side.name);
      } else {
        // A resistor limits the current to the share of the turns over its own value.
        double share =
            side.neutralPu > 0 ? random.nextDouble(0.25, 0.6) : random.nextDouble(0.03, 0.3);
        scenario.windingFault =
            new WindingFault(
                number,
                random.nextInt(3),
                share,
                true,
                share * random.nextDouble(1.5, 8),
                random.nextDouble(20, 75),
                start);
        say("%s to earth at %.0f %% from its star point", side.name, 100 * share);
      }
      return trips(start, 0.06);
    }

    PlantEvent ctSaturation() {
      design.first().ctKnee = random.nextDouble(4, 15);
      inside(start);
      return trips(start, 0.03);
    }

    PlantEvent closeOntoFault() {
      energise();
      inside(0.1);
      return trips(start, 0.1);
    }

    PlantEvent evolving() {
      outside(anySide(), start, start + 0.1);
      double later = start + random.nextDouble(0.01, 0.08);
      inside(later);
      return trips(later, 0.2);
    }

    PlantEvent external() {
      outside(anySide(), start, start + random.nextDouble(0.05, 0.2));
      return holds(0.35);
    }

    PlantEvent externalCtSaturation() {
      Side poor = anySide();
      poor.ctKnee = random.nextDouble(1.5, 8);
      poor.neutralKnee = random.nextBoolean() ? poor.neutralKnee : random.nextDouble(1.5, 8);
      anySide().ctKnee *= random.nextDouble(0.6, 1);
      return external();
    }

    PlantEvent closeOntoExternal() {
      design.first().closeSeconds = start;
      scenario.sides.forEach(
          side -> side.sourcePu = side == design.first() ? side.sourcePu : NEVER);
      anySide().ctKnee = random.nextDouble(3, 20);
      outside(scenario.sides.get(1), 0.1, start + random.nextDouble(0.08, 0.2));
      return holds(0.35);
    }

    /** The voltage comes back after a fault on the source's bus, at any load or none. */
    PlantEvent recovery() {
      double share = random.nextDouble() * random.nextDouble();
      scenario.sides.forEach(side -> side.loadPu *= share);
      outside(design.first(), start, start + random.nextDouble(0.04, 0.15));
      return holds(0.35);
    }

    PlantEvent inrush() {
      energise();
      design.first().ctKnee = random.nextDouble(4, 40);
      return holds(0.4);
    }

    /**
     * A core with a low knee and the most remanence, closed at the worst instant on a stiff source.
     */
    PlantEvent lowSecondHarmonic() {
      energise();
      int limb = random.nextInt(3);
      double remanence = random.nextDouble(0.75, 0.9);
      Arrays.setAll(scenario.remanence, each -> each == limb ? remanence : -remanence / 2);
      Arrays.fill(scenario.scatterSeconds, 0);
      scenario.knee = random.nextDouble(1.1, 1.16);
      scenario.sourceVoltsPu = random.nextDouble(1, 1.07);
      double zeroDegrees =
          120 * limb - (design.first().delta ? 30 : 0) + random.nextDouble(-15, 15);
      design.first().closeSeconds = (11 + zeroDegrees / 360) / scenario.hertz;
      design.first().ctKnee = random.nextDouble(6, 60);
      say("remanence %.2f", remanence);
      return holds(0.4);
    }

    PlantEvent sympathetic() {
      scenario.parallelSeconds = start;
      design.first().sourcePu = random.nextDouble(0.05, 0.15);
      scenario.sourceXOverR = random.nextDouble(2, 8);
      scenario.sourceVoltsPu = random.nextDouble(1.02, 1.1);
      say("a parallel unit is energised");
      return holds(0.5);
    }

    PlantEvent overexcitation() {
      scenario.voltsChangeSeconds = start;
      scenario.laterVoltsPu = random.nextDouble(1.15, 1.45) * Math.min(1, scenario.hertz / 50);
      scenario.rampSeconds = random.nextDouble(0.002, 0.1);
      if (random.nextBoolean()) {
        openOtherSides();
      }
      say("the voltage rises to %.2f pu", scenario.laterVoltsPu);
      return holds(0.3);
    }

    PlantEvent openCt() {
      String side = anySide().name;
      boolean all = random.nextInt(4) == 0;
      double seconds = !all && random.nextInt(4) == 0 ? 0 : start;
      for (char phase :
          (all ? "ABC" : String.valueOf("ABC".charAt(random.nextInt(3)))).toCharArray()) {
        scenario.lost.add(new LostChannel(side + " I" + phase, seconds));
        say("%s I%c is lost at %.2f s", side, phase, seconds);
      }
      return holds(0.2);
    }

    PlantEvent blownFuse() {
      for (char phase : "ABC".substring(random.nextInt(3)).toCharArray()) {
        scenario.lost.add(new LostChannel("H V" + phase, start - random.nextDouble(0.01)));
      }
      say("VT fuses blow");
      return random.nextBoolean() ? inrush() : holds(0.1);
    }

    private void energise() {
      design.first().closeSeconds = start;
      scenario.sides.forEach(
          side -> side.sourcePu = side == design.first() ? side.sourcePu : NEVER);
      if (random.nextInt(4) > 0) {
        openOtherSides();
      }
      say("energised");
    }

    private void openOtherSides() {
      scenario.sides.stream().skip(1).forEach(side -> side.closeSeconds = NEVER);
      say("no load");
    }

    private Side anySide() {
      return scenario.sides.get(random.nextInt(scenario.sides.size()));
    }

    /** One phase to earth is no solid fault where the earthing limits its current. */
    private void inside(double seconds) {
      Side side = anySide();
      boolean solidlyEarthed =
          side == design.first()
              || (side.neutralPu == 0 && design.first().neutralPu == 0)
              || (side.neutralPu == 0 && design.first().delta);
      String type = Fault.TYPES.get(random.nextInt(solidlyEarthed ? 0 : 3, Fault.TYPES.size()));
      side.faults.add(Fault.lasting(type, 0, random.nextDouble(0.001, 0.02), seconds));
      say("%s inside at %s", type, side.name);
    }

    private void outside(Side side, double seconds, double clearSeconds) {
      String type = Fault.TYPES.get(random.nextInt(Fault.TYPES.size()));
      double ohms = 0.0005 * Math.pow(400, random.nextDouble() * random.nextDouble());
      side.faults.add(new Fault(type, -1, ohms, seconds, clearSeconds));
      say("%s of %.3f pu outside at %s until %.3f s", type, ohms, side.name, clearSeconds);
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation is not on the class path
    private void say(String pattern, Object... values) {
      words.add(String.format(Locale.ROOT, pattern, values));
    }

    private PlantEvent trips(double fromSeconds, double withinSeconds) {
      return event(
          fromSeconds, fromSeconds + withinSeconds + 0.1, design.breakers(), withinSeconds);
    }

    private PlantEvent holds(double forSeconds) {
      return event(start, start + forSeconds, Set.of(), 0);
    }

    private PlantEvent event(
        double fromSeconds, double endSeconds, Set<String> mustTrip, double withinSeconds) {
      return new PlantEvent(
          design.words() + "; " + String.join(", ", words),
          design.settings(),
          new TransformerPlant(scenario),
          Map.of(),
          fromSeconds,
          endSeconds,
          mustTrip,
          Set.of(),
          withinSeconds);
    }
  }
}
