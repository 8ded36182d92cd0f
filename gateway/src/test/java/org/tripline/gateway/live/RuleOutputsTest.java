package org.tripline.gateway.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.station.Value;
import org.tripline.goose.GooseFrame;

/** A rule of the user logic as SCADA and other devices see it. */
class RuleOutputsTest {
  private static final String TEXT =
      """
      frequency: 50 Hz
      streams: {A: {}}
      bays: {A: {}}
      logic:
        inputs: {gas: {gocb_ref: Gas, wait: 0 s}}
        rules:
          low_gas: {when: gas, point: 120, publish: {}, description: SF6 is low}
      """;

  private final List<String> sent = new ArrayList<>();

  private static SettingsFile file(String text) {
    return SettingsFile.of(Path.of("test.yaml"), text.getBytes(UTF_8));
  }

  private void listen(Rig rig) {
    GooseFrame goose = new GooseFrame();
    rig.attach()
        .receiveWith(
            (frame, length, nanos) -> {
              if (goose.wrap(frame, length)
                  && goose.goId().equals("low_gas")
                  && goose.sqNum() == 0) {
                sent.add(
                    goose.stNum()
                        + " "
                        + goose.booleans()
                        + " "
                        + goose.hasGoodQuality(new int[] {1}));
              }
            });
  }

  private static Value after(Rig rig, double seconds) {
    rig.play(stream -> (at, values) -> {}, seconds);
    return rig.gateway()
        .view()
        .scada()
        .station()
        .model()
        .point("System/LgcGGIO2.Ind120")
        .orElseThrow()
        .value();
  }

  @Test
  void itIsAPointAndAGooseWithItsQualityAlsoThroughAReload(@TempDir Path folder) {
    try (Rig rig = new Rig(file(TEXT), folder)) {
      listen(rig);
      assertThat(after(rig, 0.2).valid()).isFalse();
      assertThat(rig.gateway().alarms().standing()).containsKey("user logic");
      rig.setStatus("Gas", true);
      assertThat(after(rig, 0.1)).matches(value -> value.valid() && value.number() == 1);
      assertThat(rig.gateway().reload(() -> file(TEXT + "    other: {when: not low_gas}\n")))
          .isTrue();
      assertThat(after(rig, 0.4)).matches(value -> value.valid() && value.number() == 1);
      rig.setStatus("Gas", false);
      assertThat(after(rig, 0.1)).matches(value -> value.valid() && value.number() == 0);
      assertThat(sent).containsExactly("1 0 false", "2 1 true", "3 0 true");
      assertThat(rig.gateway().alarms().standing()).isEmpty();
    }
  }

  @Test
  void itsGooseIsMarkedInTestAndHeldBackWhileBlocked(@TempDir Path folder) {
    try (Rig rig = new Rig(file(TEXT + "mode: test/blocked\n"), folder)) {
      listen(rig);
      rig.setStatus("Gas", true);
      assertThat(after(rig, 0.2)).matches(value -> value.test() && value.number() == 1);
      assertThat(sent).last().asString().contains(" 0 ");
    }
  }
}
