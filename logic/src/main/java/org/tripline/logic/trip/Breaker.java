package org.tripline.logic.trip;

import java.util.Arrays;
import org.tripline.logic.signal.Sampling;

/**
 * The trip logic of one breaker, or of the two that feed a line end and obey one trip.
 *
 * <pre>
 * trip    from a demand, until the pulse is over, the demand has ended and no tripped pole may flow
 * 50BF    a pole of either breaker is seen to flow, a set time after that pole's trip was sent
 * </pre>
 *
 * Times run from when a trip really left until a sample arrived, so a stall shortens none. It
 * belongs to one thread and never allocates.
 */
public final class Breaker {
  /**
   * How a breaker is tripped.
   *
   * @param flowingAmps the RMS current above which a pole is taken to be closed
   * @param reclaimSeconds for this long after a trip resets, another opens all three poles
   */
  public record Settings(
      boolean singlePole,
      double flowingAmps,
      double pulseSeconds,
      double failureSeconds,
      double reclaimSeconds) {
    /** These, but remembering a single open pole for at least that long. */
    public Settings reclaimingFor(double leastSeconds) {
      return singlePole && leastSeconds > reclaimSeconds
          ? new Settings(true, flowingAmps, pulseSeconds, failureSeconds, leastSeconds)
          : this;
    }
  }

  /** Those of two breakers, indexed 3·breaker + phase. */
  private static final int MOST_POLES = 6;

  private static final double DEMAND_CYCLES = 0.5;

  /** An opened phase rings, and can call for its pole again sooner than anything recloses it. */
  private static final double RINGING_SECONDS = 0.05;

  /** After this end has closed again, the other may take this long. */
  private static final double FOLLOWER_SECONDS = 0.5;

  /** More than any stream is waited for. */
  private static final double FRESH_SECONDS = 0.03;

  private final ArrivalClock clock = new ArrivalClock();
  private final PoleCurrent[] currents = new PoleCurrent[MOST_POLES];

  /** By pole: since when it has been told to open, and has not. */
  private final long[] unheededNanos = new long[MOST_POLES];

  private Settings settings;
  private long sampleNanos;
  private double demandSeconds;
  private boolean sent = true;
  private boolean reclaiming;
  private boolean onePoleAllowed = true;
  private boolean closedAgain;
  private long tripNanos;
  private long demandNanos;
  private long resetNanos;
  private long reclosedNanos;
  private int poles;
  private int openPole;
  private int failedPoles;
  private Cause cause = Element.TIME_DOMAIN.cause();

  public Breaker(Settings settings, Sampling sampling) {
    this.settings = settings;
    Arrays.setAll(currents, pole -> new PoleCurrent());

    configure(settings, sampling);
  }

  /** Takes other settings. A trip and every timer go on. */
  public void configure(Settings next, Sampling sampling) {
    settings = next;
    sampleNanos = (long) Math.ceil(1e9 / sampling.perSecond());
    demandSeconds = DEMAND_CYCLES / sampling.nominalHertz();
    for (PoleCurrent current : currents) {
      current.configure(next.flowingAmps(), sampling);
    }
  }

  /** Whether trips reach the breaker. One that does not can neither stop a current nor fail to. */
  public void setSent(boolean reachesBreaker) {
    sent = reachesBreaker;
  }

  /** A reclose that would not close one pole again has every trip open all three. */
  public void allowOnePole(boolean allowed) {
    onePoleAllowed = allowed;
  }

  /** It has been told to close. At light load no current would show that an open pole has. */
  public void closing() {
    closedAgain = true;
  }

  /** Whether the newest sample has only just arrived, and has not waited through a stall. */
  public boolean isUpToDate() {
    return clock.hasPassed(-FRESH_SECONDS, clock.nowNanos());
  }

  /** For a caller whose only clock is its samples. */
  public void demand(int wanted, Element by) {
    demand(wanted, by.cause(), clock.nowNanos());
  }

  /** An element asks for these poles. It asks again at every sample for as long as it operates. */
  public void demand(int wanted, Cause by, long clockNanos) {
    clock.tick(clockNanos);
    demandNanos = clock.nowNanos();
    int all = poles | wanted;
    if (all != poles) {
      boolean sameFault = all == openPole && !clock.hasPassed(RINGING_SECONDS, resetNanos);
      boolean alone =
          Integer.bitCount(all) == 1
              && settings.singlePole()
              && ((onePoleAllowed && !reclaiming) || sameFault);
      trip(alone ? all : Poles.ALL, by);
    }
  }

