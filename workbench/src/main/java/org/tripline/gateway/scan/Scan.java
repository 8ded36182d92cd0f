package org.tripline.gateway.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.FrameHeader;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.yaml.Spelling;
import org.tripline.goose.GooseFrame;
import org.tripline.input.BadInputException;
import org.tripline.sv.StreamSpec;
import org.tripline.sv.SvFrame;

/** Gathers the SV and GOOSE streams among the frames that it is given. */
public final class Scan implements FrameHandler {
  private static final int LIMIT_STREAMS = 1000;

  private record Identity(long destination, int appId, String id) {
    Identity(FrameHeader header, String id) {
      this(header.destination(), header.appId(), id);
    }
  }

  private final @Nullable Settings settings;
  private final Predicate<String> chosen;
  private final Map<Identity, HeardSv> sampled = new LinkedHashMap<>();
  private final Map<Identity, HeardGoose> goose = new LinkedHashMap<>();
  private final SvFrame svFrame = new SvFrame();
  private final GooseFrame gooseFrame = new GooseFrame();
  private final FrameHeader header = new FrameHeader();
  private @Nullable Waveforms waveforms;
  private long frames;
  private long malformed;

  /**
   * Starts with nothing heard.
   *
   * @param settings gives the channels' names and scales, for the streams that it has
   * @param ids the svIDs and gocbRefs to report on; all if it is empty
   */
  public Scan(@Nullable Settings settings, List<String> ids) {
    this.settings = settings;
    chosen = id -> ids.isEmpty() || ids.contains(id);
  }

  /** From now on every sample of the chosen streams is kept. */
  public Waveforms keepWaveforms() {
    waveforms = new Waveforms();
    return waveforms;
  }

  @Override
  public void onFrame(byte[] frame, int length, long epochNanos) {
    Arrival arrival = new Arrival(++frames, epochNanos);
    if (svFrame.wrap(frame, length)) {
      addSampled(frame, length, arrival);
    } else if (gooseFrame.wrap(frame, length)) {
      goose
          .computeIfAbsent(
              new Identity(gooseFrame.header(), gooseFrame.gocbRef()),
              key -> new HeardGoose(gooseFrame, arrival))
          .add(gooseFrame, arrival);
    } else if (header.wrap(frame, length, FrameHeader.GOOSE)) {
      malformed++;
    }
    if (sampled.size() + goose.size() > LIMIT_STREAMS) {
      throw new BadInputException(
          "more than " + LIMIT_STREAMS + " streams. Capture with a filter, and scan that.");
    }
  }

  private void addSampled(byte[] frame, int length, Arrival arrival) {
    Map<HeardSv, Integer> asdus = new HashMap<>();
    while (svFrame.nextAsdu()) {
      HeardSv stream =
          sampled.computeIfAbsent(
              new Identity(svFrame.header(), svFrame.svId()),
              key -> new HeardSv(svFrame, describe(key, svFrame.channels()), arrival));
      if (asdus.merge(stream, 1, Integer::sum) == 1) {
        stream.beginFrame(svFrame, frame, length, arrival);
      }
      stream.addAsdu(svFrame);
      if (waveforms != null && chosen.test(stream.id)) {
        waveforms.add(stream, svFrame);
      }
    }
    asdus.forEach(HeardSv::endFrame);
    if (svFrame.damaged()) {
      malformed++;
      FrameHeader sent = svFrame.header();
      sampled.values().stream()
          .filter(stream -> stream.mac.bits() == sent.destination() && stream.appId == sent.appId())
          .forEach(stream -> stream.note(Quirk.UNREADABLE, arrival));
    }
  }

  private HeardSv.Description describe(Identity heard, int channels) {
    if (settings != null) {
      for (String name : settings.streams().keySet()) {
        StreamSpec spec = settings.streamSpec(name);
        if (spec.svId().equals(heard.id())
            && spec.channels() == channels
            && (spec.appId() == null || spec.appId() == heard.appId())
            && (spec.mac() == null || spec.mac().bits() == heard.destination())) {
          return new HeardSv.Description(
              name, Column.of(settings.stream(name)), spec.samplesPerSecond());
        }
      }
    }
    return new HeardSv.Description(heard.id(), Column.assumed(channels), 0);
  }

  /** The fields of each chosen stream, SV first. */
  public List<Map<String, Object>> streams() {
    List<Heard> all =
        Stream.<Heard>concat(sampled.values().stream(), goose.values().stream()).toList();
    for (Heard stream : all) {
      stream.quirks.remove(Quirk.SHARED_APPID);
      all.stream()
          .filter(other -> !other.equals(stream) && other.appId == stream.appId)
          .forEach(other -> stream.note(Quirk.SHARED_APPID, other.first));
    }
    return all.stream().filter(stream -> chosen.test(stream.id)).map(Heard::fields).toList();
  }

  /** The svIDs and gocbRefs of all that was heard. */
  public List<String> ids() {
    return Stream.concat(sampled.keySet().stream(), goose.keySet().stream())
        .map(Identity::id)
        .distinct()
        .toList();
  }

  /** The chosen SV streams, of which there must be one. */
  List<HeardSv> sampled() {
    List<HeardSv> found =
        sampled.values().stream().filter(stream -> chosen.test(stream.id)).toList();
    if (found.isEmpty()) {
      throw new BadInputException(
          "no SV stream was heard. Check the cable and the VLAN, or the capture.");
    }
    return found;
  }

  /** The one given, or else that of the settings, or else the one that the chosen streams show. */
  int nominalHertz(@Nullable Integer given) {
    if (given != null) {
      return given;
    }
    if (settings != null) {
      return (int) settings.nominalHertz();
    }
    int[] shown =
        sampled().stream()
            .flatMapToInt(stream -> stream.nominalHertz().stream())
            .distinct()
            .toArray();
    if (shown.length != 1) {
      throw new BadInputException(
          "the streams do not show one frequency. Add --frequency 50 or --frequency 60.");
    }
    return shown[0];
  }

  Stream<HeardSv> withSvId(String svId) {
    return sampled.values().stream().filter(stream -> stream.id.equals(svId));
  }

  public long malformed() {
    return malformed;
  }

  /** What keeps the wanted stream from being accepted; empty if one that was heard matches. */
  public List<String> differences(StreamSpec wanted) {
    return withSvId(wanted.svId())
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
    List<String> found =
        new ArrayList<>(
            wanted.differences(
                heard.mac,
                heard.appId,
                heard.confRev,
                heard.columns.size(),
                heard.samplesPerSecond()));
    if (found.isEmpty() && heard.counter.highest >= wanted.samplesPerSecond()) {
      found.add(
          "samples_per_second is "
              + wanted.samplesPerSecond()
              + ", but smpCnt reaches "
              + heard.counter.highest
              + ".");
    }
    return found;
  }

  /** Why a stream that matches may still not be used for protection. */
  public List<String> hindrances(StreamSpec wanted) {
    return withSvId(wanted.svId())
        .filter(stream -> differences(wanted, stream).isEmpty())
        .flatMap(HeardSv::hindrances)
        .distinct()
        .toList();
  }
}
