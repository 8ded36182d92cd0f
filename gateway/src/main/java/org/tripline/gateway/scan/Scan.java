package org.tripline.gateway.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.FrameHeader;
import org.tripline.gateway.yaml.Spelling;
import org.tripline.goose.GooseFrame;
import org.tripline.input.BadInputException;
import org.tripline.sv.StreamSpec;
import org.tripline.sv.SvFrame;

/** Lists the SV and GOOSE streams among the frames that it is given. */
public final class Scan implements FrameHandler {
  private static final int LIMIT_STREAMS = 1000;

  private final Map<String, HeardSv> sampled = new LinkedHashMap<>();
  private final Map<String, HeardGoose> goose = new LinkedHashMap<>();
  private final SvFrame svFrame = new SvFrame();
  private final GooseFrame gooseFrame = new GooseFrame();
  private final FrameHeader header = new FrameHeader();
  private long malformed;

  @Override
  public void onFrame(byte[] frame, int length, long nanos) {
    if (svFrame.wrap(frame, length)) {
      Set<HeardSv> inFrame = new HashSet<>();
      while (svFrame.nextAsdu()) {
        HeardSv stream =
            sampled.computeIfAbsent(
                key(svFrame.svId(), svFrame.header()), key -> new HeardSv(svFrame));
        if (inFrame.add(stream)) {
          stream.addFrame(svFrame, frame, length, nanos);
        }
        stream.addAsdu(svFrame);
      }
      malformed += svFrame.damaged() ? 1 : 0;
    } else if (gooseFrame.wrap(frame, length)) {
      goose
          .computeIfAbsent(
              key(gooseFrame.gocbRef(), gooseFrame.header()), key -> new HeardGoose(gooseFrame))
          .add(gooseFrame, nanos);
    } else if (header.wrap(frame, length, FrameHeader.GOOSE)) {
      malformed++;
    }
    if (sampled.size() + goose.size() > LIMIT_STREAMS) {
      throw new BadInputException(
          "more than " + LIMIT_STREAMS + " streams. Capture with a filter, and scan that.");
    }
  }

  /** The fields of each stream, SV first. */
  public List<Map<String, Object>> streams() {
    List<Heard> all =
        Stream.<Heard>concat(sampled.values().stream(), goose.values().stream()).toList();
    all.forEach(
        stream ->
            stream.quirks.compute(
                "shares its APPID with other streams",
                (quirk, old) -> {
                  long others =
                      all.stream().filter(other -> other.appId == stream.appId).count() - 1;
                  return others == 0 ? null : others;
                }));
    return all.stream().map(Heard::fields).toList();
  }

  public long malformed() {
    return malformed;
  }

  /** What keeps the wanted stream from being accepted; empty if one that was heard matches. */
  public List<String> differences(StreamSpec wanted) {
    return sampled.values().stream()
        .filter(stream -> stream.id.equals(wanted.svId()))
        .map(stream -> differences(wanted, stream))
        .min(Comparator.comparingInt(List::size))
        .orElseGet(
            () ->
                List.of(
                    "sv_id '"
                        + wanted.svId()
                        + "' was not heard. "
                        + (sampled.isEmpty()
                            ? "No SV was: check the cable and the VLAN."
                            : Spelling.hint(
                                wanted.svId(),
                                sampled.values().stream().map(stream -> stream.id).toList()))));
  }

  private static List<String> differences(StreamSpec wanted, HeardSv heard) {
    List<String> found = new ArrayList<>();
    compare(found, "mac", wanted.mac(), heard.mac);
    compare(
        found,
        "appid",
        wanted.appId() == null ? null : String.format("0x%04X", wanted.appId()),
        String.format("0x%04X", heard.appId));
    compare(found, "conf_rev", wanted.confRev(), heard.confRev);
    compare(found, "the number of channels", wanted.channels(), heard.channels);
    compare(
        found,
        "samples_per_second",
        heard.samplesPerSecond() == 0 ? null : wanted.samplesPerSecond(),
        heard.samplesPerSecond());
    return found;
  }

  private static void compare(
      List<String> found, String field, @Nullable Object set, Object heard) {
    if (set != null && !set.equals(heard)) {
      found.add(field + " is set to " + set + ", but the stream has " + heard + ".");
    }
  }

  private static String key(String id, FrameHeader header) {
    return header.destination() + " " + header.appId() + " " + id;
  }
}
