package org.tripline.gateway.iec104;

import java.io.EOFException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One reader of the events: a redundancy group, or an address that is in none. */
final class Peer {
  /** A group's transfer has moved to another address, or cut a connection off. */
  record Switchover(String group, String from, String to, boolean cutOff) {}

  private final @Nullable String group;
  private final List<String> hosts;
  private final Counters counters = new Counters();
  private @Nullable Link started;

  Peer(@Nullable String group, List<String> hosts) {
    this.group = group;
    this.hosts = hosts;
  }

  List<String> hosts() {
    return hosts;
  }

  Counters counters() {
    return counters;
  }

  /** Returns once that link is the only started one of its group. */
  synchronized @Nullable Switchover start(Link link) throws EOFException {
    if (group == null) {
      return null;
    } else if (link.isClosed()) {
      // It lost its turn while it waited, and must not take the winner with it.
      throw new EOFException();
    }
    Link before = started;
    started = link;
    if (before == null || before == link) {
      return null;
    }
    boolean cutOff = before.giveWay();
    return cutOff || !before.host().equals(link.host())
        ? new Switchover(group, before.host(), link.host(), cutOff)
        : null;
  }
}
