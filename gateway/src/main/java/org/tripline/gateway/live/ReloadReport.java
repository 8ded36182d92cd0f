package org.tripline.gateway.live;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.yaml.Difference;

/** The journal's event for a reload. Its size is bounded, however much has changed. */
final class ReloadReport {
  private static final int LIMIT_IN_TEXT = 5;
  private static final int LIMIT_IN_FIELD = 50;
  private static final int LIMIT_CHARACTERS = 160;

  private ReloadReport() {}

  static Report of(String sha256, List<String> keptZones, List<Difference> differences) {
    List<Difference> listed =
        differences.stream()
            .limit(LIMIT_IN_FIELD)
            .map(one -> new Difference(cut(one.key()), cutValue(one.from()), cutValue(one.to())))
            .toList();
    String told =
        listed.stream()
            .limit(LIMIT_IN_TEXT)
            .map(Difference::text)
            .collect(Collectors.joining("; "));
    int untold = differences.size() - LIMIT_IN_TEXT;
    String text =
        "reloaded, with settings "
            + sha256
            + "; unchanged zones: "
            + (keptZones.isEmpty() ? "none" : String.join(", ", keptZones))
            + (listed.isEmpty() ? "; no setting changed" : "; changed: " + told)
            + (untold > 0 ? "; and " + untold + " more" : "");
    List<Map<String, Object>> fields = listed.stream().map(ReloadReport::fields).toList();
    return Report.of(
        text,
        "type",
        "reloaded",
        "sha256",
        sha256,
        "unchanged",
        keptZones,
        "differences",
        fields,
        "difference_count",
        differences.size());
  }

  private static Map<String, Object> fields(Difference difference) {
    Map<String, Object> fields = Report.named("key", difference.key());
    if (difference.from() != null) {
      fields.put("from", difference.from());
    }
    if (difference.to() != null) {
      fields.put("to", difference.to());
    }
    return fields;
  }

  private static @Nullable String cutValue(@Nullable String value) {
    return value == null ? null : cut(value);
  }

  private static String cut(String text) {
    return text.codePointCount(0, text.length()) <= LIMIT_CHARACTERS
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LIMIT_CHARACTERS)) + "...";
  }
}
