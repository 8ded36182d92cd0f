package org.tripline.gateway.demo;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.linux.UdpSocket;
import org.tripline.ethernet.routable.Datagrams;
import org.tripline.input.BadInputException;
import org.tripline.testset.inject.Wan;

/**
 * One direction of a path. A datagram spends its delay in simulated time, and then crosses real UDP
 * sockets on 127.0.0.1 while that time stands still. So a busy machine changes no result.
 */
final class LoopbackWay implements AutoCloseable {
  private static final InetAddress HERE = InetAddress.getLoopbackAddress();
  private static final InetSocketAddress FREE_PORT = new InetSocketAddress(HERE, 0);
  private static final long PATIENCE_NANOS = 20_000_000_000L;

  private final UdpSocket listener = new UdpSocket(FREE_PORT, List.of(), null, 0, 1);
  private final UdpSocket sender =
      new UdpSocket(FREE_PORT, List.of(new InetSocketAddress(HERE, listener.port())), null, 0, 1);
  private final Wan.Port entrance;
  private final Wan.Port exit;

  LoopbackWay(Wan wan) {
    entrance = wan.port();
    exit = wan.port();
    exit.receiveWith(this::cross);
  }

  /** Where its datagrams arrive. */
  int port() {
    return listener.port();
  }

  void lead(Wan.Way way) {
    entrance.lead(exit, way);
  }

  /** The path as the gateway sees it that sends on this way, and listens on the other. */
  Datagrams pairedWith(LoopbackWay back) {
    return new Datagrams() {
      @Override
      public boolean send(byte[] datagram, int length) {
        return entrance.send(datagram, length);
      }

      @Override
      public void receiveWith(FrameHandler handler) {
        back.listener.receiveWith(handler);
      }

      @Override
      public long kernelDrops() {
        return back.listener.kernelDrops();
      }
    };
  }

  private void cross(byte[] datagram, int length, long nowNanos) {
    boolean sent = sender.send(datagram, length);
    long startNanos = System.nanoTime();
    while (listener.drain(nowNanos) == 0) {
      if (!sent || System.nanoTime() - startNanos > PATIENCE_NANOS) {
        throw new BadInputException(
            "UDP does not pass on 127.0.0.1. Check that the loopback interface is up, and that no firewall stops it.");
      }
      LockSupport.parkNanos(50_000);
    }
  }

  @Override
  public void close() {
    sender.close();
    listener.close();
  }
}
