package org.tripline.testset.inject;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.ObjLongConsumer;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.routable.Datagrams;

/**
 * A routed network between gateways, in simulated time. Each way from one port to another has its
 * own delay and its own fate for datagrams. It belongs to one thread.
 */
public final class Wan {
  /** Decides what becomes of each datagram on one way. */
  public interface Way {
    /** It may hand the datagram on any number of times, changed or not, each with its delay. */
    void carry(byte[] datagram, long sentNanos, ObjLongConsumer<byte[]> deliverAfterNanos);

    static Way delayed(long nanos) {
      return (datagram, sentNanos, deliver) -> deliver.accept(datagram, nanos);
    }

    Way CUT = (datagram, sentNanos, deliver) -> {};
  }

  @SuppressWarnings("ArrayRecordComponent") // never compared or handed out
  private record Flight(long dueNanos, long order, Port to, byte[] datagram)
      implements Comparable<Flight> {
    @Override
    public int compareTo(Flight other) {
      return dueNanos != other.dueNanos
          ? Long.compare(dueNanos, other.dueNanos)
          : Long.compare(order, other.order);
    }
  }

  private final PriorityQueue<Flight> flights = new PriorityQueue<>();
  private long sent;
  private long nowNanos;

  /** One gateway's socket on one path. */
  public final class Port implements Datagrams {
    private final Map<Port, Way> ways = new LinkedHashMap<>();
    private FrameHandler handler = (datagram, length, atNanos) -> {};

    private Port() {}

    /** Sets or replaces the way from here to there. What is in flight still arrives. */
    public void lead(Port to, Way way) {
      ways.put(to, way);
    }

    /** Has a datagram arrive here, from anywhere. */
    public void arrive(byte[] datagram, long afterNanos) {
      flights.add(new Flight(nowNanos + afterNanos, sent++, this, datagram));
    }

    @Override
    public boolean send(byte[] datagram, int length) {
      ways.forEach((to, way) -> way.carry(Arrays.copyOf(datagram, length), nowNanos, to::arrive));
      return true;
    }

    @Override
    public void receiveWith(FrameHandler receiver) {
      handler = receiver;
    }

    @Override
    public long kernelDrops() {
      return 0;
    }
  }

  public Port port() {
    return new Port();
  }

  /** That of the datagram being delivered, or else the time that it last ran to. */
  public long nowNanos() {
    return nowNanos;
  }

  /** Delivers all that is due by then, each at its own time. */
  public void runTo(long untilNanos) {
    while (!flights.isEmpty() && flights.element().dueNanos() <= untilNanos) {
      Flight flight = flights.remove();
      nowNanos = Math.max(nowNanos, flight.dueNanos());
      // A cipher opens it in place, and the same bytes may be played again.
      flight.to().handler.onFrame(flight.datagram().clone(), flight.datagram().length, nowNanos);
    }
    nowNanos = untilNanos;
  }
}
