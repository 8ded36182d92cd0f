package org.tripline.logic.signal;

/**
 * Corrects {@link PhasorFilter} for a frequency ω that is not its own, ω0. Of a phasor Z, the
 * filter then gives
 *
 * <pre>X = P·Z + Q·Z*·e^(−2jω0·n)      P = F(ω), Q = F(−ω)
 * F(ω) = H(ω) / H(ω0) · mean of e^(j(ω0 − ω)k) over a cycle      H(ω) = 1 − a·e^(−jω·lag)</pre>
 *
 * This takes off the second term, which feigns a negative sequence, and divides by |P|. The angle
 * of P is left in: it is the same for every channel, and so no phasor turns when ω is renewed.
 */
final class OffNominal {
  private final int perCycle;
  private final int lag;
  private final double offsetDecay;
  private final Phasor image = new Phasor();
  private final Phasor scratch = new Phasor();
  private double gain = 1;

  OffNominal(int perCycle, int lag, double offsetDecay) {
    this.perCycle = perCycle;
    this.lag = lag;
    this.offsetDecay = offsetDecay;
  }

  void tune(double ofNominal) {
    double omega = ofNominal * 2 * Math.PI / perCycle;
    Phasor p = response(omega, scratch);
    Phasor q = response(-omega, image);
    gain = p.abs() / (p.dot(p) - q.dot(q));
    // Q / P*
    q.multiply(p.re() / p.dot(p), p.im() / p.dot(p));
  }

  /** Takes the cosine and sine of 2·ω0·n. */
  void correct(Phasor[] phasors, int count, double cos, double sin) {
    double re = image.re() * cos + image.im() * sin;
    double im = image.im() * cos - image.re() * sin;
    for (int channel = 0; channel < count; channel++) {
      Phasor x = phasors[channel];
      x.set(
          gain * (x.re() - re * x.re() - im * x.im()), gain * (x.im() - im * x.re() + re * x.im()));
    }
  }

  /** F(ω), with ω in radians a sample. */
  private Phasor response(double omega, Phasor result) {
    double nominal = 2 * Math.PI / perCycle;
    double half = (nominal - omega) / 2;
    double mean = half == 0 ? 1 : Math.sin(perCycle * half) / (perCycle * Math.sin(half));
    double re = 1 - offsetDecay * Math.cos(nominal * lag);
    double im = offsetDecay * Math.sin(nominal * lag);
    return result
        .set(1 - offsetDecay * Math.cos(omega * lag), offsetDecay * Math.sin(omega * lag))
        .multiply(re / (re * re + im * im), -im / (re * re + im * im))
        .multiply(mean * Math.cos((perCycle - 1) * half), mean * Math.sin((perCycle - 1) * half));
  }
}
