package org.tripline.logic.teleprotection;

/** What one end knows for one signal, at one instant. The caller fills it and reuses it. */
public final class Observation {
  /** An element that reaches beyond the far end has started. */
  public boolean forward;

  /** One that stops short of it has. */
  public boolean underreaching;

  /** This end's breaker is being tripped. */
  public boolean tripping;

  /** The fault is behind this end, or this end could not tell if it were. */
  public boolean behind;

  /** Whether the far end's signal can be trusted. */
  public boolean known;

  /** That signal, while it is known. */
  public boolean received;

  /** Whether the far end has been heard anew since the last run, or need not be. */
  public boolean heard;

  /** Whether this end answers for a fault that it does not see. */
  public boolean answers;
}
