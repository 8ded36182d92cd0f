package org.tripline.gateway.settings;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;

/** The network around the station, for the live estimates. */
public record GridSettings(
    @Setting(doc = "The MATPOWER case, relative to this file.", key = "case") Path caseFile,
    @Setting(doc = "Its companion file of sequence data.") @Nullable Path sequence,
    @Setting(doc = "Whether generators stop at their reactive limits.", orElse = "false")
        boolean qLimits,
    @Setting(
            doc = "How often the margin is renewed, besides at each change of topology.",
            unit = Unit.SECONDS,
            orElse = "10 s",
            min = 0.1,
            max = 3600)
        double periodSeconds,
    @Setting(
            doc = "The margin below which an alarm stands, as a share of the present load.",
            unit = Unit.FRACTION,
            orElse = "10 %",
            min = 0,
            max = 100)
        double lowMarginFraction,
    @Setting(
            doc = "The buses whose sags are estimated after a trip; at most 50.",
            min = 0,
            max = 9_999_999)
        List<Integer> watch,
    @Setting(doc = "By bus number, the breakers or bays whose measured power adds up to its load.")
        Map<String, List<String>> loads,
    @Setting(doc = "Branches of the case, named like 2-3.") Map<String, Branch> branches,
    @Setting(
            doc =
                "Whether the margin after the worst loss of one more branch (N-1) is worked out too.",
            orElse = "false")
        boolean contingencies) {

  private static final int LIMIT_WATCHED = 50;

  /** What the station knows of one branch. */
  public record Branch(
      @Setting(
              doc =
                  "The protected line that it is. Its first end is at the first bus named, and its ends' positions count.")
          @Nullable String line,
      @Setting(
              doc =
                  "GOOSE statuses that are on while its breakers are closed. It is out while any is off.")
          List<Status> positions) {}

  public GridSettings {
    InvalidSetting.unless(
        watch.size() <= LIMIT_WATCHED && Set.copyOf(watch).size() == watch.size(),
        "name each bus once, and at most " + LIMIT_WATCHED + ".",
        "watch");
    loads
        .keySet()
        .forEach(
            bus ->
                InvalidSetting.unless(
                    bus.matches("\\d{1,7}"), "is no bus number. Write it like 14.", "loads", bus));
  }

  /** Without contingencies. */
  public GridSettings(
      Path caseFile,
      @Nullable Path sequence,
      boolean qLimits,
      double periodSeconds,
      double lowMarginFraction,
      List<Integer> watch,
      Map<String, List<String>> loads,
      Map<String, Branch> branches) {
    this(
        caseFile,
        sequence,
        qLimits,
        periodSeconds,
        lowMarginFraction,
        watch,
        loads,
        branches,
        false);
  }

  /** The name of one of a branch's positions, from 0, among the system zone's inputs. */
  public static String positionInput(String branch, int index) {
    return "position " + (index + 1) + " of branch " + branch;
  }

  Map<String, Status> inputs() {
    Map<String, Status> inputs = new LinkedHashMap<>();
    branches.forEach(
        (name, branch) -> {
          for (int i = 0; i < branch.positions().size(); i++) {
            inputs.put(positionInput(name, i), branch.positions().get(i));
          }
        });
    return inputs;
  }
}
