package org.tripline.gateway.mms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tripline.gateway.mms.RawClient.hex;
import static org.tripline.gateway.mms.RawClient.request;
import static org.tripline.gateway.mms.Rig.BUFFERED;
import static org.tripline.gateway.mms.Rig.COUNT;

import com.beanit.openiec61850.ClientSap;
import com.beanit.openiec61850.Fc;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.engine.Alarms;
import org.tripline.testing.Await;
import org.tripline.testing.Certificates;

class BadClientsTest {
  private static final String TRANSPORT_CONNECT = "0300001611e00000000100c0010dc2020001c1020001";
  private static final String BLOCK = "TriplineMN/LLN0$BR$brcbEvents02";

  @TempDir Path folder;

  @Test
  void aFloodFromOutsideTheAllowListIsRefusedWithOneAlarmThatClears() throws Exception {
    try (Rig rig = new Rig(folder, "ehv200", 100, ", allow: [127.0.0.2/31]")) {
      for (int attempt = 0; attempt < 100; attempt++) {
        assertThatThrownBy(rig::client).isInstanceOf(IOException.class);
      }
      assertThat(
              rig.client(rig.port, new ClientSap(new FromAddress("127.0.0.3"))).read(COUNT, Fc.ST))
          .isEqualTo(0L);
      assertThat(rig.awaitAlarm("MMS access")).contains("127.0.0.1 was refused", "allow");
      rig.pass(Duration.ofSeconds(31));
      Await.until(() -> rig.scada.alarms().standing().isEmpty());
      assertThat(rig.alarms).extracting(Alarms.Alarm::active).containsExactly(true, false);
    }
  }

  @Test
  void tlsLetsInOnlyAClientWithATrustedCertificate() throws Exception {
    Certificates certificates = new Certificates(folder);
    try (Rig rig = new Rig(folder, "ehv200", 100, ", tls: " + certificates.settings())) {
      for (SSLContext bad : List.of(certificates.withoutCertificate(), certificates.stranger())) {
        assertThatThrownBy(() -> rig.client(rig.port, new ClientSap(bad.getSocketFactory())))
            .isInstanceOf(IOException.class);
      }
      assertThat(rig.awaitAlarm("MMS access")).contains("TLS", "certificate");
      assertThatThrownBy(rig::client).isInstanceOf(IOException.class);

      MmsClient client =
          rig.client(rig.port, new ClientSap(certificates.trusted().getSocketFactory()));
      client.enable(BUFFERED);
      rig.count(1, 1);
      assertThat(client.await(1).get(0).values()).containsEntry(COUNT, 1L);
    }
  }

  @Test
  void silentClientsGiveUpTheirPlacesButOneThatWaitsForReportsStays() throws Exception {
    try (Rig rig = new Rig(folder, "ehv200", 100, ", max_clients: 3, idle_timeout: 60 s")) {
      MmsClient listening = rig.client();
      listening.enable(BUFFERED);
      listening.read(COUNT, Fc.ST);
      MmsClient idle = rig.client();
      Socket mute = rig.keep(connect(rig));
      assertThatThrownBy(rig::client).isInstanceOf(IOException.class);
      assertThat(rig.awaitAlarm("MMS access")).contains("max_clients");

      rig.pass(Duration.ofSeconds(11));
      assertThat(mute.getInputStream().read()).isNegative();
      assertThat(idle.read(COUNT, Fc.ST)).isEqualTo(0L);
      Await.until(
          () -> {
            rig.pass(Duration.ofSeconds(1));
            return !idle.association().isOpen();
          });
      rig.count(1, 1);
      assertThat(listening.await(1).get(0).values()).containsEntry(COUNT, 1L);
    }
  }

