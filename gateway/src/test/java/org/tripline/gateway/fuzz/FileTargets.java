package org.tripline.gateway.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import java.util.zip.GZIPOutputStream;
import org.tripline.comtrade.ComtradeReader;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.capture.BusCapture;
import org.tripline.ethernet.capture.CaptureReader;
import org.tripline.ethernet.capture.PcapWriter;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.journal.JournalFiles;
import org.tripline.gateway.journal.Store;
import org.tripline.gateway.scl.SettingsImport;
import org.tripline.gateway.settings.Settings;
import org.tripline.grid.CaseReader;
import org.tripline.grid.Grid;
import org.tripline.grid.SequenceData;
import org.tripline.input.UserFiles;
import org.tripline.scl.SclFile;
import org.tripline.testing.Needs;
import org.tripline.testing.Pieces;
import org.tripline.testing.Target;

/** The readers of files. */
final class FileTargets {

  private static final String CFG =
      """
      Station,Relay%s
      3,2A,1D
      1,M IA,A,,kA,0.5,1,0,-32767,32767%s
      2,M VA,A,,V,2,0,10,-32767,32767%2$s
      1,Trip,%s0
      50
      %s
      01/02/2020,03:04:05.000000
      01/02/2020,03:04:05.001000
      %s
      """;

  private static final String ROWS = "1,0,10,-20,0\n2,250,,30,1\n3,500,12,99999,1\n";

  /** Settings name other files, and the fuzzer is to stay in its own folder. */
  private static final Pattern OTHER_FOLDER = Pattern.compile("(?m)^(?!#).*([\\s\"'.:]/|\\\\)");

  private interface Reader {
    void read(byte[] input) throws IOException;
  }

  private record Of(List<byte[]> seeds, Reader reader) implements Target {
    @Override
    public void take(byte[] input) throws IOException {
      reader.read(input);
    }
  }

  private FileTargets() {}

