package org.tripline.goose;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Supervises one control block of another device, and says which of its frames may be used. It
 * belongs to one thread and never allocates.
 */
public final class GooseSubscription {
  /** Whether the newest data can be trusted, and if not, what to look at. */
  public enum Health {
    GOOD("good"),
    SILENT("no GOOSE arrives within its time to live. Check the network, the VLAN and the gocbRef"),
    WRONG_CONF_REV("its GOOSE has another confRev. Check that both sides have the same data set"),
    NEEDS_COMMISSIONING("its publisher sets ndsCom. Finish configuring that device"),
    IN_TEST(
        "its data is marked as test. Take its publisher out of test mode, or put this gateway in"),
    TWO_PUBLISHERS("two devices publish its GOOSE. Switch one off, or give it another gocbRef"),
    LAYOUT_CHANGED(
        "its data set changed size under the same confRev. Check the publisher, then restart");

    private final String advice;

    Health(String advice) {
      this.advice = advice;
    }

    public String advice() {
      return advice;
    }
  }

  private final byte[] gocbRef;
  private final long confRev;
  private boolean takesSimulation;
  private boolean takesTest;
  private boolean markedTest;
  private long source;
  private boolean rivalled;
  private long rivalExpiresNanos;
  private boolean onSimulation;
  private boolean heard;
  private Health health = Health.SILENT;
  private int members = -1;
  private long stNum;
  private long sqNum;
  private long expiresNanos;
  private long accepted;
  private long rejected;
  private long heardConfRev;

  public GooseSubscription(String gocbRef, long confRev, boolean takesSimulation) {
    this.gocbRef = gocbRef.getBytes(UTF_8);
    this.confRev = confRev;
    this.takesSimulation = takesSimulation;
  }

  /** Sets whether simulated frames, and data marked as test, are used. */
  public void accept(boolean simulation, boolean test) {
    takesSimulation = simulation;
    takesTest = test;
    if (onSimulation && !simulation) {
      onSimulation = false;
      heard = false;
    }
  }

  public boolean onSimulation() {
    return onSimulation;
  }

  /** Whoever reads the data says whether it was marked as test. */
  public void noteTest(boolean marked) {
    markedTest = marked;
  }

  /** Returns whether the caller should now read the frame's data. Repeats carry nothing new. */
  public boolean offer(GooseFrame frame, long nowNanos) {
    if (!frame.isFrom(gocbRef)) {
      return false;
    }
    if (frame.simulated() && takesSimulation && !onSimulation) {
      onSimulation = true;
      heard = false;
    }
    if (frame.simulated() == onSimulation && alive(nowNanos) && frame.header().source() != source) {
      rivalled = true;
      rivalExpiresNanos = nowNanos + frame.timeToLiveMillis() * 1_000_000;
      rejected++;
      return false;
    }
    // As 32-bit differences, so that a rollover reads as a step forward.
    int statesAhead = (int) (frame.stNum() - stNum);
    boolean old = statesAhead < 0 || (statesAhead == 0 && (int) (frame.sqNum() - sqNum) <= 0);
    // An old frame is a stray, or a restart, which is believed once the last state has expired.
    if (frame.simulated() != onSimulation || (old && alive(nowNanos))) {
      rejected++;
      return false;
    }
    boolean news = statesAhead != 0 || !alive(nowNanos) || health != Health.GOOD;
    heard = true;
    accepted++;
    source = frame.header().source();
    stNum = frame.stNum();
    sqNum = frame.sqNum();
    expiresNanos = nowNanos + frame.timeToLiveMillis() * 1_000_000;
    health = check(frame);
    return news && health == Health.GOOD;
  }

  public Health health(long nowNanos) {
    if (!alive(nowNanos)) {
      return Health.SILENT;
    } else if (rivalled && nowNanos - rivalExpiresNanos <= 0) {
      return Health.TWO_PUBLISHERS;
    }
    return health == Health.GOOD && markedTest && !takesTest ? Health.IN_TEST : health;
  }

  /** The advice for a health that it had, then what was heard. It allocates. */
  public String explain(Health had) {
    return had == Health.WRONG_CONF_REV
        ? had.advice()
            + ". conf_rev is set to "
            + confRev
            + ", but the GOOSE has "
            + heardConfRev
            + "."
        : had.advice();
  }

  /** Frames of this block that were taken, repeats included. */
  public long accepted() {
    return accepted;
  }

  /** Frames of this block that were old, repeated, or on the wrong side of the simulation flag. */
  public long rejected() {
    return rejected;
  }

  private Health check(GooseFrame frame) {
    if (frame.confRev() != confRev) {
      heardConfRev = frame.confRev();
      return Health.WRONG_CONF_REV;
    }
    if (frame.number(GooseTags.NDS_COM) != 0) {
      return Health.NEEDS_COMMISSIONING;
    }
    members = members < 0 ? frame.members() : members;
    return frame.members() == members ? Health.GOOD : Health.LAYOUT_CHANGED;
  }

  private boolean alive(long nowNanos) {
    return heard && nowNanos - expiresNanos <= 0;
  }
}
