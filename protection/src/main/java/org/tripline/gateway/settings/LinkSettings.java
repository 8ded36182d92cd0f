package org.tripline.gateway.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.routable.Security;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;

/** A routed link to one or more other gateways, which all hear all that is sent on it. */
public record LinkSettings(
    @Setting(doc = "The names of the other gateways on it; by default the link's own name.")
        List<String> with,
    @Setting(doc = "One or two paths, by name. Each datagram is sent on both.")
        Map<String, Way> paths,
    @Setting(
            doc =
                "Whether each datagram is authenticated by HMAC-SHA-256, also encrypted by AES-GCM, or open to forgery.",
            orElse = "hmac")
        Security security,
    @Setting(
            doc =
                "The file that 'tripline keys' made, relative to this file, unless --keys names one. A reload reads it again.")
        @Nullable Path keys,
    @Setting(
            doc = "The DSCP of its datagrams; 46 is expedited forwarding.",
            orElse = "46",
            min = 0,
            max = 63)
        int dscp,
    @Setting(
            doc =
                "The rate at which a line's samples cross it: 80 a cycle by default, or 4800. Each gateway needs the same.",
            min = 4000,
            max = 4800)
        @Nullable Integer samplesPerSecond,
    @Setting(
            doc = "The first octet that the MAC covers: 2 or 0. Each gateway needs the same.",
            orElse = "2",
            min = 0,
            max = 2)
        int macFrom) {

  private static final int MOST_GATEWAYS = 8;

  /** One path. */
  public record Way(
      @Setting(
              doc =
                  "The address of this PC, or the multicast group, and the UDP port where datagrams arrive. The port is 102 if left out.")
          Endpoint listen,
      @Setting(doc = "Where each other gateway listens; by default the group of listen.")
          List<Endpoint> sendTo,
      @Setting(doc = "The interface for a multicast group.", key = "interface")
          @Nullable String interfaceName,
      @Setting(doc = "How many routers a datagram may pass.", orElse = "16", min = 1, max = 255)
          int ttl) {
    public Way {
      sendTo = sendTo.isEmpty() && listen.isGroup() ? List.of(listen) : sendTo;
      InvalidSetting.unless(
          !sendTo.isEmpty() && sendTo.size() <= MOST_GATEWAYS,
          "give send_to, with the address and port of each other gateway, at most "
              + MOST_GATEWAYS
              + ".");
      for (Endpoint far : sendTo) {
        InvalidSetting.unless(
            far.isGroup() || !far.equals(listen),
            "this is where this gateway itself listens. Give the other gateway's address.",
            "send_to");
        InvalidSetting.unless(
            !far.address().isAnyLocalAddress(),
            far + " is no place to send to. Give the other gateway's address.",
            "send_to");
        InvalidSetting.unless(
            far.address().getAddress().length == listen.address().getAddress().length,
            "one path cannot mix IPv4 and IPv6. Use the kind of listen.",
            "send_to");
      }
      InvalidSetting.unless(
          Set.copyOf(sendTo).size() == sendTo.size(),
          "an address is given twice. Remove one.",
          "send_to");
    }
  }

  public LinkSettings {
    InvalidSetting.unless(
        !paths.isEmpty() && paths.size() <= 2, "give one or two paths, such as A and B.", "paths");
    paths.keySet().forEach(path -> CrossChecks.requireName(path, "paths", path));
    InvalidSetting.unless(
        with.size() <= MOST_GATEWAYS, "give at most " + MOST_GATEWAYS + " gateways.", "with");
    with.forEach(gateway -> CrossChecks.requireName(gateway, "with"));
    InvalidSetting.unless(macFrom != 1, "use 2 or 0.", "mac_from");
    InvalidSetting.unless(
        samplesPerSecond == null || samplesPerSecond == 4000 || samplesPerSecond == 4800,
        "use 4000 or 4800.",
        "samples_per_second");
  }

  public List<String> gateways(String linkName) {
    return with.isEmpty() ? List.of(linkName) : with;
  }

  public int rate(double nominalHertz) {
    return Objects.requireNonNullElse(samplesPerSecond, (int) (80 * nominalHertz));
  }

  /** What a reload cannot change. */
  public List<Object> sockets(String linkName) {
    return List.of(linkName, gateways(linkName), List.copyOf(paths.entrySet()), dscp);
  }
}
