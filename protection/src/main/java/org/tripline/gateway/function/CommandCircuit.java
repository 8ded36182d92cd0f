package org.tripline.gateway.function;

/** A function's way to open and close its terminal's breaker on command. It belongs to the loop. */
public interface CommandCircuit {
  /** The states of the command message. */
  enum Pulse {
    NONE,
    OPEN,
    CLOSE
  }

  /** What must end a command at once, and not at the next tick. */
  interface Listener {
    void tripped();

    /** The mode or the simulation flag is about to change. */
    void changesMode();

    /** The zone is about to lose the breaker to other settings. */
    void retires();
  }

  void listen(Listener listener);

  /** Has each sample of the voltages on both sides of the breaker given to the function. */
  void watch(CloseCircuit.Sides sides);

  /** Whether this zone has the breaker. While it has not, nothing is sent. */
  boolean inCommand();

  /** Whether the mode takes a command with that Test flag. */
  boolean takes(boolean test);

  /** Whether the mode lets a command out. */
  boolean sends();

  /** Whether a test set's frames are taken, while what is sent counts as real. */
  boolean simulatesInService();

  /** The loop's monotonic time. */
  long nowNanos();

  /** The time of day, packed as the loop's notices have it. */
  long stamp();

  /** Whether no backlog of samples is known to wait behind the newest. */
  boolean samplesAreFresh();

  boolean tripping();

  /** Whether a breaker of this zone has failed. */
  boolean failed();

  /** Whether auto-reclose is about to close the breaker, or is telling it to. */
  boolean recloseIsDue();

  /** Whether that is so, or its reclaim time runs. */
  boolean recloseIsUnderWay();

  /**
   * Sends that state if it is news, and else repeats it when due. An open ends any reclose. During
   * a close and just after it, a trip is three-pole and final.
   */
  void send(Pulse pulse);

  /** Says whether a real command has been sent to the breaker, which has yet to answer it. */
  void setMoving(boolean moving);

  /** Whether that is so of another breaker on this loop. */
  boolean anotherIsMoving();

  /** Carries on the state number of the circuit that this one replaces. */
  void follow(CommandCircuit before);
}
