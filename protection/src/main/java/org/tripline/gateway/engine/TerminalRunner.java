package org.tripline.gateway.engine;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.settings.Terminal;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.reclose.Obstacle;
import org.tripline.logic.signal.Sampling;
import org.tripline.sv.AlignedSample;

/**
 * One terminal's front end, one-ended stages and breaker. It takes its own samples as they come, so
 * it goes on when another terminal is late, lost or on another clock.
 */
final class TerminalRunner implements Consumer<AlignedSample> {
  final EndInputs inputs;
  final @Nullable TripLink link;

  private final Zone zone;
  private final double samplesPerSecond;
  private final SampleGaps gaps;
  private final Supplier<Measured> frontEnd;
  private @Nullable Measured measured;
  private Stage[] stages = new Stage[0];
  private Stage[] trippingStages = new Stage[0];
  private final Stage[][] trippingByGroup;
  private Stage[] followers = new Stage[0];
  private boolean armed;
  private long steppedTick;

  TerminalRunner(
      Zone zone,
      Terminal terminal,
      boolean withVoltages,
      @Nullable TripLink link,
      Channels channels) {
    this.zone = zone;
    this.link = link;
    trippingByGroup = new Stage[zone.plan.byGroup().size()][0];
    Sampling sampling = zone.plan.sampling();
    inputs = new EndInputs(terminal, withVoltages, channels);
    samplesPerSecond = sampling.perSecond();
    gaps = new SampleGaps((int) samplesPerSecond);
    double phaseVolts =
        withVoltages ? Objects.requireNonNull(terminal.ratedVolts()) / Math.sqrt(3) : Double.NaN;
    frontEnd = () -> new Measured(sampling, terminal.ratedAmps(), phaseVolts);
  }

  /** It is made, and costs time, only once a stage has asked for it. */
  Measured measured() {
    if (measured == null) {
      measured = frontEnd.get();
    }
    return measured;
  }

  /** The function has a declaration for each setting group. */
  void add(Stage stage, List<Declaration> byGroup) {
    stages = append(stages, stage);
    followers = stage.followsSamples() ? append(followers, stage) : followers;
    for (int group = 0; group < trippingByGroup.length; group++) {
      if (!byGroup.get(group).causes().isEmpty()) {
        trippingByGroup[group] = append(trippingByGroup[group], stage);
      }
    }
    obey(0);
  }

  void obey(int group) {
    trippingStages = trippingByGroup[group];
  }

  private static Stage[] append(Stage[] some, Stage more) {
    return Stream.concat(Stream.of(some), Stream.of(more)).toArray(Stage[]::new);
  }

  boolean hasWork() {
    return link != null || stages.length > 0;
  }

  boolean trips() {
    return trippingStages.length > 0;
  }

  /** The loop's tick at which its stages last had a sample, or 0. */
  long steppedTick() {
    return steppedTick;
  }

  /** Whether one of its own stages could trip. */
  boolean armed() {
    return armed;
  }

  void takeOver(TerminalRunner before) {
    if (measured != null && before.measured != null) {
      measured.takeOver(before.measured);
    }
  }

  @Override
  public void accept(AlignedSample sample) {
    Outputs outputs = zone.outputs;
    outputs.atSample(sample, samplesPerSecond);
    inputs.read(sample);
    TerminalSample own = inputs.sample;
    own.elapsedSamples =
        gaps.elapsedSamples(sample, !Double.isNaN(inputs.breakerAmps[0]), outputs.nowNanos);
    // To a function that compares with the cycle before, that jump would be a fault.
    own.continuous &= !sample.clockRegained();
    for (Stage stage : followers) {
      stage.follow(zone.signals);
    }
    if (measured == null) {
      steppedTick = outputs.ticks;
    } else if (measured.step(own)) {
      steppedTick = outputs.ticks;
      for (Stage stage : stages) {
        stage.step(sample, zone.signals);
      }
      armed = false;
      for (Stage stage : trippingStages) {
        armed |= stage.condition().armed();
      }
    }
    TripLink to = link;
    if (to != null) {
      to.setArmed(armed || zone.mainArmed());
      if (to.breaker.belongsTo(to.ownership)) {
        to.breaker.step(inputs.breakerAmps, inputs.overRange, own.continuous, own.elapsedSamples);
      }
      if (outputs.activeBreakers > 0) {
        to.tell();
        if (to.breaker.failed()) {
          zone.barReclose(Obstacle.BREAKER_FAILURE);
        }
      }
    }
  }
}
