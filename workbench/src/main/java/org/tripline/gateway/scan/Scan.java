package org.tripline.gateway.scan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.MacAddress;
import org.tripline.ethernet.capture.BusCapture;
import org.tripline.ethernet.capture.PassedOver;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.yaml.Spelling;
import org.tripline.goose.GooseFrame;
import org.tripline.input.BadInputException;
import org.tripline.sv.StreamSpec;
import org.tripline.sv.SvFrame;

/** Gathers the SV and GOOSE streams among the frames that it is given. */
public final class Scan implements FrameHandler {
  private static final int LIMIT_STREAMS = 1000;

  private static final long UNKNOWN = -1;

  private record Identity(long destination, int appId, String id) {
    boolean mayBeTo(long address) {
      return destination == UNKNOWN || destination == address;
    }
  }

  private final @Nullable Settings settings;
  private final Predicate<String> chosen;
  private final Map<Identity, HeardSv> sampled = new LinkedHashMap<>();
  private final Map<Identity, HeardGoose> goose = new LinkedHashMap<>();
  private final Routes routes;
  private final SvFrame svFrame = new SvFrame();
  private final GooseFrame gooseFrame = new GooseFrame();
  private final FrameHeader header = new FrameHeader();
  private @Nullable Waveforms waveforms;
  private long frames;
  private long malformed;
  private boolean cut;

  /**
   * Starts with nothing heard.
   *
   * @param settings gives the channels' names and scales, for the streams that it has
   * @param ids the svIDs and gocbRefs to report on; all if it is empty
   */
  public Scan(@Nullable Settings settings, List<String> ids) {
    this.settings = settings;
    chosen = id -> ids.isEmpty() || ids.contains(id);
    routes = new Routes(() -> new Scan(settings, List.of()));
  }

  /** From now on every sample of the chosen streams is kept. */
  public Waveforms keepWaveforms() {
    waveforms = new Waveforms();
    return waveforms;
  }

  /** Hears a whole capture, and returns what of it was passed over. */
  public PassedOver read(Path capture, Consumer<String> warnings) {
    PassedOver passedOver =
        BusCapture.read(
            capture,
            frame -> add(frame.bytes(), frame.bytes().length, Arrival.of(frame)),
            frame -> addRoutable(frame.bytes(), frame.bytes().length, Arrival.of(frame)),
            warnings);
    cut |= passedOver.hasCutFrames();
    return passedOver;
  }

  @Override
  public void onFrame(byte[] frame, int length, long epochNanos) {
    add(frame, length, new Arrival(++frames, epochNanos, true, true));
  }

  /** Hears a frame if it holds routable SV or GOOSE, and says whether it did. */
  public boolean takeRoutable(byte[] frame, int length, long epochNanos) {
    boolean taken = addRoutable(frame, length, new Arrival(frames + 1, epochNanos, true, true));
    frames += taken ? 1 : 0;
    return taken;
  }

  private boolean addRoutable(byte[] frame, int length, Arrival arrival) {
    boolean taken = routes.add(frame, length, arrival);
    checkCount();
    return taken;
  }

  void add(byte[] frame, int length, Arrival arrival) {
    if (svFrame.wrap(frame, length)) {
      addSampled(frame, length, arrival);
    } else if (gooseFrame.wrap(frame, length)) {
      goose
          .computeIfAbsent(
              identify(goose, gooseFrame.header(), gooseFrame.gocbRef(), arrival),
              key -> new HeardGoose(gooseFrame, arrival))
          .add(gooseFrame, arrival);
    } else if (header.wrap(frame, length, FrameHeader.GOOSE)) {
      malformed++;
    }
    checkCount();
  }

  int count() {
    return sampled.size() + goose.size() + routes.count();
  }

  private void checkCount() {
    if (count() > LIMIT_STREAMS) {
      throw new BadInputException(
          "more than " + LIMIT_STREAMS + " streams. Capture with a filter, and scan that.");
    }
  }

