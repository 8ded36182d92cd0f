package org.tripline.gateway.access;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.InvalidSetting;

/** Where a server listens, and whom it lets in. */
public interface Access {
  String BIND_DOC = "The local address to listen on; 0.0.0.0 is every one.";
  String ALLOW_DOC =
      "The addresses and subnets, such as 10.1.0.0/16, that may connect; by default any.";
  String CLIENTS_DOC = "How many clients may be connected at once.";

  Subnet bind();

  int port();

  List<Subnet> allow();

  int maxClients();

  @Nullable TlsSettings tls();

  default InetSocketAddress address() {
    return new InetSocketAddress(bind().address(), port());
  }

  default boolean allows(InetAddress client) {
    return allow().isEmpty() || allow().stream().anyMatch(subnet -> subnet.contains(client));
  }

  /** The checks that the settings of a SCADA server share. */
  static void check(Subnet bind, @Nullable TlsSettings tls) {
    InvalidSetting.unless(bind.isOneAddress(), "give one address, not a subnet.", "bind");
    InvalidSetting.unless(
        tls == null || tls.clients() != null,
        "'clients' is missing. Add the certificates that clients must show.",
        "tls");
  }
}
