package org.tripline.gateway.onload;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.tripline.gateway.engine.TerminalTracks;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.goose.StatusInput;
import org.tripline.logic.onload.Clocks;
import org.tripline.logic.onload.EndPhasors;
import org.tripline.logic.onload.Finding;
import org.tripline.logic.onload.Judgement;
import org.tripline.logic.onload.ZoneCheck;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Rotation;
import org.tripline.sv.StreamHealth;
import org.tripline.sv.Subscription;

/** Gathers one zone's samples during a replay, as its protection sees them, and has them judged. */
public final class Survey implements Runnable {
  private static final double MOST_SECONDS = 5;

  private final Zone zone;
  private final ZonePlan plan;
  private final List<TerminalTracks> terminals;
  private final List<float[]> rows = new ArrayList<>();
  private final int mostRows;
  private UnaryOperator<String> wording = UnaryOperator.identity();
  private long taken;
  private long skipped;
  private boolean everArmed;

  public Survey(Zone zone) {
    this.zone = zone;
    plan = zone.plan();
    terminals = plan.terminals().stream().map(at -> new TerminalTracks(at, zone.tape())).toList();
    mostRows = plan.sampling().samplesIn(MOST_SECONDS);
  }

  /** Takes the samples that the zone has had since the last time. */
  @Override
  public void run() {
    for (; taken < zone.tape().end() && rows.size() < mostRows; taken++) {
      float[] row = new float[Steady.PER_TERMINAL * terminals.size()];
      boolean currentsKnown = true;
      for (int i = 0; i < row.length; i++) {
        int channel = i % Steady.PER_TERMINAL;
        int terminal = i / Steady.PER_TERMINAL;
        // A bay that is out of service carries nothing, whatever its merging unit sends.
        boolean isOut =
            channel < 3 && plan.terminals().get(terminal).isBorrowed() && zone.isAside(terminal);
        row[i] = isOut ? 0 : (float) terminals.get(terminal).value(taken, channel);
        currentsKnown &= channel >= 3 || !Float.isNaN(row[i]);
      }
      if (currentsKnown || !rows.isEmpty()) {
        rows.add(row);
      } else {
        skipped++;
      }
      everArmed |= zone.armed();
    }
  }

  public String name() {
    return plan.name();
  }

  public boolean heardNothing() {
    return rows.isEmpty();
  }

  public Result result(Clocks clocks) {
    Optional<Steady> found =
        Steady.in(rows, plan.sampling())
            .map(
                s ->
                    new Steady(
                        s.phasors(),
                        s.hertz(),
                        s.fromSeconds() + skipped / plan.sampling().perSecond(),
                        s.seconds(),
                        s.disturbed()));
    return new Result(
        plan, found, found.map(steady -> judge(steady, clocks)).orElseGet(this::withoutLoad));
  }

  private Judgement judge(Steady steady, Clocks clocks) {
    Phasor[] phasors = steady.phasors().toArray(Phasor[]::new);
    List<EndPhasors> ends = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (Terminal terminal : plan.terminals()) {
      if (!terminal.voltages().isEmpty() && !steady.hasVoltages(ends.size())) {
        notes.add("The voltages at " + terminal.name() + " are missing or marked invalid.");
      }
      int first = Steady.PER_TERMINAL * ends.size();
      ends.add(
          EndPhasors.of(phasors, first)
              .withVolts(phasors, first + 3)
              .turningAcb(plan.sampling().rotation() == Rotation.ACB)
              .withReactorOut(reactorIsOut(terminal)));
    }
    boolean byChance = clocks == Clocks.LINED_UP && !steady.disturbed();
    ZoneCheck.Load load =
        new ZoneCheck.Load(ends, steady.hertz(), byChance ? Clocks.UNRELATED : clocks);
    Judgement judged = plan.design().onLoad(plan, zone::status).judge(load);
    notes.addAll(judged.notes());
    List<Finding> findings = new ArrayList<>(judged.findings());
    if (findings.isEmpty() && !everArmed && clocks == Clocks.SHARED && zone.settled()) {
      findings.add(
          cannotTell(
              "The load fits, but the protection never armed: " + zone.condition().text() + ".",
              "Mend that, and repeat the check."));
    }
    return new Judgement(judged.fits(), findings, judged.figures(), notes);
  }

  private boolean reactorIsOut(Terminal terminal) {
    String input = ZonePlan.reactorInput(terminal.name());
    return plan.inputs().containsKey(input) && zone.status(input) == StatusInput.Status.OFF;
  }

  private Judgement withoutLoad() {
    return new Judgement(
        false,
        List.of(
            heardNothing()
                ? cannotTell("Its currents never arrived together.", streamTroubles())
                : cannotTell(
                    "The samples hold no steady load.",
                    "Give 200 ms or more in which nothing switches.")));
  }

  /** For a source of samples that knows better than the protection why a stream is not well. */
  public void rewordTroubles(UnaryOperator<String> better) {
    wording = better;
  }

  /** What is wrong with each of its streams that is not well, as whole sentences. */
  public String streamTroubles() {
    List<String> troubles = new ArrayList<>();
    int index = 0;
    for (String name : plan.streams().keySet()) {
      Subscription stream = zone.streams().get(index++);
      StreamHealth health = zone.health(stream);
      if (health != StreamHealth.GOOD) {
        troubles.add("Stream " + name + ": " + wording.apply(stream.explain(health)) + ".");
      }
    }
    return troubles.isEmpty()
        ? "Check its streams with 'tripline scan --config'."
        : String.join(" ", troubles);
  }

  private Finding cannotTell(String seen, String cure) {
    List<String> all = plan.terminals().stream().map(Terminal::name).toList();
    return new Finding(Finding.Cause.LOW_LOAD, Finding.Quantity.CURRENT, all, seen, cure);
  }
}
