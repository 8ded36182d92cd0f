package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.YamlDocument;

/** Reads each further setting group as a whole file, and refuses what may not differ. */
final class GroupReader {
  private static final String TERMINAL = "(bays/[^/]+|lines/[^/]+/ends/[^/]+)/";

  /** Nothing here can change a stream, an input, a message or how a breaker is driven. */
  private static final Pattern MAY_DIFFER =
      Pattern.compile(
          String.join(
              "|",
              "lines/[^/]+/(elements|pickup|sensitive_pickup|slope)",
              "busbars/[^/]+/(pickup|slope)",
              "feeders/[^/]+/(pickup|earth_pickup|negative_pickup|sector|grading)",
              "transformers/[^/]+/(pickup|slope|high_set|negative_pickup|windings/[^/]+/earth_pickup)",
              TERMINAL
                  + "(overcurrent|(under|over|residual_over)voltage|(under|over)frequency"
                  + "|overexcitation|frequency_rate|negative_sequence|directional_(overcurrent|earth|negative)"
                  + "|distance(/zone\\d|/out_of_step)?)/(?!(block|zone\\d|out_of_step|switch_onto_fault)$)[^/]+",
              TERMINAL + "teleprotection/(wait|reversal_guard|earth_delay|weak_voltage)",
              TERMINAL
                  + "reclose/(single_pole_dead_time|three_pole_dead_times|shortest_dead_time"
                  + "|longest_arc|after_evolving|follower_delay|wait|reclaim)"));

  private GroupReader() {}

  /** The settings of groups 2 and up. */
  static List<Settings> read(YamlDocument file, Settings first, SettingGroups groups) {
    List<Settings> others = new ArrayList<>();
    groups
        .groups()
        .forEach(
            (name, overlay) -> {
              YamlDocument merged =
                  file.with(
                      overlay,
                      Settings.class,
                      path -> refusal(first, path),
                      SettingGroups.KEY,
                      "groups",
                      name);
              Settings group = merged.bind(Settings.class);
              try {
                List<ZonePlan> plans = ZonePlanner.plan(first, List.of(first, group));
                List<ZonePlan> own = ZonePlanner.plan(group, List.of(first, group));
                IntStream.range(0, plans.size())
                    .forEach(zone -> requireSameShape(plans.get(zone), own.get(zone)));
              } catch (InvalidSetting problem) {
                throw merged.refusal(problem);
              }
              others.add(group);
            });
    return List.copyOf(others);
  }

  private static @Nullable String refusal(Settings first, List<String> path) {
    if (!MAY_DIFFER.matcher(String.join("/", path)).matches()) {
      return "this cannot differ between groups. A group gives only protection settings, such as pickups, delays, reaches, curves and trip, of functions that the main settings have.";
    }
    Feeder feeder = path.get(0).equals("feeders") ? first.feeders().get(path.get(1)) : null;
    return feeder == null || feeder.gateways().isEmpty()
        ? null
        : "gateways that share a feeder cannot switch at one instant, and unlike settings could trip a sound section. Leave this feeder out of the groups.";
  }

  private static void requireSameShape(ZonePlan first, ZonePlan other) {
    List<Declaration> wanted = first.declarations();
    List<Declaration> given = other.declarations();
    for (int i = 0; i < Math.max(wanted.size(), given.size()); i++) {
      Declaration function = (i < given.size() ? given : wanted).get(i);
      String problem =
          i < wanted.size() && i < given.size() && wanted.get(i).name().equals(function.name())
              ? difference(wanted.get(i), function)
              : "this would add a function. Set it in the main settings too, if need be with trip: false.";
      if (problem != null) {
        List<String> keys = new ArrayList<>(List.of(first.design().kind() + "s", first.name()));
        if (first.scheme() instanceof Line && function.terminal() != Declaration.ZONE) {
          keys.addAll(List.of("ends", first.nameOf(function.terminal())));
        }
        throw new InvalidSetting(problem, keys.toArray(String[]::new));
      }
    }
  }

  private static @Nullable String difference(Declaration first, Declaration other) {
    if (!first.inputs().entrySet().containsAll(other.inputs().entrySet())) {
      return other.name()
          + " has a block input, but no pickup in the main settings. Give it one there too.";
    }
    Optional<String> signal =
        Stream.concat(first.outputs().stream(), other.outputs().stream())
            .filter(
                output -> !first.outputs().contains(output) || !other.outputs().contains(output))
            .map(Output::label)
            .findFirst();
    if (signal.isPresent()) {
      return "the signal '"
          + signal.get()
          + "' would exist in only some groups. Give each group the same zones, stages and checks; to keep one from tripping, give it its delay and trip: false.";
    }
    return first.voltagesAt().equals(other.voltagesAt())
            && first.measurands().equals(other.measurands())
            && first.sends().equals(other.sends())
        ? null
        : other.name() + " would read or send other things than in group 1. Make them alike.";
  }
}
