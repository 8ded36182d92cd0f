package org.tripline.gateway.function;

import org.tripline.logic.signal.Sampling;
import org.tripline.sv.AlignedSample;

/**
 * Doubts the streams of one substation if a sample counter seems to have jumped under a claimed
 * clock. Such a jump interrupts the data, and changes how late that stream's frames come against
 * the others'. It belongs to the loop and never allocates.
 *
 * <pre>
 * doubt begins  after an interruption, the delays differ from the usual ones or from those before
 * doubt ends    the delays are as usual and nothing operates, for two cycles;
 *               or the streams have agreed for a long time, and the new delays become the usual ones
 * </pre>
 */
public final class SkewWatch {
  /** What a function makes of its streams. It is asked about three times a cycle. */
  public interface Witness {
    /** Whether it would trip on them, or cannot say yet. */
    boolean objects();

    /** Whether they fit each other, as far as it can tell. */
    boolean agrees();
  }

  private static final double HARMLESS_CYCLES = 1.5 / 80;

  /** Odd, so that frames of two samples are seen at both. */
  private static final int SAMPLES_A_READING = 3;

  private static final int READINGS = 8;
  private static final int SAMPLES_A_MEAN = SAMPLES_A_READING * READINGS;
  private static final double FIRST_SECONDS = 0.1;
  private static final double LEARNING_SECONDS = 2;

  private final Witness witness;
  private final double harmlessSamples;
  private final int firstSamples;
  private final int calmSamples;
  private final int learningSamples;
  private final int provingSamples;
  private final double[] newest;
  private final double[] sums;
  private final double[] lastMean;
  private final double[] usual;
  private int countdown;
  private int readings;
  private int ageSamples;
  private int calmFor;
  private int unusualFor;
  private boolean interrupted;
  private boolean suspected;
  private boolean doubted;

  /** A doubt about new delays ends once the streams have agreed for the given time. */
  public SkewWatch(int streams, Sampling sampling, double provingSeconds, Witness witness) {
    this.witness = witness;
    harmlessSamples = HARMLESS_CYCLES * sampling.perCycle();
    firstSamples = sampling.samplesIn(FIRST_SECONDS);
    calmSamples = sampling.cycles(2);
    learningSamples = sampling.samplesIn(LEARNING_SECONDS);
    provingSamples = sampling.samplesIn(provingSeconds);
    newest = new double[streams];
    sums = new double[streams];
    lastMean = new double[streams];
    usual = new double[streams];
  }

  /** Takes each sample, and whether it carries on an unbroken run of known values on one clock. */
  public void step(AlignedSample sample, boolean whole) {
    if (!whole) {
      interrupted = ageSamples > 0;
      countdown = 0;
      calmFor = 0;
      readings = 0;
    } else if (--countdown <= 0) {
      countdown = SAMPLES_A_READING;
      read(sample);
    }
  }

  public boolean doubts() {
    return doubted || suspected;
  }

  private void read(AlignedSample sample) {
    for (int stream = 0; stream < newest.length; stream++) {
      newest[stream] = stream < sample.streams() ? sample.delaySamples(stream) : Double.NaN;
      sums[stream] = (readings == 0 ? 0 : sums[stream]) + newest[stream] / READINGS;
    }
    // The fastest elements cannot wait for the mean. One reading may be a sample off.
    suspected |= interrupted && hasMoved(newest, harmlessSamples + 1);
    if (++readings == READINGS) {
      readings = 0;
      judge(sums);
    }
  }

  private void judge(double[] mean) {
    doubted |= interrupted && hasMoved(mean, harmlessSamples);
    interrupted = false;
    suspected = false;
    boolean unusual = apart(mean, usual) > harmlessSamples;
    calmFor = doubted && !unusual && !witness.objects() ? calmFor + SAMPLES_A_MEAN : 0;
    unusualFor = unusual && witness.agrees() ? unusualFor + SAMPLES_A_MEAN : 0;
    boolean proved = unusualFor >= (doubted ? provingSamples : learningSamples);
    doubted &= !proved && calmFor < calmSamples;
    boolean learns = proved || (ageSamples < firstSamples && !doubted);
    for (int stream = 0; stream < mean.length; stream++) {
      usual[stream] = learns || Double.isNaN(usual[stream]) ? mean[stream] : usual[stream];
      lastMean[stream] = mean[stream];
    }
    ageSamples = Math.min(ageSamples + SAMPLES_A_MEAN, firstSamples);
  }

  private boolean hasMoved(double[] delays, double samples) {
    return apart(delays, usual) > samples || apart(delays, lastMean) > samples;
  }

  /** The most by which two streams have moved against each other. Unknown ones are left out. */
  private static double apart(double[] delays, double[] earlier) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int stream = 0; stream < delays.length; stream++) {
      double moved = delays[stream] - earlier[stream];
      least = moved < least ? moved : least;
      most = moved > most ? moved : most;
    }
    return most - least;
  }

  /** Keeps what is known under earlier settings, which had the same streams in the same order. */
  public void takeOver(SkewWatch before) {
    if (before.usual.length == usual.length && before.ageSamples > 0) {
      System.arraycopy(before.usual, 0, usual, 0, usual.length);
      System.arraycopy(before.lastMean, 0, lastMean, 0, usual.length);
      ageSamples = before.ageSamples;
      calmFor = before.calmFor;
      unusualFor = before.unusualFor;
      interrupted = before.interrupted;
      suspected = before.suspected;
      doubted = before.doubted;
    }
  }
}
