package org.tripline.ethernet;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Two LANs as one link, by the Parallel Redundancy Protocol: each frame leaves on both, and the
 * first copy to arrive is the one handed on. It belongs to one thread and never allocates.
 */
public final class PrpLink implements Link {
  private static final int TRAILER_BYTES = 6;
  private static final int SUFFIX = 0x88FB;
  private static final int LAN_A = 0xA;

  /** The trailer's size field leaves out the addresses, the VLAN tag and the EtherType. */
  private static final int HEADER_BYTES = 18;

  private static final long FORGET_NANOS = 400_000_000;
  private static final long LIFE_CHECK_NANOS = 2_000_000_000;
  private static final long SUPERVISION_GROUP = 0x01_15_4E_00_01_00L;
  private static final int DISCARDS_DUPLICATES = 20;
  private static final int SHORTEST_TAGGED_BYTES = 64;
  private static final int SOURCES = 1024;
  private static final int SEQUENCE_WORDS = (1 << 16) / Long.SIZE;

  private final Link[] lans;

  /** Kept when LAN A's changes, or subscribers on LAN B would take us for another node. */
  private final MacAddress address;

  private final long[] heardNanos = new long[2];
  private final long[] frames = new long[2];
  private final byte[] outgoing = new byte[LARGEST_FRAME_BYTES + TRAILER_BYTES];

  // An open-addressed table of sources, each with a bit for every sequence number.
  private final long[] sources = new long[SOURCES];
  private final long[] acceptedNanos = new long[SOURCES];
  private final int[] newest = new int[SOURCES];
  private final long[] seen = new long[SOURCES * SEQUENCE_WORDS];

  private final AtomicInteger sequence;
  private final byte[] supervision = new byte[SHORTEST_TAGGED_BYTES];
  private int supervisions;
  private long supervisedNanos;

  public PrpLink(Link lanA, Link lanB) {
    this(lanA, lanB, new AtomicInteger());
  }

  /** Links that send from one address must count its frames together. */
  public PrpLink(Link lanA, Link lanB, AtomicInteger sequence) {
    this.sequence = sequence;
    lans = new Link[] {lanA, lanB};
    address = lanA.address();
    Arrays.fill(sources, -1);
  }

  /** Whether a frame ends in a PRP trailer. */
  public static boolean hasTrailer(byte[] frame, int length) {
    return length > HEADER_BYTES + TRAILER_BYTES
        && BigEndian.uint16(frame, length - 2) == SUFFIX
        && (frame[length - 4] & 0xE0) == LAN_A << 4;
  }

  @Override
  public MacAddress address() {
    return address;
  }

  @Override
  public void receiveWith(FrameHandler handler) {
    for (int i = 0; i < 2; i++) {
      int lan = i;
      lans[lan].receiveWith(
          (frame, length, nowNanos) -> {
            heardNanos[lan] = nowNanos;
            frames[lan]++;
            if (!hasTrailer(frame, length)) {
              handler.onFrame(frame, length, nowNanos);
            } else if (isFirstCopy(
                BigEndian.unsigned(frame, 6, 6),
                BigEndian.uint16(frame, length - TRAILER_BYTES),
                nowNanos)) {
              handler.onFrame(frame, length - TRAILER_BYTES, nowNanos);
            }
          });
    }
  }

  /** The frame must carry a VLAN tag, as all of ours do. One LAN is enough for success. */
  @Override
  public boolean send(byte[] frame, int length) {
    System.arraycopy(frame, 0, outgoing, 0, length);
    BigEndian.put(outgoing, length, 2, sequence.getAndIncrement());
    BigEndian.put(outgoing, length + 4, 2, SUFFIX);
    boolean sent = false;
    for (int lan = 0; lan < 2; lan++) {
      BigEndian.put(
          outgoing, length + 2, 2, ((LAN_A + lan) << 12) | (length + TRAILER_BYTES - HEADER_BYTES));
      sent |= lans[lan].send(outgoing, length + TRAILER_BYTES);
    }
    return sent;
  }

  /**
   * Sends the supervision frame by which other nodes know that both our ports live, when it is due.
   */
  public void poll(long nowNanos) {
    if (supervisions == 0 || nowNanos - supervisedNanos >= LIFE_CHECK_NANOS) {
      supervisedNanos = nowNanos;
      BigEndian.put(supervision, 0, 6, SUPERVISION_GROUP);
      BigEndian.put(supervision, 6, 6, address().bits());
      BigEndian.put(supervision, 12, 2, FrameHeader.VLAN_TAG);
      BigEndian.put(supervision, 16, 2, SUFFIX);
      // Version 1, a count, then one item with our address. The zeros after it end the list.
      BigEndian.put(supervision, 18, 2, 1);
      BigEndian.put(supervision, 20, 2, supervisions++);
      BigEndian.put(supervision, 22, 2, DISCARDS_DUPLICATES << 8 | 6);
      BigEndian.put(supervision, 24, 6, address().bits());
      send(supervision, supervision.length);
    }
  }

  @Override
  public long kernelDrops() {
    return lans[0].kernelDrops() + lans[1].kernelDrops();
  }

  /** Whether LAN A (0) or B (1) has been silent while the other was not. Any thread may ask. */
  public boolean isFailing(int lan) {
    return frames[1 - lan] > 0
        && (frames[lan] == 0 || heardNanos[1 - lan] - heardNanos[lan] > FORGET_NANOS);
  }

  private boolean isFirstCopy(long source, int number, long nowNanos) {
    int slot = slotOf(source, nowNanos);
    int first = slot * SEQUENCE_WORDS;
    if (sources[slot] != source || nowNanos - acceptedNanos[slot] > FORGET_NANOS) {
      sources[slot] = source;
      newest[slot] = number;
      Arrays.fill(seen, first, first + SEQUENCE_WORDS, 0);
    }
    while ((short) (number - newest[slot]) > 0) {
      newest[slot] = (newest[slot] + 1) & 0xFFFF;
      seen[first + newest[slot] / Long.SIZE] &= ~(1L << newest[slot]);
    }
    int word = first + number / Long.SIZE;
    if ((seen[word] & (1L << number)) != 0) {
      return false;
    }
    seen[word] |= 1L << number;
    acceptedNanos[slot] = nowNanos;
    return true;
  }

  /** The source's slot, or else the first on its way that is free or forgotten. */
  private int slotOf(long source, long nowNanos) {
    int home = Long.hashCode(source) & (SOURCES - 1);
    int spare = -1;
    for (int probe = 0; probe < SOURCES; probe++) {
      int slot = (home + probe) & (SOURCES - 1);
      if (sources[slot] == source || sources[slot] < 0) {
        return sources[slot] < 0 && spare >= 0 ? spare : slot;
      }
      spare = spare < 0 && nowNanos - acceptedNanos[slot] > FORGET_NANOS ? slot : spare;
    }
    return spare < 0 ? home : spare;
  }
}
