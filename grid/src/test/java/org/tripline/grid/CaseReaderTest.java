package org.tripline.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.input.BadInputException;

class CaseReaderTest {
  private static final String PLAIN =
      TestCases.text(
          "10 3 0 0 0 0 1 1 0; 700 1 50 5 0 0 1 1 0",
          "10 0 0 Inf -Inf 1.02 100 1",
          "10 700 -0.01 0.5 0 0 0 0 0 0 1");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"UTF-8", "UTF-16", "windows-1252"})
  void aFileAsPeopleWriteItReadsLikeAPlainOne(Charset charset) throws IOException {
    String text =
        """
        function mpc = réseau
        %{
        mpc.baseMVA = 1;
        %}
        mpc.version = '2'; mpc.baseMVA = 1e2;  % it's MVA
        mpc.bus = [
        \t10, 3, 0, 0, 0, 0, 1, 1, 0;
          700 2 5E+1 5. ... the row goes on
             0 0 1 1 0  % its generator is out, so it holds no voltage
          9 4 1 1 0 0 1 1 0
        ];
        mpc.gen = [10 0 0 inf -Inf 1.02 100 1; 700 9 0 1 0 1 100 0];
        mpc.branch = [10 700 -.01 +0.5 0 0 0 0 0 0 1; 10 700 0 1 0 0 0 0 0 0 0; 9 10 0 1 0 0 0 0 0 0 1];
        mpc.bus_name = { 'O''Hare 50% }'; 'b];' };
        end
        """;
    Path file = Files.writeString(folder.resolve("saved.m"), text.replace("\n", "\r\n"), charset);
    assertThat(CaseReader.read(file)).isEqualTo(TestCases.read(folder, PLAIN));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mpc.branch(:, 3) = mpc.branch(:, 3) / 16;",
        "Vbase = 12.66e3;",
        "mpc.bus = mpc.bus / 1e3;",
        "mpc.baseMVA = 2 * 50;",
        "mpc = scale_load(2, mpc);",
        "mpc.gen = [10 0 0 9 -9 1 100 1] * 2;",
        "other.baseMVA = 10;"
      })
  void aStatementIsNeverIgnored(String statement) {
    assertThatThrownBy(() -> TestCases.read(folder, PLAIN + statement))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("case.m:6:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "700 1 50 | 10 1 50 | :3: bus 10 appears twice",
        "700 1 50 | 700 5 50 | :3: the bus type is 5",
        "700 1 50 | 700 1 NaN | :3: column 3 is 'NaN'",
        "700 1 50 | 700 1 | :3: this row of bus has 8 columns",
        "Inf -Inf | -5 5 | :4: a generator needs",
        "10 700 | 10 71 | :5: bus 71 is not in the bus matrix",
        "-0.01 0.5 | 0 0 | :5: a branch needs",
        "0 0 1]; | 0 0 | :5: this bracket is never closed",
        "mpc.gen | mpc.gens | 'gen' is not assigned",
        "= 100 | = 0 | baseMVA above 0",
        "= 100; | = 100; mpc.dcline = [10 700 1]; | :2: this row of dcline has 3 columns. Give it 17"
      })
  void aWrongCaseIsRefusedWithItsPlace(String good, String bad, String message) {
    assertThatThrownBy(() -> TestCases.read(folder, PLAIN.replace(good, bad)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