  @Test
  void aClientThatStopsReadingHoldsUpNobodyAndLosesNothing() throws Exception {
    try (Rig rig = new Rig(folder)) {
      MmsClient other = rig.client();
      other.enable(BUFFERED);
      RawClient stalled = rig.keep(new RawClient(rig.port));
      stalled.ask(RawClient.write(BLOCK + "$RptEna", MmsData.flag(true)));
      // Each answer is some 40 kB, which soon fills both ends' socket buffers.
      byte[] read =
          RawClient.read(Collections.nCopies(15, "TriplineMN/LLN0").toArray(String[]::new));
      for (int n = 0; n < 100; n++) {
        stalled.send(read);
      }
      Await.until(
          () -> {
            rig.pass(Duration.ofMillis(10));
            return rig.scada.alarms().stands("MMS client");
          });
      assertThat(rig.awaitAlarm("MMS client")).contains("127.0.0.1 has stopped reading");

      rig.count(1, 200);
      assertThat(ReportsTest.counts(other.await(200))).isEqualTo(ReportsTest.range(1, 200));
      assertThat(other.read("TriplineMN/LLN0.brcbEvents02.Owner", Fc.BR)).isEqualTo("7f000001");

      Await.until(
          () -> {
            rig.pass(Duration.ofMillis(500));
            return !rig.scada.alarms().stands("MMS client");
          });
      MmsClient back = rig.client();
      back.awaitRead("TriplineMN/LLN0.brcbEvents02.RptEna", Fc.BR, false);
      back.enable("TriplineMN/LLN0.brcbEvents02");
      assertThat(ReportsTest.counts(back.await(200))).isEqualTo(ReportsTest.range(1, 200));
    }
  }

  @ParameterizedTest
  @CsvSource({"true, 3", "false, 5"})
  void onlyABrokenConnectionGetsAgainWhatItMayNotHaveRead(boolean reset, long first)
      throws Exception {
    try (Rig rig = new Rig(folder)) {
      FromAddress sockets = new FromAddress("127.0.0.1");
      MmsClient client = rig.client(rig.port, new ClientSap(sockets));
      client.enable(BUFFERED);
      rig.count(1, 2);
      client.await(2);
      client.read(COUNT, Fc.ST);
      client.read(COUNT, Fc.ST);
      rig.count(3, 4);
      client.await(4);
      sockets.last().setSoLinger(reset, 0);
      sockets.last().close();

      MmsClient back = rig.client();
      back.awaitRead(BUFFERED + ".RptEna", Fc.BR, false);
      rig.count(5, 5);
      back.enable(BUFFERED);
      assertThat(ReportsTest.counts(back.await((int) (6 - first))))
          .isEqualTo(ReportsTest.range(first, 5));
    }
  }

  @Test
  void malformedRequestsAreRejectedAndTheAssociationGoesOn() throws Exception {
    try (Rig rig = new Rig(folder)) {
      RawClient client = rig.keep(new RawClient(rig.port));
      byte[] nested = MmsData.flag(true);
      for (int level = 0; level < 14_000; level++) {
        nested = Ber.of(MmsData.STRUCTURE, nested);
      }
      String invalidArgument = "a406800107810104";
      assertThat(client.ask(RawClient.write(BLOCK + "$RptID", nested))).isEqualTo(invalidArgument);
      assertThat(client.ask(RawClient.write(BLOCK + "$RptID", hex("8a847ffffff0"))))
          .isEqualTo(invalidArgument);
      assertThat(client.ask(request(hex("a400")))).isEqualTo(invalidArgument);
      assertThat(client.ask(hex("a000"))).isEqualTo("a403850101");
      assertThat(client.ask(hex("a100"))).isEqualTo("a403850100");

      assertThat(rig.awaitAlarm("MMS requests")).contains("127.0.0.1", "deeper");
      assertThat(client.ask(RawClient.read("TriplineMN/RDRE1$ST$FltNum$stVal"))).endsWith("850100");
    }
  }

