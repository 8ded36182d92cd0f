package org.tripline.gateway.campaign;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.LongSupplier;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.ethernet.routable.Datagrams;
import org.tripline.testset.inject.Wan;

/** A gateway's sockets. They keep what arrives while its loop stands still. */
final class Kernel {
  private static final int BUS_FRAMES = 16_384;
  private static final int PATH_DATAGRAMS = 4096;

  final List<Socket> sockets = new ArrayList<>();
  boolean stalled;
  boolean dead;

  private final LongSupplier nowNanos;
  private final Runnable afterEach;

  /** The process bus, or one path. */
  final class Socket implements Link, Datagrams {
    boolean down;

    private final int capacity;
    private final BiPredicate<byte[], Integer> out;
    private final Queue<byte[]> kept = new ArrayDeque<>();
    private FrameHandler handler = (frame, length, nanos) -> {};
    private long drops;

    private Socket(int capacity, BiPredicate<byte[], Integer> out) {
      this.capacity = capacity;
      this.out = out;
      sockets.add(this);
    }

    void arrive(byte[] frame) {
      if (down || dead) {
        return;
      }
      if (!stalled) {
        deliver(frame);
      } else if (kept.size() < capacity) {
        kept.add(frame.clone());
      } else {
        drops++;
      }
    }

    private void deliver(byte[] frame) {
      handler.onFrame(frame, frame.length, nowNanos.getAsLong());
      afterEach.run();
    }

    @Override
    public MacAddress address() {
      return new MacAddress(0x02_00_00_00_02_00L);
    }

    @Override
    public void receiveWith(FrameHandler receiver) {
      handler = receiver;
      kept.clear();
    }

    @Override
    public boolean send(byte[] frame, int length) {
      return !down && out.test(frame, length);
    }

    @Override
    public long kernelDrops() {
      return drops;
    }
  }

  Kernel(LongSupplier nowNanos, Runnable afterEach) {
    this.nowNanos = nowNanos;
    this.afterEach = afterEach;
  }

  Socket onBus(BiPredicate<byte[], Integer> out) {
    return new Socket(BUS_FRAMES, out);
  }

  Socket onPath(Wan.Port port) {
    Socket socket = new Socket(PATH_DATAGRAMS, port::send);
    port.receiveWith((datagram, length, nanos) -> socket.arrive(datagram));
    return socket;
  }

  /** The loop reads its sockets in any order, some frames at a time, and that takes no time. */
  void catchUp(SplittableRandom random) {
    int batch = 1 << random.nextInt(4, 15);
    for (int turn = random.nextInt(sockets.size());
        sockets.stream().anyMatch(socket -> !socket.kept.isEmpty());
        turn++) {
      Socket socket = sockets.get(turn % sockets.size());
      for (int i = 0; i < batch && !socket.kept.isEmpty(); i++) {
        socket.deliver(socket.kept.remove());
      }
    }
  }
}
