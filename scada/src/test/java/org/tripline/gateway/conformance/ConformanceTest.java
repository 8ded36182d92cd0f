package org.tripline.gateway.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.settings.Settings;
import org.tripline.testing.Needs;

class ConformanceTest {
  @Test
  void aUsersTextStaysText() {
    String text = "<script>*a*|[b](http://c)&amp;\n# _d_ M_SP_NA_1 \uD800";
    Statement statement =
        new Statement("name", text).paragraph(text).table("One", "Two").row(text, 2).end();

    assertThat(statement.html())
        .doesNotContain("<script")
        .contains("<td>&lt;script&gt;*a*|[b](http://c)&amp;amp; # _d_");
    assertThat(statement.markdown())
        .contains(
            "| \\<script\\>\\*a\\*\\|\\[b\\](http\\://c)\\&amp; \\# \\_d\\_ M_SP_NA_1   | 2 |\n");
  }

  @Test
  void eachSaysThatItIsNoCertificate() {
    assertThat(Conformance.ofTheProduct())
        .hasSize(4)
        .allSatisfy(
            statement ->
                assertThat(List.of(statement.markdown(), statement.html()))
                    .allMatch(text -> text.contains("It is not a certificate or a test result")));
  }

  @ParameterizedTest
  @CsvSource({"control, Yes", "demo, Not with these settings"})
  void breakerControlIsTickedWhereItIsSet(String example, String answer) {
    Settings settings = Settings.load(Needs.projectFile("examples/" + example + ".yaml"));
    Tables pics = Tables.of(settings, "pics");
    Tables list = Tables.of(settings, "iec104");

    assertThat(pics.row("ACSI services", "S52")).contains("SelectWithValue", answer);
    assertThat(pics.row("ACSI services", "S55")).contains("CommandTermination", answer);
    assertThat(list.row("Types and causes of transmission", "46")).contains("C_DC_NA_1", answer);
  }

  /** Else a service would be called absent where it is only switched off. */
  @ParameterizedTest
  @ValueSource(
      strings = {"demo", "control", "setting-groups", "link-m", "feeder-west", "reverse-blocking"})
  void theReferenceStationUsesWhateverAnExampleDoes(String example) {
    Path file = Needs.projectFile("examples/" + example + ".yaml");
    Settings settings = Settings.load(file);
    for (String name : List.of("pics", "iec104")) {
      List<String> absent =
          Tables.of(Subject.REFERENCE.settings(), name)
              .markdown()
              .lines()
              .filter(line -> line.contains("| No |"))
              .toList();
      assertThat(Tables.of(settings, name).markdown().lines()).containsAll(absent);
    }
  }
}
