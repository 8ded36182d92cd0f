package org.tripline.ethernet;

import java.util.ArrayList;
import java.util.List;

/** A network inside the process. What one link sends, the others receive before it returns. */
public final class InProcessBus {
  private static final long LOCAL_ADDRESSES = 0x02_00_00_00_00_01L;

  private final List<Port> ports = new ArrayList<>();
  private long nowNanos;

  /** Sets the time at which the next frames arrive. */
  public void setTime(long nanos) {
    nowNanos = nanos;
  }

  public Link attach() {
    Port port = new Port(new MacAddress(LOCAL_ADDRESSES + ports.size()));
    ports.add(port);
    return port;
  }

  private final class Port implements Link {
    private final MacAddress address;
    private FrameHandler handler = (frame, length, now) -> {};

    Port(MacAddress address) {
      this.address = address;
    }

    @Override
    public MacAddress address() {
      return address;
    }

    @Override
    public void receiveWith(FrameHandler receiver) {
      handler = receiver;
    }

    @Override
    public boolean send(byte[] frame, int length) {
      for (int i = 0; i < ports.size(); i++) {
        if (ports.get(i) != this) {
          ports.get(i).handler.onFrame(frame, length, nowNanos);
        }
      }
      return true;
    }

    @Override
    public long kernelDrops() {
      return 0;
    }
  }
}
