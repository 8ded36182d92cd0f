package org.tripline.gateway.replay;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.MacAddress;
import org.tripline.ethernet.capture.BusCapture;
import org.tripline.ethernet.capture.CapturedFrame;
import org.tripline.ethernet.capture.PassedOver;
import org.tripline.gateway.engine.Report;
import org.tripline.input.BadInputException;
import org.tripline.sv.StreamHealth;
import org.tripline.sv.StreamSpec;
import org.tripline.sv.SvFrame;

/** Plays a capture to the protection, and makes up from the settings for what it did not keep. */
public final class CapturePlayer {
  private record Position(int smpCnt, long epochNanos) {}

  private final Path file;
  private final List<StreamSpec> streams;
  private final FrameHandler receiver;
  private final SvFrame sv = new SvFrame();
  private final Map<StreamSpec, Position> positions = new HashMap<>();
  private long nowNanos;
  private boolean played;
  private boolean cut;

  private CapturePlayer(Path file, List<StreamSpec> streams, FrameHandler receiver) {
    this.file = file;
    this.streams = streams;
    this.receiver = receiver;
  }

  /** Refuses a capture with nothing to play, which would pass for one in which nothing trips. */
  public static CapturePlayer play(
      Path file, List<StreamSpec> streams, FrameHandler receiver, Consumer<String> warnings) {
    CapturePlayer player = new CapturePlayer(file, streams, receiver);
    PassedOver passedOver = BusCapture.read(file, player::take, warnings);
    player.cut = passedOver.hasCutFrames();
    if (!player.played) {
      throw new BadInputException(
          file,
          player.cut
              ? "the capture cut every SV and GOOSE frame. " + PassedOver.SNAP_CURE + "."
              : "holds no SV or GOOSE frame that can be read. Capture on a port of the process bus.");
    }
    return player;
  }

  /** The protection blames the cable for a silent stream, which is wrong if the capture cut it. */
  public String reword(String text) {
    return cut
        ? text.replace(
            StreamHealth.SILENT.advice(),
            "no whole frames arrive, and the capture cut some. " + PassedOver.SNAP_CURE)
        : text;
  }

  Replay.Moment reword(Replay.Moment moment) {
    Map<String, Object> fields = new LinkedHashMap<>(moment.report().fields());
    fields.replaceAll((name, value) -> value instanceof String text ? reword(text) : value);
    return new Replay.Moment(moment.seconds(), new Report(reword(moment.report().text()), fields));
  }

  private void take(CapturedFrame frame) {
    byte[] bytes = frame.bytes();
    if (frame.timed()) {
      nowNanos = frame.epochNanos();
      positions.clear();
    }
    if (!(frame.timed() && frame.addressed()) && sv.wrap(bytes, bytes.length) && sv.nextAsdu()) {
      List<StreamSpec> fitting = fitting(frame);
      if (!fitting.isEmpty() && !frame.addressed()) {
        address(bytes, fitting);
      }
      if (!fitting.isEmpty() && !frame.timed()) {
        countTime(fitting.get(0));
      }
    }
    played = true;
    receiver.onFrame(bytes, bytes.length, nowNanos);
  }

  private List<StreamSpec> fitting(CapturedFrame frame) {
    String svId = sv.svId();
    return streams.stream()
        .filter(spec -> spec.svId().equals(svId))
        .filter(spec -> spec.appId() == null || spec.appId() == sv.header().appId())
        .filter(
            spec ->
                !frame.addressed()
                    || spec.mac() == null
                    || spec.mac().bits() == sv.header().destination())
        .toList();
  }

  private void address(byte[] bytes, List<StreamSpec> fitting) {
    if (fitting.stream().map(StreamSpec::mac).distinct().count() > 1) {
      throw new BadInputException(
          file,
          "the settings tell the streams with sv_id '"
              + fitting.get(0).svId()
              + "' apart by mac alone, which a Linux cooked capture does not keep. Capture on one interface, not on 'any'.");
    }
    MacAddress mac = fitting.get(0).mac();
    if (mac != null) {
      BigEndian.put(bytes, 0, 6, mac.bits());
    }
  }

  /** With no times in the capture, the stream that has counted furthest is the clock. */
  private void countTime(StreamSpec stream) {
    int rate = stream.samplesPerSecond();
    int smpCnt = Math.floorMod(sv.smpCnt(), rate);
    Position before = positions.computeIfAbsent(stream, first -> new Position(smpCnt, nowNanos));
    int ahead = Math.floorMod(smpCnt - before.smpCnt(), rate);
    // A count that goes back is a late frame or a restart, and takes no time.
    long nanos = before.epochNanos() + (ahead < rate / 2 ? Math.round(ahead * 1e9 / rate) : 0);
    if (ahead < rate / 2 || rate - ahead > rate / 100) {
      positions.put(stream, new Position(smpCnt, nanos));
    }
    nowNanos = Math.max(nowNanos, nanos);
  }
}