  @Test
  void mutatedRequestsAreEachAnswered() throws Exception {
    byte[] oper =
        Ber.of(
            MmsData.STRUCTURE,
            hex("830101a2068501028901418601019108000000000000000083010084020600"));
    byte[] own = Name.parse("TriplineMN/LLN0$Own").encode();
    byte[] file = Ber.of(0xA0, Ber.text(0x19, "/COMTRADE/a.cfg"));
    List<byte[]> valid =
        List.of(
            RawClient.read("TriplineMN/LLN0$ST", BLOCK),
            request(
                Ber.of(
                    0xA4,
                    hex("800101"),
                    Ber.of(0xA1, Ber.of(0xA1, Name.parse("TriplineMN/LLN0$Events").encode())))),
            AlternateAccessTest.read(
                "TriplineMN/PTRC1", AlternateAccessTest.components("ST", "Tr", "q")),
            RawClient.write(BLOCK + "$OptFlds", hex("8403067f80")),
            RawClient.write(BLOCK + "$EntryID", MmsData.entryId(0)),
            RawClient.write("TriplineMN/RDRE1$CO$RcdTrg$Oper", oper),
            request(
                Ber.of(
                    0xA1,
                    hex("a003800100"),
                    Ber.of(0xA1, Ber.text(0x81, "TriplineMN")),
                    Ber.text(0x82, "RDRE1"))),
            request(Ber.of(0xA6, Ber.of(0xA0, Name.parse("TriplineMN/PTRC1").encode()))),
            request(Ber.of(0xAB, own, RawClient.variables("TriplineMN/PTRC1$ST$Tr"))),
            request(Ber.of(0xAC, own)),
            request(Ber.of(0xAD, hex("800100"), Ber.of(0xA1, own))),
            request(Ber.of(0xBF4D, file)),
            request(Ber.of(0xBF48, file, hex("810100"))),
            request(hex("9f490101")),
            request(hex("9f4a0101")));
    try (Rig rig = new Rig(folder, "ehv200", 100, ", controls: direct")) {
      Files.writeString(Files.createDirectories(rig.scada.records()).resolve("a.cfg"), "text");
      RawClient client = rig.keep(new RawClient(rig.port));
      for (byte[] pdu : valid) {
        assertThat(client.ask(pdu)).startsWith("a1");
      }
      Random random = new Random(61_850);
      for (int round = 0; round < Integer.getInteger("tripline.mutants", 10_000); round++) {
        byte[] pdu = valid.get(round % valid.size());
        Ber.Element whole = Ber.element(pdu, 0, pdu.length);
        byte[] mutant =
            Ber.of(0xA0, mutate(Arrays.copyOfRange(pdu, whole.from(), whole.to()), random));
        String answer = client.ask(mutant);
        // LastApplError comes ahead of its response.
        assertThat(answer.startsWith("a3") ? client.receive() : answer).matches("a[124].*");
      }
      assertThat(rig.alarms).extracting(Alarms.Alarm::source).containsExactly("MMS requests");
    }
  }

  @Test
  void mutatedHandshakesEndTheirOwnConnectionOnly() throws Exception {
    try (Rig rig = new Rig(folder)) {
      MmsClient other = rig.client();
      other.enable(BUFFERED);
      byte[] valid = conversation("0001");
      Random random = new Random(102);
      for (int round = 0; round < Integer.getInteger("tripline.mutants", 2000); round++) {
        talk(rig, mutate(valid, random));
      }
      rig.count(1, 1);
      assertThat(other.await(1).get(0).values()).containsEntry(COUNT, 1L);
      assertThat(rig.alarms)
          .extracting(Alarms.Alarm::source)
          .contains("MMS requests")
          .doesNotContain("MMS server")
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void aHugeLengthBelowMmsIsRefusedBeforeTheLibrarySeesIt() throws Exception {
    try (Rig rig = new Rig(folder)) {
      talk(
          rig,
          hex(
              TRANSPORT_CONNECT
                  + associate("0001")
                  + data("01000100610d300b020103a006a0847ffffff0")));
      assertThat(rig.awaitAlarm("MMS requests")).contains("a length does not fit");
    }
  }

  @Test
  void anySelectorAndLongLengthsWillDoAndAReleaseIsAnswered() throws Exception {
    try (Rig rig = new Rig(folder);
        Tap tap = new Tap(rig.port, Tap.MMS, folder.resolve("mms.pcap"));
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), tap.port())) {
      socket.getOutputStream().write(conversation("0102"));
      socket.getInputStream().readAllBytes();
      assertThat(tap.tshark("mms.vendorName", "mms.vendorName"))
          .containsExactly(List.of("Tripline"));
      assertThat(tap.tshark("acse.rlre_element", "frame.number")).hasSize(1);
      assertThat(tap.malformed()).isEmpty();
    }
  }

