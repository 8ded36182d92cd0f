package org.tripline.gateway.function;

/**
 * A zone's binary states, as one array of bits that its inputs, functions and breakers all read and
 * write. A bit keeps its value until it is set again. It belongs to the zone's loop.
 */
public final class Signals {
  private final int[] words;

  public Signals(int wordCount) {
    words = new int[wordCount];
  }

  public boolean get(int signal) {
    return (words[signal >> 5] >> signal & 1) != 0;
  }

  public void set(int signal, boolean on) {
    setAll(signal, 1, on ? 1 : 0);
  }

  /** Sets the bits of a mask at once, counted from the first. They must lie in one word. */
  public void setAll(int first, int mask, int bits) {
    words[first >> 5] = (words[first >> 5] & ~(mask << first)) | (bits << first);
  }

  public void copy(Signals other) {
    System.arraycopy(other.words, 0, words, 0, words.length);
  }

  public int word(int index) {
    return words[index];
  }
}
