package org.tripline.gateway.live;

import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.tripline.gateway.recorder.Recorder;
import org.tripline.gateway.settings.GridSettings;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.input.BadInputException;

/**
 * The one estimate of the heap that settings need. MemoryNeedTest holds it against measurement.
 *
 * <pre>
 * standing = base + PRP + links + zones + station
 * start    = standing + the warm-up's zones
 * running  = standing + buffers
 * reload   = running + the zones that change + a second station
 * </pre>
 */
public final class MemoryNeed {
  private static final long MEGABYTE = 1 << 20;
  private static final long BASE_BYTES = 15 * MEGABYTE;

  /** The duplicate tables of a loop's link and of its dry trip. */
  private static final long PRP_LOOP_BYTES = 18 * MEGABYTE;

  /** The frames that wait to be put in order, and the windows against replay. */
  private static final long FAR_GATEWAY_BYTES = 800_000;

  /** Filters, elements and the publisher. */
  private static final long ENGINE_TERMINAL_BYTES = 60_000;

  /** Points, meter windows, and the servers' directories. */
  private static final long STATION_TERMINAL_BYTES = 160_000;

  /** A stream keeps a digest for each smpCnt, and may have a rate converter. */
  private static final long STREAM_BYTES_PER_HERTZ = 5;

  /** A channel's part of the rings. */
  private static final long TRACK_BYTES = 1000;

  /** A tape's words of signals in a row, with room to spare. */
  private static final int ZONE_WORDS = 2;

  private static final int TERMINAL_WORDS = 3;
  private static final long EVENT_BYTES = 1500;

  /** The network and the estimator's matrices, for each byte of the case file. */
  private static final long GRID_BYTES_PER_CASE_BYTE = 25;

  /** Garbage between two collections. */
  private static final long SLACK_BYTES = 48 * MEGABYTE;

  private static final long HEAP_STEP_BYTES = 256 * MEGABYTE;

  private final SettingsFile file;
  private final Settings settings;
  private final List<ZonePlan> plans;
  private final Heap heap;

  MemoryNeed(SettingsFile file, Heap heap) {
    this.file = file;
    this.heap = heap;
    settings = file.settings();
    plans = settings.zones();
  }

  /** In this process's heap, which the launcher makes the same for 'check' as for 'run'. */
  public static MemoryNeed of(SettingsFile file) {
    return new MemoryNeed(file, Heap.ofThisProcess());
  }

  /** For settings that can start, but leave too little room for all that may follow. */
  public Optional<String> warning() {
    if (heap.holds(fullReloadBytes())) {
      return Optional.empty();
    }
    return Optional.of(
        file.path()
            + ": "
            + shortage(
                "for a reload that changes every zone",
                MemoryNeed::fullReloadBytes,
                heap.holds(runningBytes())
                    ? " A reload that does not fit will be refused."
                    : " Records and events may be lost, and a reload that changes a zone will be refused."));
  }

  void requireStart() {
    if (!heap.holds(startBytes())) {
      throw new BadInputException(file.path(), shortage("to start", MemoryNeed::startBytes, ""));
    }
  }

  /** Makes room, or refuses. */
  void prepareReloadFrom(SettingsFile present) {
    ToLongFunction<MemoryNeed> bytes = need -> need.reloadBytes(present);
    if (!heap.holds(bytes.applyAsLong(this))) {
      throw new BadInputException(
          file.path(),
          shortage("beside the zones that they replace", bytes, " A restart needs less."));
    }
    makeRoom();
  }

  /** Lets the heap grow to what these settings keep in it. */
  void makeRoom() {
    heap.aimAtLeastAt((standingBytes() + journalBytes() + gridBytes()) * 5 / 4 + SLACK_BYTES);
  }

  /** For when the heap has run out although the estimate fitted. */
  static String exhausted() {
    return "the Java heap of "
        + Heap.ofThisProcess().bytes() / MEGABYTE
        + " MB ran out. Shorten recorder.before and recorder.after, or start with a larger -Xmx in TRIPLINE_JAVA_OPTS";
  }

  long standingBytes() {
    return BASE_BYTES + prpBytes() + linksBytes() + zonesBytes(plans) + stationBytes();
  }

  /**
   * Each round of the warm-up builds a zone of each kind, while the last round's are still held.
   */
  long startBytes() {
    return standingBytes() + 2 * zonesBytes(WarmUp.representatives(plans));
  }

  long runningBytes() {
    return standingBytes() + buffersBytes();
  }

  long fullReloadBytes() {
    return runningBytes() + zonesBytes(plans) + stationBytes();
  }

