package org.tripline.gateway.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.scan.Check.Profile;
import org.tripline.gateway.scan.Check.Result;

/** The requirements of 9-2LE and IEC 61869-9 that a stream's own frames can show. */
final class Checks {
  private static final List<Profile> BOTH = List.of(Profile.values());
  private static final List<Profile> LE = List.of(Profile.LE);
  private static final List<Profile> IEC = List.of(Profile.IEC_61869_9);
  private static final List<String> LE_VARIANTS =
      List.of("F4000S1", "F4800S1", "F12800S8", "F15360S8");
  private static final List<String> IEC_VARIANTS =
      Stream.concat(LE_VARIANTS.stream(), Stream.of("F4800S2", "F5760S1", "F14400S6")).toList();
  private static final long FIRST_SV_ADDRESS = 0x010C_CD04_0000L;
  private static final int SV_ADDRESSES = 0x200;
  private static final int DEFAULT_PRIORITY = 4;
  private static final int NOISE_COUNTS = 1000;
  private static final int IEC_CHANNELS = 24;

  private final HeardSv stream;
  private final List<Check> checks = new ArrayList<>();

  private Checks(HeardSv stream) {
    this.stream = stream;
  }

  /** The namesakes are the other streams that have its svID. */
  static List<Check> of(HeardSv stream, long namesakes) {
    Checks made = new Checks(stream);
    made.identity(namesakes);
    made.encoding();
    made.sampling();
    made.values();
    return List.copyOf(made.checks);
  }

  private void identity(long namesakes) {
    MacAddress mac = stream.mac;
    checks.add(
        new Check(
            "destination",
            BOTH,
            mac == null
                ? Result.UNDECIDED
                : Result.of(
                    mac.bits() >= FIRST_SV_ADDRESS && mac.bits() < FIRST_SV_ADDRESS + SV_ADDRESSES),
            "The destination is 01-0C-CD-04-00-00 to 01-0C-CD-04-01-FF",
            mac == null ? "a Linux cooked capture does not keep it" : mac.toString()));
    checks.add(
        new Check(
            "priority",
            BOTH,
            stream.vlan < 0 ? Result.UNDECIDED : Result.of(stream.priority >= DEFAULT_PRIORITY),
            "Frames have a VLAN tag with priority 4 or more",
            stream.vlan < 0
                ? "no tag, but a switch or the capturing PC may have removed it"
                : "VLAN " + stream.vlan + ", priority " + stream.priority));
    String appId = Heard.hex(stream.appId);
    add("le_appid", LE, stream.appId == 0x4000, "APPID is 0x4000", appId);
    add(
        "appid",
        IEC,
        !stream.quirks.containsKey(Quirk.APPID_RANGE),
        "APPID is 0x4000 to 0x7FFF",
        appId);
    add(
        "le_sv_id",
        LE,
        stream.id.matches("[ -~]{4,}MU\\d\\d0[12]"),
        "svID has the form xxxxMUnn01 or xxxxMUnn02",
        "'" + stream.id + "'");
    add(
        "sv_id",
        BOTH,
        stream.id.matches("[ -~]{1,129}") && namesakes == 0,
        "svID is 1 to 129 visible characters, and no other stream has it",
        "length " + stream.id.length() + ", other streams with it: " + namesakes);
    add("le_conf_rev", LE, stream.confRev == 1, "confRev is 1", stream.confRev);
    never(
        "one_source", "One device sends the stream", "from " + stream.source, Quirk.SECOND_SOURCE);
    never(
        "steady",
        "confRev and the layout do not change",
        "confRev " + stream.confRev,
        Quirk.CONF_REV_CHANGES,
        Quirk.CHANNELS_CHANGE,
        Quirk.ASDUS_CHANGE);
  }

  private void encoding() {
    never(
        "length",
        "The Length field is the PDU plus 8, and only a PRP trailer follows",
        stream.quirks.containsKey(Quirk.PRP_TRAILER) ? "right, with a PRP trailer," : "right",
        Quirk.LENGTH,
        Quirk.TRAILING_BYTES);
    never(
        "encoding",
        "noASDU is right, and the fields are whole, in order and of their fixed widths",
        "right",
        Quirk.UNREADABLE,
        Quirk.ASDU_COUNT,
        Quirk.FIELD_WIDTH,
        Quirk.FIELD_ORDER,
        Quirk.NO_SMP_SYNCH);
    Set<String> optional = stream.encoding.optionalFields;
    add(
        "le_optional_fields",
        LE,
        Set.of("refrTm").containsAll(optional),
        "No optional field but refrTm is sent",
        optional.isEmpty() ? "none" : String.join(", ", optional));
    int channels = stream.columns.size();
    add("le_channels", LE, channels == Column.LE.size(), "The data set has 8 channels", channels);
    add(
        "channels",
        IEC,
        channels > 0 && channels <= IEC_CHANNELS,
        "The data set has 1 to 24 channels, the limit at 100 Mbit/s",
        channels);
  }

