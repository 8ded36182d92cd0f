package org.tripline.gateway.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.tripline.gateway.settings.Settings;

/** Reads the tables of a statement back from its Markdown. */
public record Tables(String markdown) {
  public static Tables of(Settings settings, String name) {
    return new Tables(
        Conformance.of(settings, "station.yaml").stream()
            .filter(statement -> statement.name().startsWith(name))
            .findFirst()
            .orElseThrow()
            .markdown());
  }

  /** Those under a heading, less the head. */
  public List<List<String>> rows(String heading) {
    assertThat(markdown).contains("## " + heading + "\n");
    return markdown
        .lines()
        .dropWhile(line -> !line.equals("## " + heading))
        .skip(1)
        .takeWhile(line -> !line.startsWith("## "))
        .filter(line -> line.startsWith("|"))
        .skip(2)
        .map(
            line ->
                Arrays.stream(line.substring(1).split("(?<!\\\\)\\|", -1))
                    .map(cell -> cell.strip().replaceAll("\\\\(.)", "$1"))
                    .toList())
        .toList();
  }

  /** The row that starts so. */
  public List<String> row(String heading, String first) {
    return rows(heading).stream().filter(row -> row.get(0).equals(first)).findFirst().orElseThrow();
  }

  public String fact(String heading, String subject) {
    return row(heading, subject).get(1);
  }
}
