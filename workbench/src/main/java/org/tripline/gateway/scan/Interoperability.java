package org.tripline.gateway.scan;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.tripline.gateway.scan.Check.Profile;
import org.tripline.gateway.scan.Check.Result;

/** The report on one SV stream: its checks, and a verdict for each profile. */
public final class Interoperability {
  private final HeardSv stream;
  private final List<Check> checks;

  private Interoperability(HeardSv stream, List<Check> checks) {
    this.stream = stream;
    this.checks = checks;
  }

  public static List<Interoperability> of(Scan scan) {
    return scan.sampled().stream()
        .map(
            stream ->
                new Interoperability(
                    stream, Checks.of(stream, scan.withSvId(stream.id).count() - 1)))
        .toList();
  }

  public Map<String, Object> fields() {
    Map<String, Object> fields = stream.header("sv");
    if (stream.timed) {
      fields.put("from", time(stream.first));
      fields.put("to", time(stream.last));
    }
    Map<Profile, Result> verdicts = new EnumMap<>(Profile.class);
    Arrays.stream(Profile.values()).forEach(profile -> verdicts.put(profile, verdict(profile)));
    fields.put("verdicts", verdicts);
    fields.put("checks", checks);
    return fields;
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Stream '"
            + stream.id
            + "', APPID "
            + Heard.hex(stream.appId)
            + ", from "
            + stream.source
            + (stream.mac == null ? "" : " to " + stream.mac));
    lines.add(
        "  Frames: "
            + stream.frames
            + (stream.timed ? ", from " + time(stream.first) + " to " + time(stream.last) : ""));
    for (Profile profile : Profile.values()) {
      lines.add(
          String.format(
              Locale.ROOT,
              "  %s: %s (%d passed, %d failed, %d undecided)",
              profile,
              verdict(profile),
              count(profile, Result.PASS),
              count(profile, Result.FAIL),
              count(profile, Result.UNDECIDED)));
    }
    lines.add("");
    for (Check check : checks) {
      String only = check.profiles().size() == 1 ? " (" + check.profiles().get(0) + " only)" : "";
      lines.add(String.format("  %-9s  %s%s", check.result(), check.requirement(), only));
      lines.add(String.format("  %-9s    %s", "", check.evidence()));
    }
    return lines;
  }

  private Result verdict(Profile profile) {
    return results(profile).max(Comparator.naturalOrder()).orElseThrow();
  }

  private long count(Profile profile, Result result) {
    return results(profile).filter(result::equals).count();
  }

  private Stream<Result> results(Profile profile) {
    return checks.stream().filter(check -> check.profiles().contains(profile)).map(Check::result);
  }

  private static String time(Arrival arrival) {
    return Instant.EPOCH.plusNanos(arrival.epochNanos()).toString();
  }
}
