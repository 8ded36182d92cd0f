package org.tripline.gateway.settings;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.access.Access;
import org.tripline.gateway.access.ControlModel;
import org.tripline.gateway.access.Subnet;
import org.tripline.gateway.access.TlsSettings;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;

/** The MMS server. */
public record MmsSettings(
    @Setting(doc = Access.BIND_DOC, orElse = "127.0.0.1") Subnet bind,
    @Setting(doc = "Its TCP port.", orElse = "102", min = 1, max = 65_535) int port,
    @Setting(doc = Access.ALLOW_DOC) List<Subnet> allow,
    @Setting(doc = Access.CLIENTS_DOC, orElse = "16", min = 1, max = 100) int maxClients,
    @Setting(
            doc =
                "A client that has no report enabled, and sends nothing for this long, is cut off.",
            unit = Unit.SECONDS,
            orElse = "5 min",
            min = 1,
            max = 86_400)
        double idleTimeoutSeconds,
    @Setting(doc = "Mutual TLS.") @Nullable TlsSettings tls,
    @Setting(doc = "Whether commands are taken: directly, or after a select.", orElse = "off")
        ControlModel controls)
    implements Access {

  public MmsSettings {
    Access.check(bind, tls);
  }
}
