package org.tripline.gateway.iec104;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.journal.Marks;
import org.tripline.testing.Certificates;

class TlsTest {
  @Test
  void onlyAMasterWithATrustedCertificateIsServed(@TempDir Path folder) throws Exception {
    Certificates certificates = new Certificates(folder);
    try (Rig rig =
            new Rig(
                "max_clients: 50, tls: " + certificates.settings(),
                new Journal(100, 1),
                new Marks(),
                folder);
        RawMaster silent = new RawMaster(rig.port)) {
      rig.count(3);
      for (SSLContext tls :
          Arrays.asList(certificates.withoutCertificate(), certificates.stranger(), null)) {
        assertThatThrownBy(() -> new Master(rig.port, "127.0.0.2", tls))
            .hasMessageContaining("ended after 0 values");
      }
      assertThat(rig.awaitAlarm("IEC 104 access")).contains("127.0.0.2 was refused by TLS");
      SSLContext trusted = certificates.trusted();
      try (Master master = new Master(rig.port, "127.0.0.2", trusted)) {
        assertThat(rig.counts(master)).containsExactly(1, 2, 3);
      }
      for (int cycle = 0; cycle < 20; cycle++) {
        try (Master master = new Master(rig.port, "127.0.0.2", trusted)) {
          assertThat(master.interrogate())
              .hasSameSizeAs(
                  rig.addresses.signals().stream().filter(one -> !one.isCounter()).toList());
        }
      }
    }
  }
}