  static Target capture(Path folder) throws IOException {
    Path file = folder.resolve("capture");
    try (PcapWriter writer = new PcapWriter(file)) {
      FrameTargets.traffic("ehv200", FrameHeader.SV, 2)
          .forEach(frame -> writer.onFrame(frame, frame.length, 1));
    }
    byte[] pcap = Files.readAllBytes(file);
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(pcap);
    }
    byte[] pcapng =
        hex(
            // A section, an interface with its time resolution, and two kinds of packet.
            "0a0d0d0a 1c000000 4d3c2b1a 01000000 ffffffffffffffff 1c000000"
                + "01000000 20000000 01000000 00000100 09000100 09000000 00000000 20000000"
                + "06000000 30000000 00000000 01000000 02000000 10000000 10000000"
                + "010ccd040001 020000000001 88ba4001 30000000"
                + "03000000 20000000 10000000 010ccd040001 020000000001 88ba4001 20000000");
    return new Of(
        List.of(pcap, zipped.toByteArray(), pcapng),
        input -> {
          CaptureReader.recognises(Files.write(file, input));
          CaptureReader.read(
              file,
              (frame, length, nanos) -> assertThat(length).isBetween(0, frame.length),
              warning -> {});
          BusCapture.read(file, frame -> assertThat(frame.number()).isPositive(), warning -> {});
        });
  }

  /** One piece is a CFF file, and two are a CFG and its DAT. */
  static Target comtrade(Path folder) {
    String ratios = ",2000,1,S";
    String ascii = CFG.formatted(",1999", ratios, ",,", "2\n4000,2\n2000,3", "ASCII\n1");
    List<byte[]> seeds = new ArrayList<>();
    seeds.add(pair(CFG.formatted("", "", "", "1\n4000,3", "ASCII"), text(ROWS)));
    seeds.add(pair(ascii, text(ROWS)));
    seeds.add(text("--- file type: CFG ---\n" + ascii + "--- file type: DAT ASCII ---\n" + ROWS));
    for (String type : List.of("BINARY", "BINARY32", "FLOAT32")) {
      String values = type.equals("BINARY") ? "0100 0080" : "0000803f 00000080";
      seeds.add(
          pair(
              CFG.formatted(",2013", ratios, ",,", "0\n0,2", type + "\n1\n0,0\n0,0"),
              hex("01000000 00000000" + values + "0100 02000000 fa000000" + values + "0000")));
    }
    return new Of(
        seeds,
        input -> {
          List<byte[]> pieces = Pieces.split(input);
          Path file = folder.resolve(pieces.size() == 1 ? "one.cff" : "two.cfg");
          if (pieces.size() > 1) {
            Files.write(folder.resolve("two.dat"), pieces.get(1));
          }
          ComtradeReader.read(Files.write(file, pieces.get(0)), null, warning -> {})
              .durationSeconds();
        });
  }

  static Target scl(Path folder) throws IOException {
    return new Of(
        examples("station.scd"),
        input -> {
          Path file = Files.write(folder.resolve("station.scd"), input);
          List<org.tripline.scl.Block> streams = SclFile.read(file).streams();
          if (!streams.isEmpty()) {
            SettingsImport.write(file, streams, null, warning -> {});
          }
        });
  }

  static Target settings(Path folder) throws IOException {
    Files.write(folder.resolve("station.scd"), examples("station.scd").get(0));
    return new Of(
        examples("{ehv200,uhv600r,feeder,feeder-west,field-220kv,bay}.yaml"),
        input -> {
          if (OTHER_FOLDER.matcher(UserFiles.decode(input, UserFiles.WESTERN)).find()) {
            return;
          }
          Settings settings = Settings.load(Files.write(folder.resolve("settings.yaml"), input));
          settings.tripBlocks();
          settings.streamSpecs();
        });
  }

  static Target matpower(Path folder) throws IOException {
    return new Of(
        examples("ieee14.m"),
        input -> CaseReader.read(Files.write(folder.resolve("case.m"), input)));
  }

  static Target sequence(Path folder) throws IOException {
    Grid grid = CaseReader.read(Needs.projectFile("examples/ieee14.m"));
    return new Of(
        examples("ieee14-sequence.m"),
        input ->
            SequenceData.read(Files.write(folder.resolve("sequence.m"), input), grid)
                .assumptions());
  }

  /** A line that starts with a brace is given its checksum, which no fuzzer would find. */
  static Target journal(Path folder) throws IOException {
    JournalFiles files = new JournalFiles(folder);
    Path file = Files.createDirectories(files.folder()).resolve("000000000000001.log");
    return new Of(
        List.of(
            text(
                """
                tripline journal 1
                {"seq":1,"ns":5,"sync":true,"text":"trip","fields":{"type":"trip","amps":[1,2.5]},\
                "changes":[{"point":"MN/PTRC1.Tr","value":1.0,"valid":true,"test":false}]}
                {"seq":2,"ns":6,"sync":false,"text":"start","fields":{},"changes":[]}
                """)),
        input -> {
          String lines = new String(input, StandardCharsets.ISO_8859_1);
          Files.writeString(
              file,
              lines.lines().map(FileTargets::checked).collect(Collectors.joining("\n")),
              StandardCharsets.ISO_8859_1);
          files.read(FileTargets::requireWhole, warning -> {});
          new Store(folder, 1 << 20, 10, warning -> {}).close();
        });
  }

  static Target state(Path folder) {
    return new Of(
        List.of(text("{\"version\": 1, \"marks\": {\"mode\": 1, \"IEC 104 ::1\": 2000001}}")),
        input -> {
          Files.write(folder.resolve("state.json"), input);
          new Store(folder, 1 << 20, 10, warning -> {}).close();
        });
  }

  private static void requireWhole(Entry entry) {
    assertThat(entry).hasNoNullFieldsOrProperties();
    entry.changes().forEach(change -> assertThat(change.point()).isNotNull());
  }

  private static String checked(String line) {
    CRC32C crc = new CRC32C();
    crc.update(line.getBytes(StandardCharsets.ISO_8859_1));
    return line.startsWith("{")
        ? HexFormat.of().toHexDigits((int) crc.getValue()) + " " + line
        : line;
  }

  private static List<byte[]> examples(String glob) throws IOException {
    Map<Path, byte[]> files = new TreeMap<>();
    try (var found = Files.newDirectoryStream(Needs.projectFile("examples"), glob)) {
      for (Path file : found) {
        files.put(file, Files.readAllBytes(file));
      }
    }
    return List.copyOf(files.values());
  }

  private static byte[] pair(String cfg, byte[] dat) {
    return Pieces.join(List.of(text(cfg), dat));
  }

  private static byte[] text(String text) {
    return text.getBytes(UTF_8);
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }
}
