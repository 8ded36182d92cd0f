package org.tripline.ethernet.routable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.input.BadInputException;

class KeyFileTest {
  private static final String SECRET = "5ec2e7ab".repeat(8);
  private static final String LINE =
      "key 0000beef from 2030-01-31T12:00:00Z secret " + SECRET + "\n";
  private static final String TEXT = "tripline-keys 1\n# North to South\n" + LINE;

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("link.keys"), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsAlikeHoweverItWasSaved(String encoding) throws IOException {
    Keys clean = Keys.read(file(TEXT));
    assertThat(clean).hasToString("keys [0000beef from 2030-01-31T12:00:00Z]");
    assertThat(HexFormat.of().formatHex(clean.all().get(0).secret())).isEqualTo(SECRET);
    String odd =
        "\uFEFF\n"
            + TEXT.toUpperCase(Locale.ROOT)
                .replace(" ", "\t\u00a0")
                .replace("12:00:00Z", "13:00+01:00");
    Path saved =
        Files.writeString(
            folder.resolve("odd"), odd.replace("\n", " \r\n"), Charset.forName(encoding));
    assertThat(Keys.read(saved)).isEqualTo(clean).hasSameHashCodeAs(clean);
    assertThat(Keys.read(file(TEXT.replace("ab\n", "ac\n")))).isNotEqualTo(clean);
  }

  @ParameterizedTest
  @CsvSource({
    "tripline-keys 1, SECRET, :1: this is not a key file",
    "keys 1, keys SECRET, :1: only version 1",
    "0000beef, SECRET, :3: the key's ID",
    "0000beef, 00000000, :3: the key's ID",
    "2030-01-31T12:00:00Z, SECRET, :3: the key's time",
    "2030, 2200, :3: the key's time",
    "secret, '', :3: expected",
    "'secret 5', 'secret ', :3: the secret must be 64",
    "'secret 5', secret g, :3: the secret must be 64",
    "5ec2e7ab, 00000000, :3: the secret is one digit",
    "# North to South, LINE, :3: an earlier key has the same ID",
    "key 0, # 0, holds no key"
  })
  void namesTheLineAndNeverQuotesIt(String good, String bad, String error) throws IOException {
    Path file =
        file(TEXT.replace(good, bad.replace("SECRET", SECRET).replace("LINE", LINE.strip())));
    assertThatThrownBy(() -> Keys.read(file))
        .isInstanceOf(BadInputException.class)
        .hasNoCause()
        .hasMessageContaining(error)
        .hasMessageNotContaining("ec2e7ab");
  }

  @Test
  void hasLimits() throws IOException {
    Keys keys = Keys.NONE;
    for (int i = 0; i < 64; i++) {
      keys = keys.withNewKey(Instant.EPOCH);
    }
    Keys full = keys;
    assertThat(Keys.read(file(KeyText.of(full)))).isEqualTo(full);
    assertThatThrownBy(() -> full.withNewKey(Instant.EPOCH)).hasMessageContaining("at most 64");
    assertThatThrownBy(() -> Keys.read(file(KeyText.of(full) + LINE)))
        .hasMessageContaining("at most 64");
    assertThatThrownBy(() -> Keys.read(file(TEXT + "#".repeat(65_536))))
        .hasMessageContaining("limit");
  }

  @Test
  void aChangeKeepsCommentsModeAndLink() throws IOException {
    Path real =
        Files.setPosixFilePermissions(file(TEXT), PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    Keys after = KeyFile.change(link, keys -> keys.withNewKey(Instant.EPOCH));
    assertThat(Keys.read(real)).isEqualTo(after);
    assertThat(after.all()).hasSize(2);
    assertThat(real).content().startsWith(TEXT);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-r-----");
    assertThat(link).isSymbolicLink();
  }

  @Test
  void aRefusedChangeOrASecondWriterLosesNothing() throws IOException {
    Path file = file(TEXT);
    assertThatThrownBy(() -> KeyFile.change(file, keys -> Keys.NONE))
        .isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> KeyFile.change(file, keys -> KeyFile.change(file, same -> same)))
        .hasMessageContaining("another change is under way");
    assertThat(file).hasContent(TEXT);
    assertThat(folder.toFile().list()).containsExactly("link.keys");
  }

  @ParameterizedTest
  @CsvSource({
    "rw-------, false",
    "rw-r-----, false",
    "rw-r--r--, true",
    "rw--w----, true",
    "rw-----w-, true"
  })
  void warnsOfAFileThatIsOpenToOthers(String mode, boolean warns) throws IOException {
    Path file = Files.setPosixFilePermissions(file(TEXT), PosixFilePermissions.fromString(mode));
    assertThat(Keys.exposure(file).isPresent()).isEqualTo(warns);
  }
}
