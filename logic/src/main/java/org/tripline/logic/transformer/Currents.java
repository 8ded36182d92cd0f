package org.tripline.logic.transformer;

import java.util.Arrays;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.FrequencyTracker;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.PhasorFilter;
import org.tripline.logic.signal.Rotation;
import org.tripline.logic.signal.Sampling;

/**
 * A transformer's currents in per unit, as samples and as phasors.
 *
 * <pre>
 * i_w  a winding's currents, turned to the first winding's phases and less their zero sequence
 * i_d  Σ i_w
 * I_r  the largest |I_w| in that phase, or the largest zero sequence that was left out
 * </pre>
 */
final class Currents {
  final int windings;

  /** The newest sample as measured, by 3·winding + phase. */
  final double[] measured;

  final double[] differential = new double[3];

  /** Whether i_d has just reversed, as where rate conversion rings around wild samples. */
  boolean reversed;

  final DelayLine measuredPast;

  /** Of i_d. */
  final DelayLine past;

  /** As measured, by 3·winding + phase. */
  final Phasor[] phasors;

  final double[] sizesPu;
  final double[] differentialPu = new double[3];
  final double[] restraintPu = new double[3];

  /** I_r of each phase less the next, over √3. */
  final double[] pairRestraintPu = new double[3];

  /** By winding, its largest phase. */
  final double[] largestPu;

  final double[] positivePu;
  final double[] negativePu;
  double negativeDifferentialPu;

  private final double[] shares;
  private final double[] perAmp;
  private final SampleGuard[] guards;
  private final PhasorFilter filter;
  private final FrequencyTracker frequency;
  private final Rotation rotation;
  private final Phasor[] sums = Phasor.array(3);
  private final Phasor[] turned = Phasor.array(3);
  private final Phasor[] inflows = Phasor.array(3);
  private final Phasor scratch = new Phasor();
  private int reference;

  Currents(TransformerSettings settings, Sampling sampling) {
    windings = settings.windings();
    measured = new double[3 * windings];
    sizesPu = new double[3 * windings];
    phasors = Phasor.array(3 * windings);
    largestPu = new double[windings];
    positivePu = new double[windings];
    negativePu = new double[windings];
    shares = new double[9 * windings];
    Arrays.setAll(shares, at -> settings.group().share(at / 9, at / 3 % 3, at % 3));
    perAmp = settings.ratedAmps().stream().mapToDouble(amps -> 1 / amps).toArray();
    guards = new SampleGuard[3 * windings];
    Arrays.setAll(guards, channel -> new SampleGuard(sampling));
    past = new DelayLine(3, sampling.cycles(1.5));
    measuredPast = new DelayLine(3 * windings, sampling.cycles(1.5));
    filter = new PhasorFilter(sampling, 3 * windings);
    frequency = new FrequencyTracker(sampling);
    rotation = sampling.rotation();
  }

  /** Returns whether all are known. */
  boolean take(TerminalSample[] samples, boolean continuous) {
    double sum = 0;
    for (int channel = 0; channel < measured.length; channel++) {
      TerminalSample sample = samples[channel / 3];
      if (!continuous) {
        guards[channel].forget();
      }
      measured[channel] =
          perAmp[channel / 3]
              * guards[channel].take(
                  sample.amps[channel % 3], (sample.overRangeAmps >> channel % 3 & 1) != 0);
      sum += measured[channel];
    }
    boolean known = !Double.isNaN(sum);
    if (!known) {
      Arrays.fill(measured, 0);
    }
    double alongLast = 0;
    for (int phase = 0; phase < 3; phase++) {
      double total = 0;
      for (int winding = 0; winding < windings; winding++) {
        total += turned(measured, winding, phase);
      }
      alongLast += total * differential[phase];
      differential[phase] = total;
    }
    reversed = alongLast < 0;
    past.push(differential);
    measuredPast.push(measured);
    filter.push(measured);
    return known;
  }

  /** i_w, of any values that are laid out as {@link #measured} is. */
  double turned(double[] values, int winding, int phase) {
    int row = 9 * winding + 3 * phase;
    int first = 3 * winding;
    return shares[row] * values[first]
        + shares[row + 1] * values[first + 1]
        + shares[row + 2] * values[first + 2];
  }

  void renewPhasors() {
    filter.read(phasors);
    for (int phase = 0; phase < 3; phase++) {
      sums[phase].set(0, 0);
      restraintPu[phase] = 0;
      pairRestraintPu[phase] = 0;
    }
    for (int winding = 0; winding < windings; winding++) {
      int first = 3 * winding;
      double zero = scratch.setSequence(0, phasors, first).abs();
      positivePu[winding] = scratch.setSequence(rotation.order(1), phasors, first).abs();
      negativePu[winding] = scratch.setSequence(rotation.order(2), phasors, first).abs();
      largestPu[winding] = 0;
      for (int phase = 0; phase < 3; phase++) {
        Phasor own = turn(winding, phase, turned[phase]);
        sums[phase].add(own, 1);
        restraintPu[phase] = Math.max(restraintPu[phase], Math.max(zero, own.abs()));
        sizesPu[first + phase] = phasors[first + phase].abs();
        largestPu[winding] = Math.max(largestPu[winding], sizesPu[first + phase]);
      }
      for (int phase = 0; phase < 3; phase++) {
        double pair =
            scratch.set(turned[phase]).add(turned[(phase + 1) % 3], -1).abs() / Math.sqrt(3);
        pairRestraintPu[phase] = Math.max(pairRestraintPu[phase], Math.max(zero, pair));
      }
    }
    for (int phase = 0; phase < 3; phase++) {
      differentialPu[phase] = sums[phase].abs();
    }
    negativeDifferentialPu = scratch.setSequence(rotation.order(2), sums, 0).abs();
  }

  /** Call once in so many samples, after the phasors are renewed. */
  void followFrequency(int samples) {
    for (int winding = 0; winding < windings; winding++) {
      reference = positivePu[winding] > 2 * positivePu[reference] ? winding : reference;
    }
    frequency.update(
        scratch.setSequence(rotation.order(1), phasors, 3 * reference),
        positivePu[reference] > 0.03,
        samples);
    filter.tune(frequency.hertz());
  }

  double hertz() {
    return frequency.hertz();
  }

  double periodSamples() {
    return frequency.periodSamples();
  }

  /** The second largest of the windings' currents: no more than that can be passing through. */
  double passingPu() {
    double first = 0;
    double second = 0;
    for (double size : largestPu) {
      second = Math.max(second, Math.min(first, size));
      first = Math.max(first, size);
    }
    return second;
  }

  /** Whether every winding with more than that flows in within 60° of every other, in a phase. */
  boolean flowTogether(int phase, double leastPu) {
    int flowing = 0;
    for (int winding = 0; winding < windings; winding++) {
      Phasor own = turn(winding, phase, inflows[flowing]);
      if (own.abs() > leastPu) {
        for (int other = 0; other < flowing; other++) {
          if (own.dot(inflows[other]) < 0.5 * own.abs() * inflows[other].abs()) {
            return false;
          }
        }
        flowing++;
      } else if (largestPu[winding] > leastPu) {
        return false;
      }
    }
    return flowing > 1;
  }

  private Phasor turn(int winding, int phase, Phasor result) {
    result.set(0, 0);
    for (int from = 0; from < 3; from++) {
      result.add(phasors[3 * winding + from], shares[9 * winding + 3 * phase + from]);
    }
    return result;
  }

  static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, value);
    }
    return largest;
  }
}
