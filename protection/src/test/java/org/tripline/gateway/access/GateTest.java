package org.tripline.gateway.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.testing.Needs;
import org.tripline.testing.Ports;

class GateTest {
  @Test
  void cuttingAnOldConnectionSparesANewOneFromTheSamePort() throws IOException {
    String text =
        Examples.withoutServers(Examples.text("ehv200.yaml"))
            + "iec104: {port: "
            + Ports.free()
            + "}\n";
    Access access = Settings.parse(Needs.projectFile("examples/test.yaml"), text).iec104();
    InetSocketAddress from = new InetSocketAddress(InetAddress.getLoopbackAddress(), Ports.free());
    try (Gate gate = new Gate(access, refusal -> {})) {
      Socket old;
      try (Socket client = connect(from, access)) {
        old = gate.accept();
      }
      gate.cut(old);
      try (Socket client = connect(from, access)) {
        Socket next = gate.accept();
        gate.cut(old);
        assertThat(next.isClosed()).isFalse();
        gate.cut(next);
        assertThat(client.getInputStream().read()).isNegative();
      }
    }
  }

  /** It ends with a reset, which frees its port at once. */
  private static Socket connect(InetSocketAddress from, Access to) throws IOException {
    Socket client = new Socket();
    client.setSoLinger(true, 0);
    client.setSoTimeout(30_000);
    client.bind(from);
    client.connect(to.address());
    return client;
  }
}
