package org.tripline.gateway.live;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.linux.InterfaceState;
import org.tripline.ethernet.linux.PacketSocket;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.web.StationView;

/**
 * Keeps the loops' sockets on the interfaces that have the set names, and raises an alarm while one
 * is away. It has a thread of its own, since attaching waits for a lock of the kernel's that a
 * driver can hold for seconds.
 */
final class InterfaceKeeper implements AutoCloseable {
  private static final long LOOK_NANOS = 100_000_000;

  /** An interface, with each loop's socket on it. */
  private static final class Lan {
    final String name;
    final List<PacketSocket> sockets;
    InterfaceState state = InterfaceState.UP;
    volatile @Nullable String trouble;

    Lan(String name, List<PacketSocket> sockets) {
      this.name = name;
      this.sockets = sockets;
    }
  }

  private final List<Lan> lans = new ArrayList<>();
  private final Alarms alarms;
  private volatile boolean stuck;
  private volatile boolean closed;

  /** There is one name, or those of LAN A and LAN B. */
  InterfaceKeeper(List<String> names, List<Attachment> attachments, Alarms alarms) {
    this.alarms = alarms;
    for (String name : names) {
      int lan = lans.size();
      lans.add(new Lan(name, attachments.stream().map(each -> each.sockets.get(lan)).toList()));
    }
  }

  void start() {
    Thread thread = new Thread(this::keep, "interfaces");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Whether an interface is there but not attached, and no other is up. Only then can a restart
   * help: it would not find one that is gone, and would stop a LAN that works.
   */
  boolean isStuck() {
    return stuck;
  }

  /** Whether an alarm stands for the interface of LAN A (0) or B (1). */
  boolean isAway(int lan) {
    return lan < lans.size() && lans.get(lan).trouble != null;
  }

  private void keep() {
    while (!closed) {
      try {
        lans.forEach(this::follow);
      } catch (OutOfMemoryError ignored) {
        // Whoever filled the heap tells of it, and this thread must outlive that.
      }
      LockSupport.parkNanos(LOOK_NANOS);
    }
  }

  private void follow(Lan lan) {
    try {
      InterfaceState state = look(lan);
      if (state == InterfaceState.DETACHED) {
        // Said first, since attaching can hang, and so that a quick swap leaves a trace.
        if (lan.state != InterfaceState.DETACHED) {
          note(lan, state, trouble(state, lan.name));
        }
        for (PacketSocket socket : lan.sockets) {
          if (socket.lookAtInterface() == InterfaceState.DETACHED) {
            socket.reattach();
          }
        }
        state = look(lan);
      }
      note(lan, state, trouble(state, lan.name));
    } catch (RuntimeException e) {
      note(
          lan,
          InterfaceState.DETACHED,
          "cannot be attached ("
              + e.getMessage()
              + "). Give that name to the port on the process bus, or restart the gateway");
    }
  }

  /** The worst of its sockets. */
  private static InterfaceState look(Lan lan) {
    return lan.sockets.stream()
        .map(PacketSocket::lookAtInterface)
        .max(InterfaceState::compareTo)
        .orElseThrow();
  }

  private static @Nullable String trouble(InterfaceState state, String name) {
    return switch (state) {
      case UP -> null;
      case DOWN -> "is down. Run 'ip link set " + name + " up'";
      case GONE ->
          "is gone. Load its driver, or give that name to the port on the process bus; it is then taken up without a restart";
      case DETACHED -> "is a new one, and is being attached";
    };
  }

  private synchronized void note(Lan lan, InterfaceState state, @Nullable String trouble) {
    if (closed) {
      return;
    }
    lan.state = state;
    lan.trouble = trouble == null ? null : "interface " + lan.name + " " + trouble;
    boolean deaf = lans.stream().noneMatch(each -> each.state == InterfaceState.UP);
    stuck = deaf && lans.stream().anyMatch(each -> each.state == InterfaceState.DETACHED);
    String well = "interface " + lan.name + " is in use again";
    if (lans.size() > 1) {
      alarms.set("LAN " + "AB".charAt(lans.indexOf(lan)) + " port", lan.trouble, well);
    }
    alarms.set(
        StationView.BUS_ALARM,
        deaf ? lans.stream().map(each -> each.trouble).collect(Collectors.joining(". And ")) : null,
        well);
  }

  /** No alarm changes after this. */
  @Override
  public synchronized void close() {
    closed = true;
  }
}
