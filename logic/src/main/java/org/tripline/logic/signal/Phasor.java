package org.tripline.logic.signal;

import java.util.stream.Stream;

/** A complex RMS value. It is mutable, so that the trip path never allocates one. */
public final class Phasor {
  private static final double SIN_120 = Math.sqrt(3) / 2;

  private double re;
  private double im;

  public static Phasor[] array(int count) {
    return Stream.generate(Phasor::new).limit(count).toArray(Phasor[]::new);
  }

  public double re() {
    return re;
  }

  public double im() {
    return im;
  }

  public Phasor set(double real, double imaginary) {
    re = real;
    im = imaginary;
    return this;
  }

  public Phasor set(Phasor other) {
    return set(other.re, other.im);
  }

  public Phasor add(Phasor other, double factor) {
    return set(re + factor * other.re, im + factor * other.im);
  }

  public Phasor multiply(double real, double imaginary) {
    return set(re * real - im * imaginary, re * imaginary + im * real);
  }

  public double abs() {
    return Math.sqrt(dot(this));
  }

  /** |this| · |other| · cos of the angle between them. */
  public double dot(Phasor other) {
    return re * other.re + im * other.im;
  }

  public double radians() {
    return Math.atan2(im, re);
  }

  /** arg(this / reference). */
  public double radiansFrom(Phasor reference) {
    return Math.atan2(im * reference.re - re * reference.im, dot(reference));
  }

  /** Becomes the zero (0), positive (1) or negative (2) sequence, on phase A, of three phasors. */
  public Phasor setSequence(int order, Phasor[] phases, int first) {
    Phasor a = phases[first];
    Phasor b = phases[first + 1];
    Phasor c = phases[first + 2];
    double cos = order == 0 ? 1 : -0.5;
    double sin = order == 0 ? 0 : order == 1 ? SIN_120 : -SIN_120;
    return set(
        (a.re + cos * (b.re + c.re) - sin * (b.im - c.im)) / 3,
        (a.im + cos * (b.im + c.im) + sin * (b.re - c.re)) / 3);
  }
}
