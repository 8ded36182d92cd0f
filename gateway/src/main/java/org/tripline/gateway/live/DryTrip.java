package org.tripline.gateway.live;

import org.tripline.ethernet.PrpLink;
import org.tripline.ethernet.linux.PacketSocket;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.GoosePublisher;

/**
 * Sends trips on a socket that is bound to no interface, where the kernel refuses them. That keeps
 * the sending code compiled and in the processor's caches. It belongs to one thread.
 */
final class DryTrip implements AutoCloseable {
  private final PacketSocket nowhere = PacketSocket.unbound();
  private final GoosePublisher publisher;
  private int states;

  DryTrip(Settings settings) {
    publisher =
        new GoosePublisher(
            Rehearsal.line().tripBlocks().values().iterator().next(),
            settings.prpInterface() == null ? nowhere : new PrpLink(nowhere, nowhere));
  }

  void send(long nowNanos) {
    publisher.publish(states++, true, nowNanos, true, nowNanos);
  }

  @Override
  public void close() {
    nowhere.close();
  }
}