  /** For a caller whose only clock is its samples. The currents are NaN while they are unknown. */
  public void step(double[] amps) {
    step(amps, 0, true, 1, clock.nowNanos() + sampleNanos);
  }

  /**
   * Takes the next sample.
   *
   * @param amps three for each breaker; NaN while unknown
   * @param overRange a bit for each that is larger than it reads
   * @param elapsedSamples since the last call: more than 1 after a gap
   */
  public void step(
      double[] amps, int overRange, boolean continuous, int elapsedSamples, long clockNanos) {
    long elapsedNanos = elapsedSamples * sampleNanos;
    clock.sample(elapsedNanos, clockNanos);
    PoleCurrent[] currents = this.currents;
    for (int pole = 0; pole < amps.length; pole++) {
      currents[pole].step(amps[pole], (overRange >> pole & 1) != 0, continuous, elapsedNanos);
    }
    if (poles != Poles.NONE) {
      followTrip(amps.length);
    } else if (reclaiming) {
      followReclaim(amps.length);
    }
  }

  private void trip(int all, Cause by) {
    for (int pole = 0; pole < MOST_POLES; pole++) {
      if (!has(poles, pole)) {
        unheededNanos[pole] = clock.nowNanos();
      }
    }
    poles = all;
    openPole = all == Poles.ALL ? Poles.NONE : all;
    cause = by;
    closedAgain = false;
    tripNanos = clock.nowNanos();
  }

  private void followTrip(int poleCount) {
    boolean sealedIn = false;
    for (int pole = 0; pole < poleCount; pole++) {
      if (sent && has(poles, pole) && currents[pole].mayFlow()) {
        sealedIn = true;
        boolean fails =
            currents[pole].flows()
                && clock.hasPassed(settings.failureSeconds(), unheededNanos[pole]);
        failedPoles |= fails ? 1 << pole : 0;
      } else {
        unheededNanos[pole] = clock.nowNanos();
        failedPoles &= ~(1 << pole);
      }
    }
    if (failed() && poles != Poles.ALL) {
      trip(Poles.ALL, Element.BREAKER_FAILURE.cause());
    }
    if (!sealedIn
        && clock.hasPassed(settings.pulseSeconds(), tripNanos)
        && clock.hasPassed(demandSeconds, demandNanos)) {
      poles = Poles.NONE;
      failedPoles = 0;
      reclaiming = settings.reclaimSeconds() > 0;
      openPole = reclaiming ? openPole : Poles.NONE;
      resetNanos = clock.nowNanos();
      reclosedNanos = clock.nowNanos();
    }
  }

  private void followReclaim(int poleCount) {
    boolean closed = closedAgain;
    for (int pole = 0; pole < poleCount; pole++) {
      closed |= has(openPole, pole) && currents[pole].mayFlow();
    }
    if (!closed) {
      reclosedNanos = clock.nowNanos();
    }
    reclaiming = !clock.hasPassed(settings.reclaimSeconds(), resetNanos);
    openPole =
        reclaiming && !clock.hasPassed(FOLLOWER_SECONDS, reclosedNanos) ? openPole : Poles.NONE;
  }

  private static boolean has(int phases, int pole) {
    return (phases & Poles.of(pole % 3)) != 0;
  }

  /** Drops the trip, and forgets that there was one. */
  public void reset() {
    poles = Poles.NONE;
    openPole = Poles.NONE;
    failedPoles = 0;
    reclaiming = false;
    for (PoleCurrent current : currents) {
      current.forget();
    }
  }

  public int poles() {
    return poles;
  }

  /** Whether one pole was tripped alone, and has not yet been seen to carry the load again. */
  public boolean onePoleOpen() {
    return openPole != Poles.NONE && sent;
  }

  /** Which one that is, as {@link Poles}. */
  public int openPole() {
    return openPole;
  }

  /** What last added a pole. */
  public Cause cause() {
    return cause;
  }

  /** The same, as far as {@link Element} has a name for it. */
  public Element element() {
    return Element.of(cause);
  }

  /** Whether current still flows long after the trip, so that the breakers around must open. */
  public boolean failed() {
    return failedPoles != 0;
  }

  /** Whether it does in the first (0) or the second (1) of an end's breakers. */
  public boolean failed(int breaker) {
    return ((failedPoles >> (3 * breaker)) & Poles.ALL) != 0;
  }
}
