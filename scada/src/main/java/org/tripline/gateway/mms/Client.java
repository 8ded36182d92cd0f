package org.tripline.gateway.mms;

import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the server keeps for one association. Only the thread whose turn it is changes it. */
final class Client {
  /** Room for what surrounds the items of a response. */
  private static final int ENVELOPE_BYTES = 48;

  final InetSocketAddress address;
  final int pduBytes;
  final Map<Name, VariableList> lists = new HashMap<>();
  final Map<ReportControl, Subscription> subscriptions = new LinkedHashMap<>();

  /** PDUs that go out ahead of the response. */
  final List<byte[]> notices = new ArrayList<>();

  /** Of its commands to breakers that are under way. */
  final List<BreakerCommands.Termination> terminations = new ArrayList<>();

  Client(InetSocketAddress address, int pduBytes) {
    this.address = address;
    this.pduBytes = pduBytes;
  }

  /** Whether it waits for anything that comes unasked. */
  boolean listens() {
    return !subscriptions.isEmpty() || !terminations.isEmpty();
  }

  int roomBytes() {
    return pduBytes - ENVELOPE_BYTES;
  }

  /** As many of the first items as fit in one response. */
  List<byte[]> page(List<byte[]> items) {
    int count = 0;
    for (int bytes = 0; count < items.size(); count++) {
      bytes += items.get(count).length;
      if (bytes > roomBytes()) {
        break;
      }
    }
    return items.subList(0, count);
  }

  String origin() {
    return "MMS "
        + NetUtil.toSocketAddressString(address.getAddress().getHostAddress(), address.getPort());
  }
}