  private void sampling() {
    variant("le_variant", LE, LE_VARIANTS);
    variant("variant", IEC, IEC_VARIANTS);
    int rate = stream.samplesPerSecond();
    SampleCounter counter = stream.counter;
    boolean overran =
        stream.quirks.containsKey(Quirk.COUNT_TOO_HIGH) || (rate > 0 && counter.highest >= rate);
    checks.add(
        new Check(
            "wrap",
            BOTH,
            overran ? Result.FAIL : counter.wrapsAt == 0 ? Result.UNDECIDED : Result.PASS,
            "smpCnt wraps to 0 once a second",
            overran || counter.wrapsAt == 0
                ? "smpCnt reaches "
                    + counter.highest
                    + (overran ? "" : " and does not wrap; listen for over a second")
                : "it wraps after " + (counter.wrapsAt - 1)));
    boolean timed = stream.timed && stream.pacedSeconds() >= HeardSv.LEAST_PACED_SECONDS;
    checks.add(
        new Check(
            "pace",
            BOTH,
            timed ? Result.of(rate > 0 && stream.pacedRate() == rate) : Result.UNDECIDED,
            "Samples arrive at the stream's rate, within 3 %",
            timed
                ? String.format(
                    Locale.ROOT,
                    "%.1f a second over %.2f s, jitter %.1f µs",
                    stream.pace(),
                    stream.pacedSeconds(),
                    stream.jitterMicros())
                : stream.timed ? "under 0.1 s was heard" : "the capture has no times"));
    String faults = sightings(Quirk.GAP, Quirk.REPEAT, Quirk.RESTART, Quirk.PAUSE);
    checks.add(
        new Check(
            "sequence",
            BOTH,
            faults.isEmpty() && stream.frames == 1 ? Result.UNDECIDED : Result.of(faults.isEmpty()),
            "No sample is lost, repeated or out of order",
            counter.lost
                + " of "
                + counter.spanned
                + " lost"
                + (faults.isEmpty() ? "" : "; " + faults)));
    never(
        "synchronised",
        "smpSynch names a local or global clock",
        "smpSynch " + stream.smpSynch,
        Quirk.NOT_SYNCHRONISED);
  }

  private void variant(String name, List<Profile> profiles, List<String> variants) {
    int rate = stream.samplesPerSecond();
    String asdus = "S" + stream.asdusPerFrame;
    boolean possible = variants.stream().anyMatch(variant -> variant.endsWith(asdus));
    checks.add(
        new Check(
            name,
            profiles,
            rate == 0 && possible
                ? Result.UNDECIDED
                : Result.of(variants.contains("F" + rate + asdus)),
            "The rate (F) and ASDUs a frame (S) are one of " + String.join(", ", variants),
            rate == 0 ? asdus + ", at no rate that could be told" : "F" + rate + asdus));
  }

  private void values() {
    never("quality", "Every channel's validity is good", "good", Quirk.BAD_QUALITY);
    never(
        "in_service",
        "Nothing is marked as simulated or test",
        "unmarked",
        Quirk.SIMULATED,
        Quirk.TEST_QUALITY);
    if (stream.columns.equals(Column.LE)) {
      // On balanced load the residual is too small to tell an idle channel from a dead one.
      long phasePeak = Arrays.stream(stream.peaks, 0, 3).max().orElseThrow();
      boolean stuck = stream.good.get(3) && stream.peaks[3] == 0;
      boolean shown = stream.residualPeak > Math.max(phasePeak / 10, NOISE_COUNTS);
      checks.add(
          new Check(
              "le_neutral",
              LE,
              stream.peaks[3] > 0 ? Result.PASS : stuck && shown ? Result.FAIL : Result.UNDECIDED,
              "IN is measured or derived, and not stuck at zero",
              String.format(
                  Locale.ROOT,
                  "IN peaks at %.1f A, and IA + IB + IC at %.1f A",
                  stream.peaks[3] / 1e3,
                  stream.residualPeak / 1e3)));
    }
  }

  private void add(
      String name, List<Profile> profiles, boolean passed, String requirement, Object evidence) {
    checks.add(new Check(name, profiles, Result.of(passed), requirement, evidence.toString()));
  }

  /** A check that passes if none of these quirks was seen. */
  private void never(String name, String requirement, String otherwise, Quirk... quirks) {
    String seen = sightings(quirks);
    add(
        name,
        BOTH,
        seen.isEmpty(),
        requirement,
        seen.isEmpty()
            ? otherwise
                + (stream.frames == 1
                    ? " in the one frame"
                    : " in all " + stream.frames + " frames")
            : seen);
  }

  private String sightings(Quirk... quirks) {
    return stream
        .sightings(quirks)
        .map(
            seen ->
                seen.text()
                    + (seen.count() == 1
                        ? ": once, in frame "
                        : ": " + seen.count() + " times, first in frame ")
                    + seen.firstFrame())
        .collect(Collectors.joining("; "));
  }
}