  private long reloadBytes(SettingsFile present) {
    MemoryNeed old = new MemoryNeed(present, heap);
    long builtBytes =
        zonesBytes(
            plans.stream()
                .filter(plan -> plan.scheme() != null && !old.plans.contains(plan))
                .toList());
    // One that builds no zone leaves the buffers the room that they had.
    long buffersBytes = builtBytes == 0 ? 0 : Math.max(old.buffersBytes(), buffersBytes());
    return old.standingBytes() + buffersBytes + builtBytes + stationBytes();
  }

  private long zonesBytes(List<ZonePlan> some) {
    return some.stream().mapToLong(this::zoneBytes).sum();
  }

  private long zoneBytes(ZonePlan plan) {
    long rows = plan.sampling().samplesIn(plan.historySeconds());
    long tracks = tracks(plan);
    int terminals = plan.terminals().size();
    return heap.arrayBytes(rows * tracks * Float.BYTES)
        + heap.arrayBytes(rows * (ZONE_WORDS + TERMINAL_WORDS * terminals) * Integer.BYTES)
        + heap.arrayBytes(rows * Long.BYTES)
        + tracks * TRACK_BYTES
        + terminals * ENGINE_TERMINAL_BYTES * plan.byGroup().size()
        + plan.streamSpecs().stream()
            .mapToLong(stream -> stream.samplesPerSecond() * STREAM_BYTES_PER_HERTZ)
            .sum();
  }

  private static int tracks(ZonePlan plan) {
    return plan.streams().values().stream()
        .mapToInt(
            stream -> stream.channelsOfKind(true).size() + stream.channelsOfKind(false).size())
        .sum();
  }

  private long stationBytes() {
    return plans.stream().mapToLong(plan -> plan.terminals().size()).sum() * STATION_TERMINAL_BYTES;
  }

  private long linksBytes() {
    return FAR_GATEWAY_BYTES
        * settings.links().entrySet().stream()
            .mapToLong(link -> link.getValue().gateways(link.getKey()).size())
            .sum();
  }

  private long prpBytes() {
    return settings.prpInterface() == null ? 0 : settings.realtime().loops() * PRP_LOOP_BYTES;
  }

  /** What fills only in time: the journal, the records that wait for the disk, the estimates. */
  private long buffersBytes() {
    double recordSeconds = settings.recorder().beforeSeconds() + settings.recorder().afterSeconds();
    long recorderBytes =
        plans.stream()
            .filter(plan -> plan.scheme() != null)
            .mapToLong(
                plan -> Recorder.mostBytes(plan.sampling().samplesIn(recordSeconds), tracks(plan)))
            .max()
            .orElse(0);
    return journalBytes() + recorderBytes + gridBytes();
  }

  long journalBytes() {
    return settings.journal().buffer() * EVENT_BYTES;
  }

  private long gridBytes() {
    GridSettings grid = settings.grid();
    if (grid == null) {
      return 0;
    }
    // The contingencies keep the intact network's solver beside that of one outage.
    int solvers = grid.contingencies() ? 3 : 1;
    return solvers * grid.caseFile().toFile().length() * GRID_BYTES_PER_CASE_BYTE;
  }

  /** Names the key that takes most, and a heap in which everything fits. */
  private String shortage(String purpose, ToLongFunction<MemoryNeed> bytes, String effect) {
    long zonesBytes = zonesBytes(plans);
    String key = "recorder";
    String cure = "Shorten recorder.before and recorder.after";
    if (prpBytes() > Math.max(zonesBytes, journalBytes())) {
      key = "realtime.loops";
      cure = "Use fewer loops";
    } else if (journalBytes() > 2 * zonesBytes) {
      key = "journal.buffer";
      cure = "Make the buffer smaller";
    }
    MemoryNeed roomy = this;
    for (long needed = mostBytes(bytes);
        !roomy.heap.holds(needed);
        needed = roomy.mostBytes(bytes)) {
      long steps = Math.max(needed, roomy.heap.bytes()) / HEAP_STEP_BYTES + 1;
      roomy = new MemoryNeed(file, new Heap(steps * HEAP_STEP_BYTES));
    }
    return key
        + ": these settings need about "
        + bytes.applyAsLong(this) / MEGABYTE
        + " MB "
        + purpose
        + ", which a Java heap of "
        + heap.bytes() / MEGABYTE
        + " MB does not hold."
        + effect
        + " "
        + cure
        + ", or start with TRIPLINE_JAVA_OPTS=-Xmx"
        + roomy.heap.bytes() / MEGABYTE
        + "m.";
  }

  private long mostBytes(ToLongFunction<MemoryNeed> bytes) {
    return Math.max(bytes.applyAsLong(this), fullReloadBytes());
  }
}