  /** A stream stays one if only some of a capture's interfaces kept its destination. */
  private static Identity identify(
      Map<Identity, ? extends Heard> known, FrameHeader header, String id, Arrival arrival) {
    Identity own = new Identity(destination(header, arrival), header.appId(), id);
    return known.containsKey(own)
        ? own
        : known.entrySet().stream()
            .filter(
                entry ->
                    entry.getValue().id.equals(id) && mayBeOf(entry.getValue(), header, arrival))
            .filter(entry -> entry.getValue().source.bits() == header.source())
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(own);
  }

  private static long destination(FrameHeader header, Arrival arrival) {
    return arrival.addressed() ? header.destination() : UNKNOWN;
  }

  private static boolean mayBeOf(Heard stream, FrameHeader header, Arrival arrival) {
    return stream.appId == header.appId()
        && (stream.mac == null
            || !arrival.addressed()
            || stream.mac.bits() == header.destination());
  }

  private void addSampled(byte[] frame, int length, Arrival arrival) {
    Map<HeardSv, Integer> asdus = new HashMap<>();
    while (svFrame.nextAsdu()) {
      HeardSv stream =
          sampled.computeIfAbsent(
              identify(sampled, svFrame.header(), svFrame.svId(), arrival),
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
          .filter(stream -> mayBeOf(stream, sent, arrival))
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
            && (spec.mac() == null || heard.mayBeTo(spec.mac().bits()))) {
          return new HeardSv.Description(
              name, Column.of(settings.stream(name)), spec.samplesPerSecond());
        }
      }
    }
    return new HeardSv.Description(heard.id(), Column.assumed(channels), 0);
  }

  /** The fields of each chosen stream: SV, then GOOSE, then what is routable. */
  public List<Map<String, Object>> streams() {
    List<Heard> all =
        Stream.<Heard>concat(sampled.values().stream(), goose.values().stream()).toList();
    for (Heard stream : all) {
      stream.quirks.remove(Quirk.SHARED_APPID);
      all.stream()
          .filter(other -> !other.equals(stream) && other.appId == stream.appId)
          .forEach(other -> stream.note(Quirk.SHARED_APPID, other.first));
    }
    return Stream.concat(
            all.stream().filter(stream -> chosen.test(stream.id)).map(Heard::fields),
            routes.streams().filter(stream -> chosen.test(String.valueOf(stream.get("id")))))
        .toList();
  }

  /** The svIDs and gocbRefs of all that was heard. */
  public List<String> ids() {
    return Stream.concat(
            Stream.concat(sampled.keySet().stream(), goose.keySet().stream()).map(Identity::id),
            routes.ids())
        .distinct()
        .toList();
  }

  /** The chosen SV streams, of which there must be one. */
  List<HeardSv> sampled() {
    List<HeardSv> found =
        sampled.values().stream().filter(stream -> chosen.test(stream.id)).toList();
    if (found.isEmpty()) {
      throw new BadInputException(
          routes.isEmpty()
              ? "no SV stream was heard. " + cureOr("Check the cable and the VLAN, or the capture.")
              : "no SV stream was heard straight on Ethernet, and routable ones are only listed. Leave out --check, --settings and --comtrade.");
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

  /** What to do about a stream that was not heard: this, unless the capture cut its frames. */
  public String cureOr(String advice) {
    return cut ? "The capture cut frames short. " + PassedOver.SNAP_CURE + "." : advice;
  }

  public long malformed() {
    return malformed + routes.malformed();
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
                        + cureOr(
                            sampled.isEmpty()
                                ? "No SV was: check the cable and the VLAN."
                                : Spelling.hint(
                                    wanted.svId(),
                                    sampled.values().stream().map(stream -> stream.id).toList()))));
  }

  private static List<String> differences(StreamSpec wanted, HeardSv heard) {
    List<String> found =
        new ArrayList<>(
            wanted.differences(
                // An address that the capture did not keep cannot be said to differ.
                Objects.requireNonNullElse(
                    heard.mac, Objects.requireNonNullElse(wanted.mac(), new MacAddress(0))),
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