  @Test
  void aClientWithTooSmallAPduIsToldSo() throws Exception {
    try (Rig rig = new Rig(folder)) {
      ClientSap tiny = new ClientSap();
      tiny.setMaxMmsPduSize(500);
      assertThatThrownBy(() -> rig.client(rig.port, tiny)).hasMessageContaining("initiate");
      assertThat(rig.awaitAlarm("MMS access")).contains("1000 bytes");
    }
  }

  @Test
  void closingEndsEveryThreadClearsTheAlarmsAndFreesThePort() throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    try (Rig rig = new Rig(folder)) {
      RawClient client = rig.keep(new RawClient(rig.port));
      client.ask(RawClient.write(BLOCK + "$RptEna", MmsData.flag(true)));
      client.ask(hex("a000"));
      rig.keep(connect(rig));
      rig.server.close();
      assertThat(rig.scada.alarms().standing()).isEmpty();
      for (int reload = 0; reload < 20; reload++) {
        try (MmsServer next = new MmsServer(rig.scada, rig.scada.settings().mms())) {
          rig.keep(new RawClient(rig.port));
        }
      }
    }
    Await.until(
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(
                    thread ->
                        !before.contains(thread)
                            && thread.getName().matches("(mms|openiec61850|Thread)-.*")));
  }

  /** Connect, associate, identify, conclude and release. */
  private static byte[] conversation(String sessionSelector) {
    return hex(
        TRANSPORT_CONNECT
            + associate(sessionSelector)
            + data("01000100" + presentation(3, "a08200050201078200"))
            + data("01000100" + presentation(3, "8b00"))
            + data(wrap("09", wrap("c1", presentation(1, "6203800100")))));
  }

  private static String associate(String sessionSelector) {
    String acse =
        wrap(
            "60",
            "a107060528ca220203"
                + wrap(
                    "be",
                    wrap("28", "020103" + wrap("a0", "a881" + RawClient.INITIATE.substring(2)))));
    String contexts = "a423300f0201010604520100013004060251013010020103060528ca220201300406025101";
    String connect = wrap("31", "a003800101" + wrap("a2", contexts + presentation(1, acse)));
    return data(
        wrap("0d", "050613010016010214020002" + wrap("34", sessionSelector) + wrap("c1", connect)));
  }

  private static String presentation(int context, String pdu) {
    return wrap("61", wrap("30", "02010" + context + wrap("a0", pdu)));
  }

  /** With a length of one byte, which is all that these need. */
  private static String wrap(String tag, String content) {
    return tag + HexFormat.of().toHexDigits((byte) (content.length() / 2)) + content;
  }

  private static String data(String content) {
    return "0300"
        + HexFormat.of().toHexDigits((short) (7 + content.length() / 2))
        + "02f080"
        + content;
  }

  private static byte[] mutate(byte[] valid, Random random) {
    byte[] bytes = valid.clone();
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int at = random.nextInt(bytes.length);
      int[] choices = {
        random.nextInt(256), bytes[at] + 1, bytes[at] - 1, bytes[at] ^ 0x20, 0, 0x80, 0x84, 0xFF
      };
      bytes[at] = (byte) choices[random.nextInt(choices.length)];
    }
    return random.nextInt(10) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }

  /** Sends it all, and waits for the server to hang up. */
  private static void talk(Rig rig, byte[] bytes) throws IOException {
    try (Socket socket = connect(rig)) {
      socket.getOutputStream().write(bytes);
      socket.shutdownOutput();
      socket.getInputStream().readAllBytes();
    } catch (SocketException reset) {
      // It hung up with some bytes unread.
    }
  }

  private static Socket connect(Rig rig) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), rig.port);
    socket.setSoTimeout(30_000);
    return socket;
  }
}
