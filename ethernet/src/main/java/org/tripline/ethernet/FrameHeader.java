package org.tripline.ethernet;

import java.util.ArrayList;
import java.util.List;

/** A reusable view of the header that SV and GOOSE share. */
public final class FrameHeader {
  public static final int SV = 0x88BA;
  public static final int GOOSE = 0x88B8;

  /** Where the PDU starts in the frames that we write. */
  public static final int WRITTEN_BYTES = 26;

  public static final int VLAN_TAG = 0x8100;

  /** The outer tag of IEEE 802.1ad, and the one that switches used before it. */
  public static final int SERVICE_TAG = 0x88A8;

  public static final int OLD_SERVICE_TAG = 0x9100;

  /** The most VLAN and HSR tags, together, that are looked behind. */
  public static final int MOST_TAGS = 4;

  public static final int ETHER_TYPE_AT = 12;
  public static final int VLAN_TAG_BYTES = 4;
  public static final int HSR_TAG = 0x892F;
  private static final int HSR_TAG_BYTES = 6;
  private static final int VLAN_ID = 0xFFF;
  private static final int WORDS_BYTES = 8;
  private static final int SIMULATED = 0x8000;

  private byte[] frame = new byte[0];
  private int wordsAt;

  /** Looks at a frame; false if it is not of that EtherType, or too short to hold the header. */
  public boolean wrap(byte[] bytes, int length, int etherType) {
    int at = etherTypeAt(bytes, length);
    frame = bytes;
    wordsAt = at + 2;
    return length >= pduAt() && BigEndian.uint16(bytes, at) == etherType;
  }

  /**
   * Where the EtherType stands, behind tags in any order. That is past the end of a frame that is
   * too short, and at a tag in one that has more than {@link #MOST_TAGS}.
   */
  public static int etherTypeAt(byte[] bytes, int length) {
    int at = ETHER_TYPE_AT;
    // The usual tag is taken first, so that the usual frame never enters the loop.
    int tags = 0;
    if (length >= at + 2 && BigEndian.uint16(bytes, at) == VLAN_TAG) {
      at += VLAN_TAG_BYTES;
      tags++;
    }
    return length >= at + 2 && isTag(BigEndian.uint16(bytes, at))
        ? behindTags(bytes, length, at, MOST_TAGS - tags)
        : at;
  }

  private static int behindTags(byte[] bytes, int length, int from, int most) {
    int at = from;
    for (int i = 0; i < most && length >= at + 2 && isTag(BigEndian.uint16(bytes, at)); i++) {
      at += tagBytes(bytes, at);
    }
    return at;
  }

  /** Whether this EtherType is that of a VLAN or HSR tag. */
  public static boolean isTag(int type) {
    return type == VLAN_TAG || type == HSR_TAG || type == SERVICE_TAG || type == OLD_SERVICE_TAG;
  }

  private static int tagBytes(byte[] bytes, int at) {
    return BigEndian.uint16(bytes, at) == HSR_TAG ? HSR_TAG_BYTES : VLAN_TAG_BYTES;
  }

  public long destination() {
    return BigEndian.uint48(frame, 0);
  }

  public long source() {
    return BigEndian.uint48(frame, 6);
  }

  /** That of the innermost tag, which is the publisher's; −1 if the frame has none. */
  public int vlan() {
    int control = innermostControl();
    return control < 0 ? -1 : control & VLAN_ID;
  }

  /** Meaningless without a tag. */
  public int priority() {
    return innermostControl() >> 13;
  }

  /** The VLANs of all the tags, outermost first. It allocates. */
  public List<Integer> vlans() {
    List<Integer> vlans = new ArrayList<>();
    for (int at = ETHER_TYPE_AT; at < wordsAt - 2; at += tagBytes(frame, at)) {
      if (BigEndian.uint16(frame, at) != HSR_TAG) {
        vlans.add(BigEndian.uint16(frame, at + 2) & VLAN_ID);
      }
    }
    return vlans;
  }

  private int innermostControl() {
    int control = -1;
    for (int at = ETHER_TYPE_AT; at < wordsAt - 2; at += tagBytes(frame, at)) {
      if (BigEndian.uint16(frame, at) != HSR_TAG) {
        control = BigEndian.uint16(frame, at + 2);
      }
    }
    return control;
  }

  public int appId() {
    return BigEndian.uint16(frame, wordsAt);
  }

  /** Where the Length field says the PDU ends. Devices get this wrong, so BER lengths rule. */
  public int declaredEnd() {
    return wordsAt + BigEndian.uint16(frame, wordsAt + 2);
  }

  public boolean simulated() {
    return (BigEndian.uint16(frame, wordsAt + 4) & SIMULATED) != 0;
  }

  public int pduAt() {
    return wordsAt + WORDS_BYTES;
  }

  /** Writes a tagged header at the start of a frame whose PDU has that size. */
  public static void write(
      byte[] frame,
      Destination to,
      MacAddress from,
      int etherType,
      boolean simulated,
      int pduBytes) {
    BigEndian.put(frame, 0, 6, to.mac().bits());
    BigEndian.put(frame, 6, 6, from.bits());
    BigEndian.put(frame, 12, 2, VLAN_TAG);
    BigEndian.put(frame, 14, 2, to.priority() << 13 | to.vlan());
    BigEndian.put(frame, 16, 2, etherType);
    BigEndian.put(frame, 18, 2, to.appId());
    BigEndian.put(frame, 20, 2, pduBytes + WORDS_BYTES);
    BigEndian.put(frame, 22, 2, simulated ? SIMULATED : 0);
    BigEndian.put(frame, 24, 2, 0);
  }
}
