package org.tripline.gateway.mms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.gateway.mms.RawClient.hex;
import static org.tripline.gateway.mms.RawClient.request;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.tripline.gateway.access.ControlModel;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.journal.Marks;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.Controls;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Scada;
import org.tripline.gateway.station.Station;
import org.tripline.testing.Pieces;
import org.tripline.testing.Target;

/** MMS for the fuzzer, without sockets. */
public final class MmsTargets {
  private MmsTargets() {}

  /** The bytes of a connection, through the screen; and the same as an Initiate. */
  public static final class Layers implements Target {
    @Override
    public List<byte[]> seeds() {
      return List.of(
          hex(RawClient.INITIATE),
          hex(
              // A transport request, a session connect, data in two parts, and a finish.
              "0300000e09e00000000100c0010a"
                  + "0300001402f0800d0b14020002c1053103800101"
                  + "0300000b02f00001000100"
                  + "0300001202f08061093007020103a0028b00"
                  + "0300000902f0800900"));
    }

    @Override
    public void take(byte[] input) throws IOException {
      try {
        new Initiation(input).response();
      } catch (ProtocolException refused) {
        // It may yet be a stream.
      }
      Screen screen = new Screen(new ByteArrayInputStream(input), OutputStream.nullOutputStream());
      try {
        while (true) {
          assertThat(screen.next().length).isLessThanOrEqualTo(0xFFFF);
        }
      } catch (ProtocolException | EOFException ended) {
        // Every stream ends in one of these.
      }
    }
  }

  /** The requests of one association, served from a station. */
  public static final class Services implements Target {
    private final Scada scada;
    private final Commands commands;
    private final Directory directory;

    public Services(Path folder) throws IOException {
      Settings settings = Examples.settings("ehv200");
      Station station = new Station(new Model(settings), new Journal(100, 1));
      Marks marks = new Marks();
      Controls controls =
          new Controls(station, marks, settings.operation(), operation -> {}, name -> {});
      scada = new Scada(settings, station, controls, marks, new Alarms(alarm -> {}), folder);
      commands = new Commands(controls, ControlModel.DIRECT, () -> 0);
      directory = new Directory(scada, commands, () -> 0);
      Files.writeString(folder.resolve("one.cfg"), "a record");
    }

    @Override
    public List<byte[]> seeds() {
      String block = "TriplineMN/LLN0$BR$brcbEvents01$";
      String count = "TriplineMN/RDRE1$ST$FltNum";
      byte[] list = Name.parse("TriplineMN/LLN0$mine").encode();
      byte[] file = Ber.of(0xA0, Ber.text(0x19, "COMTRADE/one.cfg"));
      byte[] on = Ber.flag(0x83, true);
      return List.of(
          request(Ber.of(0x82)),
          request(Ber.of(0xA1, hex("a003800100"), Ber.of(0xA1, Ber.text(0x81, "TriplineMN")))),
          request(Ber.of(0xA6, Ber.of(0xA0, Name.parse(count).encode()))),
          RawClient.read(count, block + "RptID"),
          AlternateAccessTest.read(
              "TriplineMN/RDRE1", AlternateAccessTest.components("ST", "FltNum", "q")),
          RawClient.write(
              "TriplineMN/RDRE1$CO$RcdTrg$Oper",
              hex("a21e830101a205850103890086010091080000000000000000830100" + "84020600")),
          Pieces.join(
              List.of(
                  RawClient.write(block + "EntryID", hex("89080000000000000001")),
                  RawClient.write(block + "OptFlds", hex("8403067f80")),
                  RawClient.write(block + "IntgPd", hex("860203e8")),
                  RawClient.write(block + "RptEna", on),
                  RawClient.write(block + "GI", on))),
          Pieces.join(
              List.of(
                  request(Ber.of(0xAB, list, RawClient.variables(count))),
                  request(Ber.of(0xAC, list)),
                  request(Ber.of(0xA4, Ber.of(0xA1, Ber.of(0xA1, list)))),
                  request(Ber.of(0xAD, Ber.of(0xA1, list))))),
          Pieces.join(
              List.of(
                  request(Ber.of(0xBF4D)),
                  request(Ber.of(0xBF48, file, Ber.number(0x81, 0))),
                  request(Ber.number(0x9F49, 1)),
                  request(Ber.number(0x9F4A, 1)))));
    }

    @Override
    public void take(byte[] input) throws IOException {
      Client client =
          new Client(
              new InetSocketAddress(InetAddress.getLoopbackAddress(), 1),
              Initiation.LEAST_PDU_BYTES);
      try (RecordFiles files = new RecordFiles(scada.records(), client)) {
        Requests requests =
            new Requests(client, new ModelServices(directory, client), files, why -> {});
        for (byte[] pdu : Pieces.split(input)) {
          Optional<byte[]> answer = requests.answer(pdu);
          if (answer.isPresent()) {
            Ber.check(answer.get(), 0, answer.get().length, Requests.LIMIT_LEVELS);
          }
          for (Subscription subscription : client.subscriptions.values()) {
            subscription.report(
                report -> Ber.check(report, 0, report.length, Requests.LIMIT_LEVELS));
          }
        }
      } finally {
        directory.reportControls.forEach(block -> block.release(client));
        commands.release(client);
      }
    }
  }
}
