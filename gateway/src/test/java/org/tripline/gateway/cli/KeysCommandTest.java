package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.ethernet.routable.Key;
import org.tripline.ethernet.routable.Keys;

class KeysCommandTest {
  private Path file;

  @BeforeEach
  void make(@TempDir Path folder) {
    file = folder.resolve("link.keys");
    assertThat(keys().status()).isZero();
  }

  private Cli keys(String... options) {
    Cli run = Cli.run(Stream.concat(Stream.of("keys", file), Stream.of(options)).toArray());
    assertThat(run.out() + run.err()).doesNotContainPattern("\\p{XDigit}{64}");
    return run;
  }

  private List<String> states() {
    return keys("--list", "--json").jsonLines().stream()
        .map(key -> key.get("state").asText())
        .toList();
  }

  private String id(int key) {
    return Key.idText(Keys.read(file).all().get(key).id());
  }

  @Test
  void makesAPrivateFileAndNeverReplacesIt() throws IOException {
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    String made = Files.readString(file);
    Cli again = keys();
    assertThat(again.status()).isEqualTo(2);
    assertThat(again.err()).contains("exists already");
    assertThat(file).hasContent(made);
    Files.delete(file);
    keys();
    assertThat(Files.readString(file)).doesNotContain(made.substring(made.length() - 20));
  }

  @Test
  void rollsOver() throws IOException {
    String first = id(0);
    keys("--add", "2100-01-01T01:00+01:00");
    keys("--add", "7d");
    assertThat(states()).containsExactly("in use", "waiting", "waiting");
    assertThat(keys("--retire", first).err()).contains(first + " is in use");
    Files.writeString(
        file,
        Files.readString(file)
            .replaceFirst("from \\d{4}-\\S+", "from 1999-01-01T00:00Z")
            .replace("2100-01-01T00", "2000-01-01T00"));
    assertThat(states()).containsExactly("old", "in use", "waiting");
    Keys before = Keys.read(file);
    assertThat(keys("--retire", first).status()).isZero();
    assertThat(Keys.read(file).all()).isEqualTo(before.all().subList(1, 3));
  }

  @ParameterizedTest
  @CsvSource({
    "--add, 0m, a time after", "--add, 2020-01-01T00:00Z, a time after",
        "--add, 2090-01-01T00:00, with its zone",
    "--add, 999999d, 1970 to 2105", "--retire, 00000000, no key with that ID",
        "--retire, all, no key with that ID"
  })
  void refusesAndChangesNothing(String option, String value, String error) throws IOException {
    String before = Files.readString(file);
    Cli run = keys(option, value);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(error);
    assertThat(file).hasContent(before);
  }

  @Test
  void warnsOfAFileThatAllCanRead() throws IOException {
    assertThat(keys("--list").err()).isEmpty();
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
    assertThat(keys("--list").err()).contains("chmod 600");
  }
}
