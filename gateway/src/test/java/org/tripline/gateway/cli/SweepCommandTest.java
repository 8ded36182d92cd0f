package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SweepCommandTest {

  @Test
  void shortSweepIsAllRight() {
    Cli sweep = Cli.run("sweep", "--events", 300, "--seed", 11);
    assertThat(sweep.out()).contains("right: 300, false trip: 0, wrong poles: 0, missed: 0");
    assertThat(sweep.status()).isZero();
  }
}
