package org.tripline.ethernet.capture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tripline.ethernet.FrameHeader;

/** Counts and names the frames that were not used, so that silence always has its reason. */
public final class PassedOver {
  /** What to do about frames that a snap length cut. */
  public static final String SNAP_CURE = "Capture again with no snap length, as with tcpdump -s 0";

  static final String WRONG_FCS = "with a wrong FCS";
  static final String COPIES = "seen already on another interface";
  private static final String CUT = "cut by the snap length";
  private static final int MOST_KINDS = 24;

  private final FrameHeader header = new FrameHeader();
  private final Map<String, Long> counts = new LinkedHashMap<>();
  private int keptBytes;
  private long neededBytes;

  /** Whether the frame is SV or GOOSE. If not, it is counted. */
  public boolean admits(byte[] frame, int length) {
    if (header.wrap(frame, length, FrameHeader.SV)
        || header.wrap(frame, length, FrameHeader.GOOSE)) {
      return true;
    }
    add(Traffic.name(frame, length));
    return false;
  }

  void add(String kind) {
    // Only the kinds that are named by a number are without bound.
    boolean room =
        counts.size() < MOST_KINDS || counts.containsKey(kind) || !kind.startsWith("of ");
    counts.merge(room ? kind : "of other kinds", 1L, Long::sum);
  }

  /** Counts a packet that ends too soon. */
  void addShort(Packet packet) {
    if (packet.mayBeCut()) {
      add(CUT);
      keptBytes = Math.max(keptBytes, packet.bytes().length);
      neededBytes = Math.max(neededBytes, packet.wireBytes());
    } else {
      add(Traffic.TOO_SHORT);
    }
  }

  /** Whether a snap length cut frames that were, or may have been, SV or GOOSE. */
  public boolean hasCutFrames() {
    return counts.containsKey(CUT);
  }

  /** The number of frames of each kind. */
  public Map<String, Long> counts() {
    return Collections.unmodifiableMap(counts);
  }

  /** The counts, and then what can be done about them, as sentences. Empty if all was used. */
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    long total = counts.values().stream().mapToLong(Long::longValue).sum();
    if (total > 0) {
      remarks.add(
          counts.entrySet().stream()
              .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
              .map(kind -> kind.getValue() + " " + kind.getKey())
              .collect(
                  Collectors.joining(
                      ", ",
                      "passed over " + total + (total == 1 ? " frame: " : " frames: "),
                      ".")));
    }
    if (hasCutFrames()) {
      remarks.add(
          "the capture cut the frames to its snap length of "
              + keptBytes
              + " bytes"
              + (neededBytes > keptBytes ? ", and they had up to " + neededBytes + ". " : ". ")
              + SNAP_CURE
              + ".");
    }
    if (counts.containsKey(Traffic.ROUTABLE_GOOSE) || counts.containsKey(Traffic.ROUTABLE_SV)) {
      remarks.add(
          "routable GOOSE and SV, over UDP, are not supported by replay and onload. scan lists those that are whole and of session version 1 or 2, on up to 256 routes.");
    }
    if (counts.containsKey(Traffic.TOO_DEEP)) {
      remarks.add("to read frames " + Traffic.TOO_DEEP + ", listen nearer to their publisher.");
    }
    return remarks;
  }
}
