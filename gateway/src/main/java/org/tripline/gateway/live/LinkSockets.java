package org.tripline.gateway.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.linux.LoopSocket;
import org.tripline.ethernet.linux.PacketSocket;
import org.tripline.ethernet.linux.UdpSocket;
import org.tripline.ethernet.routable.Datagrams;
import org.tripline.gateway.link.RoutedLink;
import org.tripline.gateway.settings.Endpoint;
import org.tripline.gateway.settings.LinkSettings;
import org.tripline.input.BadInputException;

/** The UDP sockets of the links. They belong to the first loop. */
final class LinkSockets implements AutoCloseable {
  /** A longer pause between frames of the process bus was a stall of the loop. */
  private static final long STALL_NANOS = 2_000_000;

  private final List<UdpSocket> sockets = new ArrayList<>();

  /** Opens them. */
  RoutedLink over(Link bus, SettingsFile file) {
    return new RoutedLink(
        bus, file.settings(), file.keys(), (link, path) -> open(file, link, path), new WallClock());
  }

  private Datagrams open(SettingsFile file, String name, String path) {
    LinkSettings link = Objects.requireNonNull(file.settings().links().get(name));
    LinkSettings.Way way = Objects.requireNonNull(link.paths().get(path));
    try {
      UdpSocket socket =
          new UdpSocket(
              way.listen().socketAddress(),
              way.sendTo().stream().map(Endpoint::socketAddress).toList(),
              way.interfaceName(),
              link.dscp(),
              way.ttl());
      sockets.add(socket);
      return socket;
    } catch (BadInputException e) {
      close();
      throw new BadInputException(
          file.path(), "links." + name + ".paths." + path + ": " + e.getMessage());
    }
  }

  /** All that the loop is to watch. */
  List<LoopSocket> with(List<PacketSocket> bus) {
    List<LoopSocket> all = new ArrayList<>(sockets);
    bus.forEach(socket -> all.add(sockets.isEmpty() ? socket : new AfterLinks(socket)));
    return all;
  }

  @Override
  public void close() {
    sockets.forEach(UdpSocket::close);
  }

  /** After a stall the far samples go first, or ours would run ahead of them by the stall too. */
  private final class AfterLinks implements LoopSocket {
    private final PacketSocket bus;
    private long drainedNanos;

    AfterLinks(PacketSocket bus) {
      this.bus = bus;
    }

    @Override
    public int drain(long nowNanos) {
      for (int i = 0; nowNanos - drainedNanos > STALL_NANOS && i < sockets.size(); i++) {
        sockets.get(i).drain(nowNanos);
      }
      drainedNanos = nowNanos;
      return bus.drain(nowNanos);
    }

    @Override
    public int fd() {
      return bus.fd();
    }

    @Override
    public void clearError() {
      bus.clearError();
    }

    @Override
    public void discardWaiting() {
      bus.discardWaiting();
    }
  }
}
