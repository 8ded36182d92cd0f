package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.journal.Entry;

class IndicationsTest {
  @TempDir Path folder;

  @Test
  void stateIsJournalledAsOnAndOff() {
    try (Rig rig = new Rig(Rigs.settings(Rigs.text("link-m")), folder)) {
      rig.play(Rigs.BG_FAULT, 1);
      assertThat(Rigs.entries(rig, "start").stream().map(Entry::text))
          .containsSubsequence(
              "differential of MN started",
              "intertrip sent for MN: on",
              "intertrip sent for MN: off");
    }
  }

  @Test
  void vtFailureIsNoGeneralStart() {
    String text = Rigs.text("ehv200").replace("M: {ct:", "M: {distance: {}, ct:");
    try (Rig rig = new Rig(Rigs.settings(text), folder)) {
      rig.play(
          stream ->
              (seconds, values) -> {
                for (int phase = 0; phase < 3; phase++) {
                  boolean blown = stream.equals("M") && phase == 1 && seconds > 0.4;
                  double wave = Math.cos(2 * Math.PI * (50 * seconds - phase / 3.0));
                  values[phase] = (stream.equals("M") ? 800 : -800) * wave;
                  values[4 + phase] = blown ? 0 : 408e3 * wave;
                }
              },
          0.7);
      assertThat(Rigs.value(rig, "MN/VtPTUV1.Str").number()).isOne();
      assertThat(Rigs.value(rig, "MN/PTRC1.Str").number()).isZero();
    }
  }
}
