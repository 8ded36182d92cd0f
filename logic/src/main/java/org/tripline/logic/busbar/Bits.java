package org.tripline.logic.busbar;

/** Sets of bays or of sections, as bit masks. */
final class Bits {
  private Bits() {}

  static boolean has(int set, int number) {
    return (set >> number & 1) != 0;
  }

  static int of(int number, boolean member) {
    return member ? 1 << number : 0;
  }

  static int upTo(int count) {
    return (1 << count) - 1;
  }
}
