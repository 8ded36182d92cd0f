package org.tripline.comtrade;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tripline.comtrade.Made.CFG;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackedRecordsTest {
  private static final String DAT = Made.text(Made.sine(400));
  private static final String CFF =
      "--- file type: CFG ---\n" + CFG + "--- file type: DAT ASCII ---\n" + DAT;

  @TempDir Path folder;

  private Path zip(String name, Charset names, String... namesAndTexts) throws IOException {
    Path file = folder.resolve(name);
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file), names)) {
      for (int i = 0; i < namesAndTexts.length; i += 2) {
        out.putNextEntry(new ZipEntry(namesAndTexts[i]));
        out.write(namesAndTexts[i + 1].getBytes(UTF_8));
      }
    }
    return file;
  }

  private Path gzip(String name, String text) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      out.write(text.getBytes(UTF_8));
    }
    return folder.resolve(name);
  }

  private static Recording read(Path file) {
    return ComtradeReader.read(file, null, warning -> {});
  }

  private static void assertIsTheRecord(Recording recording) {
    assertThat(recording.analogs().get(0).values()).containsExactly(Made.sine(400));
  }

  @Test
  void zipStandsForItsOnlyRecord() throws IOException {
    assertIsTheRecord(
        read(
            zip(
                "a.ZIP",
                UTF_8,
                "x/",
                "",
                "x\\y\\R.CFG",
                CFG,
                "x/y/r.Dat",
                DAT,
                "x/y/._R.CFG",
                "",
                "__MACOSX/x/q.cfg",
                "")));
    assertIsTheRecord(read(zip("b.event", UTF_8, "../../r.cff", CFF, "notes.txt", "")));
    assertIsTheRecord(read(zip("c.zip", UTF_8, "/c.cfg", CFG, "/c.dat", DAT)));
  }

  @Test
  void namesInACodePageAreReadWithOrWithoutItsName() throws IOException {
    Charset gbk = Charset.forName("GBK");
    Path file = zip("a.zip", gbk, "故障/录波.cfg", CFG, "故障/录波.dat", DAT);
    assertIsTheRecord(read(file));
    assertIsTheRecord(ComtradeReader.read(file, gbk, warning -> {}));
    assertIsTheRecord(ComtradeReader.read(ComtradeReader.recordsIn(file).get(0), gbk, text -> {}));
  }

  @Test
  void oneOfSeveralIsNamedAsInAFolder() throws IOException {
    Path file =
        zip("a.zip", UTF_8, "a.cfg", CFG, "a.dat", DAT, "n/r.cff", CFF.replace("Yard", "North"));
    assertThatThrownBy(() -> read(file))
        .hasMessageContainingAll("holds 2 records", "a.zip/a.cfg", "a.zip/n/r.cff");
    assertThat(List.of("a.cfg", "A.DAT", "a", "n", "n/r.cff"))
        .extracting(name -> read(file.resolve(name)).station())
        .containsExactly("Yard", "Yard", "Yard", "North", "North");
    assertThatThrownBy(() -> read(file.resolve("b.cfg")))
        .hasMessageContainingAll("is no record in the zip", "a.zip/a.cfg");
  }

  @Test
  void folderListsTheRecordsInItsZipsAndTheZipsThatAreDamaged() throws IOException {
    Path good = zip("a.zip", UTF_8, "2.cff", CFF, "1.cfg", CFG, "1.dat", DAT);
    zip("photos.zip", UTF_8, "yard.png", "");
    Path cut = Files.write(folder.resolve("b.zip"), Arrays.copyOf(Files.readAllBytes(good), 99));
    assertThat(ComtradeReader.recordsIn(folder))
        .containsExactly(good.resolve("1.cfg"), good.resolve("2.cff"), cut);
    assertThatThrownBy(() -> read(cut)).hasMessageContaining("damaged or incomplete zip");
  }

  @ParameterizedTest
  @CsvSource({
    "r.cfg, a.zip/r.dat: is not in the zip",
    "r.dat, Pack the CFG and its DAT together",
    "r.CEV, r.CEV is an SEL event file",
    "r.zip, a zip within the zip"
  })
  void zipWithoutAWholeRecordSaysWhatItHolds(String entry, String message) throws IOException {
    Path file = zip("a.zip", UTF_8, entry, CFG);
    assertThatThrownBy(() -> read(file)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"8, has a password", "16, checksum", "24, checksum", "27, limit of 256 MiB"})
  void directoryThatShowsAPasswordDamageOrABombIsRefused(int at, String message)
      throws IOException {
    Path file = zip("a.zip", UTF_8, "r.cff", CFF);
    byte[] bytes = Files.readAllBytes(file);
    bytes[new String(bytes, ISO_8859_1).lastIndexOf("PK\1\2") + at] ^= 0x41;
    Files.write(file, bytes);
    assertThatThrownBy(() -> read(file)).hasMessageContaining(message);
  }

  @Test
  void gzippedFilesAreReadUpToTheLimit() throws IOException {
    gzip("r.DAT.GZ", DAT);
    assertIsTheRecord(read(gzip("r.cfg.gz", CFG)));
    assertIsTheRecord(read(gzip("c.cff.gz", CFF)));
    assertThatThrownBy(() -> read(gzip("bomb.cfg.gz", " ".repeat(9 << 20))))
        .hasMessageContaining("limit of 8 MiB");
  }

  @ParameterizedTest
  @CsvSource({
    "e.cev, '', SEL event file. Export it as COMTRADE",
    "e.txt, '\"FID\",\"CEV_VER\"', SEL event file",
    "e.cfg, FID=SEL-351, SEL event file",
    "e.zip, 7z¼¯, 7-Zip archive. Unpack it",
    "e.tar.gz, '', tar archive",
    "e.PQD, '', PQDIF",
    "e.osc, '', is not a COMTRADE record",
    "e.dat, '', e.cfg: no such file"
  })
  void otherFilesAreNamedForWhatTheyAre(String name, String content, String message)
      throws IOException {
    Path file = Files.writeString(folder.resolve(name), content, ISO_8859_1);
    assertThatThrownBy(() -> read(file)).hasMessageContaining(message);
  }
}
