package org.tripline.gateway.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.ethernet.routable.Datagrams;
import org.tripline.ethernet.routable.Keys;
import org.tripline.gateway.function.Routed;
import org.tripline.gateway.settings.Routes;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.GooseFrame;
import org.tripline.sv.SvFrame;

/**
 * The process bus and the routed links to other gateways, as one link. What the settings expect
 * from another gateway is taken from that gateway's datagrams alone, and nothing else is taken from
 * them. It belongs to one loop, and allocates nothing there but what a cipher does.
 */
public final class RoutedLink implements Link {
  /** Opens one path's socket. */
  public interface Opener {
    Datagrams open(String link, String path);
  }

  final LinkTime time;
  final Trunk[] trunks;

  private final Link bus;
  private final FrameHeader header = new FrameHeader();
  private final GooseFrame goose = new GooseFrame();
  private final SvFrame samples = new SvFrame();
  private FrameHandler handler = (frame, length, nowNanos) -> {};

  /** The keys are by the link's name. */
  public RoutedLink(
      Link bus, Settings settings, Map<String, Keys> keys, Opener opener, LongSupplier epochNanos) {
    this.bus = bus;
    time = new LinkTime(epochNanos);
    Routes routes = Routes.of(settings);
    List<Trunk> all = new ArrayList<>();
    settings
        .links()
        .forEach(
            (name, link) ->
                all.add(
                    new Trunk(
                        name,
                        settings.name(),
                        link,
                        link.paths().keySet().stream()
                            .map(path -> opener.open(name, path))
                            .toList(),
                        terms(name, settings, keys, routes),
                        time,
                        this::pass)));
    trunks = all.toArray(Trunk[]::new);
  }

  /** Takes up other keys and routes for the same links. Any one thread may call it. */
  public void follow(Settings settings, Map<String, Keys> keys) {
    Routes routes = Routes.of(settings);
    for (Trunk trunk : trunks) {
      trunk.terms = terms(trunk.name, settings, keys, routes);
    }
  }

  private static Terms terms(
      String name, Settings settings, Map<String, Keys> keys, Routes routes) {
    return new Terms(
        Objects.requireNonNull(settings.links().get(name)),
        Objects.requireNonNull(keys.get(name)),
        routes.load(name),
        settings.nominalHertz());
  }

  /** Call it about once a millisecond, before the protection's own timers. */
  public void poll(long nowNanos) {
    time.set(nowNanos);
    time.readWallClock();
    for (Trunk trunk : trunks) {
      trunk.poll();
    }
  }

  @Override
  public MacAddress address() {
    return bus.address();
  }

  @Override
  public void receiveWith(FrameHandler protection) {
    handler = protection;
    bus.receiveWith(
        (frame, length, nowNanos) -> {
          time.set(nowNanos);
          if (!isForged(frame, length)) {
            protection.onFrame(frame, length, nowNanos);
          }
        });
    for (Trunk trunk : trunks) {
      for (int i = 0; i < trunk.sockets.size(); i++) {
        int path = i;
        trunk
            .sockets
            .get(path)
            .receiveWith(
                (datagram, length, nowNanos) -> {
                  time.set(nowNanos);
                  trunk.onDatagram(path, datagram, length);
                });
      }
    }
  }

  private void pass(byte[] frame, int length, long nowNanos) {
    handler.onFrame(frame, length, nowNanos);
  }

  /** Whether a frame of the process bus poses as another gateway's. */
  private boolean isForged(byte[] frame, int length) {
    if (length >= FrameHeader.ETHER_TYPE_AT && isForLinksAlone(frame)) {
      return true;
    }
    if (goose.wrap(frame, length)) {
      for (Trunk trunk : trunks) {
        for (Names taken : trunk.terms.takes) {
          if (taken.has(goose)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Only the process bus can fail it. A link's failures are counted by path. */
  @Override
  public boolean send(byte[] frame, int length) {
    boolean sent = isForLinksAlone(frame) || bus.send(frame, length);
    boolean sv = header.wrap(frame, length, FrameHeader.SV);
    boolean readable =
        sv ? samples.wrap(frame, length) && samples.nextAsdu() : goose.wrap(frame, length);
    for (int i = 0; readable && i < trunks.length; i++) {
      Trunk trunk = trunks[i];
      if (sv ? trunk.terms.gives.has(samples) : trunk.terms.gives.has(goose)) {
        trunk.outbound.send(frame, length);
        if (sv) {
          trunk.noteOwn(samples);
        }
      }
    }
    return sent;
  }

  private static boolean isForLinksAlone(byte[] frame) {
    return BigEndian.uint48(frame, 0) == Routed.ADDRESS.bits();
  }

  @Override
  public long kernelDrops() {
    return bus.kernelDrops();
  }
}
