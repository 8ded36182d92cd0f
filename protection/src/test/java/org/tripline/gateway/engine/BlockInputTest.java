package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A block input, while a test current flows, through whatever could make the gateway forget it. */
class BlockInputTest {
  private static Yard blocked(String text, double firstHeardSeconds) {
    Yard yard = new Yard(text);
    yard.waves = Lines.withTestCurrent(0);
    yard.standingStatus("block", true, firstHeardSeconds);
    return yard;
  }

  @Test
  void startWaitsForItsHeartbeatAndTripsOnceItIsOff() {
    Yard yard = blocked(Lines.TEXT, 0.9).runTo(0.5);
    assertThat(yard.standingAlarms().get("line MN"))
        .contains("until its block input has been heard");
    assertThat(yard.runTo(1.5).standingAlarms().get("line MN")).contains("by its block input");
    assertThat(yard.poles("M")).isEmpty();
    yard.status("block", false);
    assertThat(yard.runTo(1.55).poles("M")).isNotEmpty();
  }

  @Test
  void oneThatIsNeverHeardBlocksOnlyForItsWait() {
    Yard yard = new Yard(Lines.TEXT.replace("gocb_ref: block", "gocb_ref: block, wait: 2 s"));
    yard.waves = Lines.withTestCurrent(1);
    assertThat(yard.runTo(2.1).trips("M").get(0).seconds()).isBetween(2.0, 2.01);
  }

  @Test
  void oneThatWasGivenUpIsNotAwaitedAgainAfterAStall() {
    Yard yard = new Yard(Lines.TEXT.replace("gocb_ref: block", "gocb_ref: block, wait: 1 s"));
    yard.waves = Lines.withTestCurrent(1.7);
    yard.runTo(1.5).stalled = true;
    yard.runTo(1.55).stalled = false;
    assertThat(yard.runTo(1.8).trips("M").get(0).seconds()).isBetween(1.7, 1.71);
  }

  @Test
  void reloadKeepsIt() {
    Yard yard =
        blocked(Lines.TEXT.replace("gocb_ref: block", "gocb_ref: block, wait: 0 s"), 0.01)
            .runTo(1.1);
    yard.reload(
        Lines.TEXT
            .replace("gocb_ref: block", "gocb_ref: block, wait: 0 s")
            .replace("30 %", "40 %"));
    assertThat(yard.runTo(4).poles("M")).isEmpty();
    assertThat(yard.protection.isHandingOver()).isFalse();
  }

  @Test
  void reloadThatNamesAnotherInputWaitsForThatOne() {
    Yard yard = blocked(Lines.TEXT, 0.01);
    yard.standingStatus("other", true, 0.02);
    yard.runTo(1.1).reload(Lines.TEXT.replace("gocb_ref: block", "gocb_ref: other"));
    assertThat(yard.runTo(4).poles("M")).isEmpty();
  }

  @Test
  void lossOfTheNetworkDoesNotLiftIt() {
    Yard yard =
        blocked(Lines.TEXT.replace("gocb_ref: block", "gocb_ref: block, wait: 2 s"), 0.01)
            .runTo(0.5);
    yard.networkDown = true;
    yard.runTo(5.1).networkDown = false;
    assertThat(yard.runTo(8).poles("M")).isEmpty();
  }

  @Test
  void lossOfTheNetworkCostsNoTimeIfItWasOff() {
    Yard yard = new Yard(Lines.TEXT);
    yard.waves = Lines.withTestCurrent(5.3);
    yard.standingStatus("block", false, 0.01);
    yard.runTo(0.5).networkDown = true;
    yard.runTo(5.1).networkDown = false;
    assertThat(yard.runTo(5.4).trips("M").get(0).seconds()).isBetween(5.3, 5.31);
  }
}
