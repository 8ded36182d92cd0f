package org.tripline.sv;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.tripline.ethernet.BerReader;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.FrameHeader;

/** A reusable view of a sampled-value frame, one ASDU at a time. It never allocates. */
public final class SvFrame {
  static final int CHANNEL_BYTES = 8;

  private final FrameHeader header = new FrameHeader();
  private final BerReader list = new BerReader();
  private final BerReader fields = new BerReader();
  private byte[] bytes = new byte[0];
  private int pduEnd;
  private boolean damaged;
  private int svIdAt;
  private int svIdEnd;
  private long smpCnt;
  private long confRev;
  private int smpSynch;
  private long gmIdentity;
  private int samplesAt;
  private int samplesBytes;

  /** False if the frame is not SV at all. Then call {@link #nextAsdu}. */
  public boolean wrap(byte[] frame, int length) {
    if (!header.wrap(frame, length, FrameHeader.SV)) {
      return false;
    }
    bytes = frame;
    list.wrap(frame, header.pduAt(), length);
    damaged = !list.next() || list.tag() != SvTags.PDU;
    pduEnd = damaged ? header.declaredEnd() : list.valueEnd();
    if (!damaged) {
      list.enter();
      damaged = !list.seek(SvTags.ASDU_LIST);
      list.enter();
    }
    return true;
  }

  /** Moves to the next ASDU; false after the last, or at one that is {@link #damaged}. */
  public boolean nextAsdu() {
    if (damaged || list.finished()) {
      return false;
    }
    damaged = !list.next() || list.tag() != SvTags.ASDU || !readFields();
    return !damaged;
  }

  private boolean readFields() {
    svIdAt = -1;
    samplesAt = -1;
    smpCnt = -1;
    confRev = -1;
    smpSynch = 0;
    gmIdentity = 0;
    fields.wrap(bytes, list.valueAt(), list.valueEnd());
    while (fields.next()) {
      switch (fields.tag()) {
        case SvTags.SV_ID -> {
          svIdAt = fields.valueAt();
          svIdEnd = fields.valueEnd();
        }
        case SvTags.SMP_CNT -> smpCnt = fields.unsigned();
        case SvTags.CONF_REV -> confRev = fields.unsigned();
        case SvTags.SMP_SYNCH -> smpSynch = (int) fields.unsigned();
        case SvTags.GM_IDENTITY -> gmIdentity = fields.unsigned();
        case SvTags.SAMPLES -> {
          samplesAt = fields.valueAt();
          samplesBytes = fields.valueEnd() - samplesAt;
        }
        default -> {}
      }
    }
    return fields.finished()
        && svIdAt >= 0
        && samplesAt >= 0
        && smpCnt >= 0
        && confRev >= 0
        && samplesBytes % CHANNEL_BYTES == 0;
  }

  public FrameHeader header() {
    return header;
  }

  public boolean damaged() {
    return damaged;
  }

  /** Whether the header's Length disagrees with the PDU. The frame is read all the same. */
  public boolean lengthWrong() {
    return pduEnd != header.declaredEnd();
  }

  public int pduEnd() {
    return pduEnd;
  }

  /** Allocates; the trip path uses {@link #hasSvId}. */
  public String svId() {
    return new String(bytes, svIdAt, svIdEnd - svIdAt, UTF_8);
  }

  public boolean hasSvId(byte[] wanted) {
    boolean same = svIdEnd - svIdAt == wanted.length;
    for (int i = 0; same && i < wanted.length; i++) {
      same = bytes[svIdAt + i] == wanted[i];
    }
    return same;
  }

  int svIdHash() {
    return hash(bytes, svIdAt, svIdEnd);
  }

  static int hash(byte[] text, int from, int to) {
    int hash = 0;
    for (int at = from; at < to; at++) {
      hash = 31 * hash + text[at];
    }
    return hash;
  }

  public long smpCnt() {
    return smpCnt;
  }

  public long confRev() {
    return confRev;
  }

  public int smpSynch() {
    return smpSynch;
  }

  /** The PTP grandmaster; 0 if the frame names none. */
  long gmIdentity() {
    return gmIdentity;
  }

  public int channels() {
    return samplesBytes / CHANNEL_BYTES;
  }

  public int value(int channel) {
    return BigEndian.int32(bytes, samplesAt + channel * CHANNEL_BYTES);
  }

  int valuesHash() {
    int hash = 0;
    for (int channel = 0; channel < channels(); channel++) {
      hash = 31 * hash + value(channel);
    }
    return hash;
  }

  public int quality(int channel) {
    return BigEndian.int32(bytes, samplesAt + channel * CHANNEL_BYTES + 4);
  }
}
