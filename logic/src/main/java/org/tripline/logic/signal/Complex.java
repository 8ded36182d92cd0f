package org.tripline.logic.signal;

/** A phasor, impedance or admittance that never changes. */
public record Complex(double re, double im) {
  public static final Complex ZERO = new Complex(0, 0);
  public static final Complex ONE = new Complex(1, 0);

  public static Complex of(Phasor phasor) {
    return new Complex(phasor.re(), phasor.im());
  }

  public static Complex polar(double magnitude, double radians) {
    return new Complex(magnitude * Math.cos(radians), magnitude * Math.sin(radians));
  }

  public Complex plus(Complex o) {
    return new Complex(re + o.re, im + o.im);
  }

  public Complex minus(Complex o) {
    return new Complex(re - o.re, im - o.im);
  }

  public Complex times(Complex o) {
    return new Complex(re * o.re - im * o.im, re * o.im + im * o.re);
  }

  public Complex times(double k) {
    return new Complex(re * k, im * k);
  }

  public Complex over(Complex o) {
    return times(new Complex(o.re, -o.im)).times(1 / (o.re * o.re + o.im * o.im));
  }

  public Complex sqrt() {
    return polar(Math.sqrt(abs()), radians() / 2);
  }

  public Complex log() {
    return new Complex(Math.log(abs()), radians());
  }

  public double abs() {
    return Math.sqrt(re * re + im * im);
  }

  public double radians() {
    return Math.atan2(im, re);
  }
}
