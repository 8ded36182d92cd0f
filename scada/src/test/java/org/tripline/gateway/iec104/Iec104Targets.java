package org.tripline.gateway.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.tripline.gateway.access.Gate;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.server.ServerAlarms;
import org.tripline.gateway.settings.Iec104Settings;
import org.tripline.gateway.settings.Settings;
import org.tripline.testing.Ports;
import org.tripline.testing.Target;

/** IEC 104 for the fuzzer. */
public final class Iec104Targets {
  private Iec104Targets() {}

  /** The bytes of a connection, through the link's own checks. */
  public static final class Frames implements Target {
    private final Iec104Settings settings =
        Settings.parse(Path.of("rig.yaml"), Rig.text("port: " + Ports.free())).iec104();
    private final Gate gate = new Gate(settings, refusal -> {});
    private final ServerAlarms troubles =
        new ServerAlarms("IEC 104", new Alarms(alarm -> {}), () -> 0);

    public Frames() throws IOException {}

    @Override
    public List<byte[]> seeds() {
      return List.of(
          RawMaster.bytes(
              RawMaster.STARTDT
                  + "680e00000000"
                  + RawMaster.INTERROGATION
                  + "680401000000"
                  + RawMaster.TESTFR
                  + RawMaster.STOPDT));
    }

    @Override
    public void take(byte[] input) throws IOException {
      InputStream in = new ByteArrayInputStream(input);
      try (Socket socket =
          new Socket() {
            @Override
            public InputStream getInputStream() {
              return in;
            }

            @Override
            public InetAddress getInetAddress() {
              return InetAddress.getLoopbackAddress();
            }
          }) {
        Link link = new Link(socket, gate, settings, troubles, () -> 0);
        link.attach(null);
        // Nothing was sent, so the library would close on a frame that acknowledges anything.
        for (byte[] frame = link.nextFrame();
            (frame[4] | frame[5]) == 0;
            frame = link.nextFrame()) {
          assertThat(frame).hasSize(2 + (frame[1] & 0xFF));
        }
      } catch (ProtocolException | EOFException ended) {
        // A stream may end in either.
      }
    }

    @Override
    public void close() throws IOException {
      gate.close();
    }
  }

  /** One ASDU to a running server, over loopback. It must answer or cut us off, and not fail. */
  public static final class Requests implements Target {
    /** Of a reserved type, so that its mirror marks the end of the answer before it. */
    private static final String MARKER = "c801060001005a5a5a";

    private static final int LONGEST_BYTES = 249;

    private final Rig rig = new Rig("controls: direct");
    private RawMaster master = RawMaster.started(rig.port);

    public Requests() throws IOException {}

    @Override
    public List<byte[]> seeds() {
      List<String> seeds =
          new ArrayList<>(
              List.of(
                  RawMaster.INTERROGATION,
                  "660105000100" + address(rig.address(rig.trip)),
                  "640106000100 000000 15",
                  "650106000100 000000 45",
                  "670106000100 000000 0000000c01071a",
                  "6b0106000100 000000 0100 0000000c01071a"));
      for (Signal signal : rig.addresses.signals()) {
        if (!signal.commands().isEmpty()) {
          seeds.add("2d0106000100" + address(signal.address()) + "01");
          seeds.add("310106000100" + address(signal.address()) + "010000");
        }
      }
      return seeds.stream().map(RawMaster::bytes).toList();
    }

    @Override
    public void take(byte[] input) throws IOException {
      try {
        master.request(HexFormat.of().formatHex(input, 0, Math.min(input.length, LONGEST_BYTES)));
        master.request(MARKER);
        while (!master.asdu().matches("c8.*5a5a5a")) {
          master.acknowledge();
        }
      } catch (EOFException | SocketException cut) {
        master.close();
        master = RawMaster.started(rig.port);
      }
      assertThat(rig.alarms.standing()).doesNotContainKey("IEC 104 server");
      rig.raised.clear();
    }

    @Override
    public void close() throws IOException {
      master.close();
      rig.close();
    }

    private static String address(int address) {
      return "%06x".formatted(Integer.reverseBytes(address) >>> 8);
    }
  }
}
