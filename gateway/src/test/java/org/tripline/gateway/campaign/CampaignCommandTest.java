package org.tripline.gateway.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.cli.Cli;

class CampaignCommandTest {

  @Test
  void shortCampaignPasses() {
    Cli cli = Cli.run("campaign", "--runs", 20, "--json");
    assertThat(cli.status()).as(cli.out()).isZero();
    List<JsonNode> lines = cli.jsonLines();
    JsonNode summary = lines.get(lines.size() - 1);
    assertThat(lines).hasSizeGreaterThan(10);
    assertThat(summary.get("blocks").asInt()).isGreaterThan(8);
    assertThat(summary.get("false_close").asInt()).isZero();
  }

  @Test
  void shortCampaignPassesOnALink() {
    Cli cli = Cli.run("campaign", "--link", "--runs", 12, "--json");
    assertThat(cli.status()).as(cli.out()).isZero();
    List<JsonNode> lines = cli.jsonLines();
    assertThat(lines).hasSizeGreaterThan(10);
    assertThat(lines.get(lines.size() - 1).get("blocks").asInt()).isGreaterThan(4);
  }

  @Test
  void plainCampaignRepeatsTheSeedOfAnEarlierRelease() {
    assertThat(Cli.run("campaign", "--plain", "--seed", 3619385182324176590L, "--runs", 1).out())
        .contains("--plain --seed", "with a fault outside");
  }

  /**
   * Distance met a jump of the clock before a fault and under load, and a ring lost its place
   * twice.
   */
  @ParameterizedTest
  @CsvSource({
    "8810147241729916821, bus sync loss",
    "6429273918014822551, bus sync loss",
    "7729174204528361683, bus restart"
  })
  void hardRunsOnALinkPass(long seed, String fault) {
    Cli cli = Cli.run("campaign", "--link", "--seed", seed, "--runs", 1);
    assertThat(cli.out()).contains(fault);
    assertThat(cli.status()).as(cli.out()).isZero();
  }

  @Test
  void runRepeatsAloneFromItsSeed() {
    List<Campaign.Result> results = new ArrayList<>();
    new Campaign().play(7, 3, results::add);
    Campaign.Result last = results.get(2);
    assertThat(Cli.run("campaign", "--seed", last.seed, "--runs", 1).out())
        .contains(last.describe(), String.format(Locale.ROOT, "%.2f", last.recoveryMillis));
  }

  @Test
  void refusesNoRuns() {
    assertThat(Cli.run("campaign", "--runs", 0).status()).isEqualTo(2);
  }
}
