package org.tripline.gateway.iec104;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.tripline.gateway.settings.Iec104Settings;

/** Tells which peer an address belongs to. Any thread may use it. */
final class Peers {
  private final Map<InetAddress, Peer> grouped = new HashMap<>();

  /** The one that was last asked for comes last. */
  private final Map<String, Peer> lone = new LinkedHashMap<>(16, 0.75f, true);

  Peers(Iec104Settings settings) {
    settings
        .redundancyGroups()
        .forEach(
            (name, members) -> {
              Peer peer =
                  new Peer(
                      name, members.stream().map(one -> one.address().getHostAddress()).toList());
              members.forEach(one -> grouped.put(one.address(), peer));
            });
  }

  Set<String> groupedHosts() {
    return grouped.keySet().stream().map(InetAddress::getHostAddress).collect(Collectors.toSet());
  }

  synchronized Peer of(InetAddress address) {
    Peer peer = grouped.get(address);
    if (peer == null) {
      peer = lone.computeIfAbsent(address.getHostAddress(), host -> new Peer(null, List.of(host)));
      if (lone.size() > Positions.LIMIT_MASTERS) {
        lone.remove(lone.keySet().iterator().next());
      }
    }
    return peer;
  }
}
