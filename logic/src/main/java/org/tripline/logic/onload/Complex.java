package org.tripline.logic.onload;

import org.tripline.logic.signal.Phasor;

/** A phasor, impedance or admittance that never changes. */
record Complex(double re, double im) {
  static final Complex ZERO = new Complex(0, 0);
  static final Complex ONE = new Complex(1, 0);

  static Complex of(Phasor phasor) {
    return new Complex(phasor.re(), phasor.im());
  }

  static Complex polar(double magnitude, double radians) {
    return new Complex(magnitude * Math.cos(radians), magnitude * Math.sin(radians));
  }

  Complex plus(Complex o) {
    return new Complex(re + o.re, im + o.im);
  }

  Complex minus(Complex o) {
    return new Complex(re - o.re, im - o.im);
  }

  Complex times(Complex o) {
    return new Complex(re * o.re - im * o.im, re * o.im + im * o.re);
  }

  Complex times(double k) {
    return new Complex(re * k, im * k);
  }

  Complex over(Complex o) {
    return times(new Complex(o.re, -o.im)).times(1 / (o.re * o.re + o.im * o.im));
  }

  Complex sqrt() {
    return polar(Math.sqrt(abs()), radians() / 2);
  }

  Complex log() {
    return new Complex(Math.log(abs()), radians());
  }

  double abs() {
    return Math.sqrt(re * re + im * im);
  }

  double radians() {
    return Math.atan2(im, re);
  }
}
