package org.tripline.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.input.BadInputException;

/** A file gives what MATLAB would give, or is refused with its line. */
class MatlabCodeTest {
  /** Six lines. */
  private static final String CASE =
      "function mpc = small\n"
          + TestCases.text(
              "1 3 0 0 0 0 1 1 0; 2 1 50 5 0 0 1 1 0",
              "1 0 0 Inf -Inf 1.02 100 1",
              "1 2 0.01 0.5 0 0 0 0 0 0 1");

  private static final String SEQUENCE =
      "function seq = small\nseq.version = 1;\nseq.line = [1 2 1 0.03 1.25 0];\n";

  @TempDir Path folder;

  private SequenceData.Zero zeroSequence(String text) throws IOException {
    Grid grid = TestCases.read(folder, CASE);
    return SequenceData.read(Files.writeString(folder.resolve("seq.m"), text), grid)
        .zero(grid.branch("1-2"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "return;\nOLD",
        "return % last year's\nOLD\nif [ it's broken",
        "NAME.gen = [], return, OLD",
        "function NAME = older\nOLD",
        "end\nfunction NAME = older\nOLD\nend",
        "endfunction\nfunction NAME = older()\nif 1\nOLD\nend\nendfunction",
        "%{\n  %{\n  %}\nOLD\n%}",
        "#{\nOLD\n#}",
        "... OLD",
        "# OLD"
      })
  void whatMatlabWouldNotRunIsSkipped(String tail) throws IOException {
    String inCase = tail.replace("NAME.gen = []", "mpc.note = 1").replace("NAME", "mpc");
    assertThat(TestCases.read(folder, CASE + inCase.replace("OLD", "mpc.baseMVA = 10;")))
        .isEqualTo(TestCases.read(folder, CASE));
    String inSequence = tail.replace("NAME", "seq").replace("OLD", "seq.line = [1 2 1 9 9 0];");
    assertThat(zeroSequence(SEQUENCE + inSequence).z()).isEqualTo(new Complex(0.03, 1.25));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mpc.baseMVA = 10;",
        "mpc.note = 1, mpc.baseMVA = 10",
        "mpc.note = pi'; mpc.baseMVA = 10; % it's new",
        "mpc.names = {'return'; {'a}', \"it's\"}}'; mpc.baseMVA = 10;",
        "mpc.baseMVA = ... it's in [MVA]; see above\n 10;",
        "%{ not a block\nmpc.baseMVA = [10];\n%}"
      })
  void theLastAssignmentThatRunsHolds(String tail) throws IOException {
    assertThat(TestCases.read(folder, CASE + tail).baseMva()).isEqualTo(10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "if 0~mpc.baseMVA = 10;~else~return~end | 7: 'if' makes",
        "for k = 1:2, mpc.baseMVA = 10; end | 7: 'for' makes",
        "mpc.bus(2, 3) = 5; | 7: this is not plain data",
        "mpc.note = 1, mpc.bus(2, :) = []; | 7: this is not plain data",
        "mpc.baseMVA *= 2; | 7: this is not plain data",
        "end~mpc.baseMVA = 10; | 8: this comes after the function's end on line 7",
        "function inner~end~mpc.baseMVA = 10;~end | 7: a second function",
        "%{~mpc.baseMVA = 10; | 7: this block comment is never closed",
        "mpc.note = 'a; mpc.baseMVA = 10; | 7: a quote is never closed",
        "mpc.baseMVA = 10]; | 7: this ] closes no bracket",
        "mpc.baseMVA = '1.5'; | 7: column 1",
        "mpc.gen = [~1 0 0 9 -9 1 100 1~] / 1e3; | 9: gen is worked out",
        "mpc.gen = [1 0 0 9 -9 1 100 1]'; | 7: gen is worked out",
        "mpc.gen = -[1 0 0 9 -9 1 100 1]; | 7: gen is worked out",
        "mpc.gen = [1 0 0 9 -9 1 100 1 - 1]; | 7: column 9 is '-'",
        "mpc.branch = [1 2 0 0.5 0 90 + 10 1 1 1 0 1]; | 7: column 7 is '+'",
        "mpc.branch = [1 2 0 0.5 0 1:3 1 1 1 0 1]; | 7: column 6 is '1:3'"
      })
  void codeThatCouldChangeTheDataIsRefusedWithItsLine(String tail, String message) {
    assertThatThrownBy(() -> TestCases.read(folder, CASE + tail.replace('~', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("case.m:" + message);
  }

  @Test
  void aSequenceFileIsHeldToTheSameRules() {
    assertThatThrownBy(() -> zeroSequence(SEQUENCE + "seq.line(:, 5) = seq.line(:, 5) / 121;"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("seq.m:4: this is not plain data");
  }
}
