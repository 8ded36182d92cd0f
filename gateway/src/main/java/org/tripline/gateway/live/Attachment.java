package org.tripline.gateway.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.ethernet.PrpLink;
import org.tripline.ethernet.linux.LinkLoop;
import org.tripline.ethernet.linux.PacketSocket;
import org.tripline.ethernet.linux.Scheduling;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.link.RoutedLink;
import org.tripline.gateway.settings.RealtimeSettings;
import org.tripline.gateway.settings.Settings;
import org.tripline.input.BadInputException;

/** One loop's way onto the process bus: a socket, or two under PRP, and then the loop itself. */
final class Attachment implements AutoCloseable {
  final List<PacketSocket> sockets = new ArrayList<>();
  final Link link;

  private final @Nullable PrpLink prp;
  private final DryTrip dryTrip;
  private final LinkSockets far = new LinkSockets();
  private @Nullable LinkLoop loop;
  private List<@Nullable MacAddress> earlierGroups = List.of();
  private volatile long kernelDrops;

  /** Loops share an address, so under PRP they share its sequence too. */
  Attachment(String interfaceName, SettingsFile file, boolean first, AtomicInteger prpSequence) {
    Settings settings = file.settings();
    String lanB = settings.prpInterface();
    int framesPerSecond =
        settings.streamSpecs().stream()
                .mapToInt(stream -> stream.samplesPerSecond() / stream.usualAsdus())
                .sum()
            / settings.realtime().loops();
    if (interfaceName.equals(lanB)) {
      throw new BadInputException(
          "both PRP LANs are on '" + lanB + "'. Give prp_interface another interface.");
    }
    sockets.add(new PacketSocket(interfaceName, framesPerSecond));
    if (lanB != null) {
      sockets.add(new PacketSocket(lanB, framesPerSecond));
    }
    prp = lanB == null ? null : new PrpLink(sockets.get(0), sockets.get(1), prpSequence);
    dryTrip = new DryTrip(settings);
    Link bus = prp == null ? sockets.get(0) : prp;
    link = first && !settings.links().isEmpty() ? far.over(bus, file) : bus;
  }

  /** Lets the zones' frames in. Beside other loops, it keeps their streams out where it can. */
  void subscribe(Settings settings, List<Zone> zones) {
    List<@Nullable MacAddress> groups = new ArrayList<>();
    zones.forEach(
        zone ->
            zone.plan().streams().values().stream()
                .filter(stream -> !stream.isFromLink())
                .forEach(stream -> groups.add(stream.mac())));
    List<MacAddress> known = groups.stream().filter(Objects::nonNull).distinct().toList();
    // The zones that these replace protect for a moment more, on their own streams.
    List<@Nullable MacAddress> both = new ArrayList<>(groups);
    both.addAll(earlierGroups);
    earlierGroups = groups;
    for (PacketSocket socket : sockets) {
      if (settings.needsEveryGroup()) {
        socket.joinAllGroups();
      } else {
        known.forEach(socket::join);
      }
      socket.takeSvOnlyTo(
          settings.realtime().loops() == 1 || both.contains(null)
              ? null
              : both.stream().filter(Objects::nonNull).distinct().toList());
    }
  }

  void start(Protection protection, RealtimeSettings realtime, int number) {
    Runnable tune =
        () -> {
          if (!realtime.cpus().isEmpty()) {
            Scheduling.pinThisThread(realtime.cpus().get(number));
          }
          if (realtime.priority() > 0) {
            Scheduling.prioritiseThisThread(realtime.priority());
          } else {
            Scheduling.favourThisThread();
          }
        };
    loop =
        new LinkLoop(
            new LinkLoop.Manner(
                realtime.spin(),
                Math.round(realtime.lateSeconds() * 1e9),
                tune,
                Math.round(realtime.gatherSeconds() * 1e9)),
            nowNanos -> {
              if (link instanceof RoutedLink routed) {
                routed.poll(nowNanos);
              }
              protection.poll(nowNanos);
              dryTrip.send(nowNanos);
              if (prp != null && number == 0) {
                prp.poll(nowNanos);
              }
              // It takes a system call, so it is not asked at every tick.
              if (protection.polls() % 16 == 0) {
                kernelDrops = link.kernelDrops();
              }
            },
            far.with(sockets));
  }

  LinkLoop loop() {
    return Objects.requireNonNull(loop);
  }

  long kernelDrops() {
    return kernelDrops;
  }

  boolean isFailing(int lan) {
    return prp != null && prp.isFailing(lan);
  }

  @Override
  public void close() {
    // A loop that hangs may still be reading the sockets' memory.
    if (loop == null || loop.stop()) {
      sockets.forEach(PacketSocket::close);
      far.close();
      dryTrip.close();
    }
  }
}
