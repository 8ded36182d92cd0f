package org.tripline.gateway.scan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.Draft;
import org.tripline.gateway.settings.ReplaySettings;
import org.tripline.gateway.settings.StreamSettings;

/** Writes settings that accept the SV streams that were heard. */
public final class StarterSettings {
  private static final int LIMIT_SV_ID = 129;

  private StarterSettings() {}

  /** The frequency may be null if the streams show it. */
  public static String write(Scan scan, @Nullable Integer givenHertz, Consumer<String> warnings) {
    int hertz = scan.nominalHertz(givenHertz);
    List<Draft.Entry> entries = new ArrayList<>();
    for (HeardSv heard : scan.sampled()) {
      if (canBeSet(heard)) {
        Draft.Entry entry = entry(heard);
        entry.notes().forEach(note -> warnings.accept(heard.id + ": " + note));
        entries.add(entry);
      } else {
        warnings.accept(
            "'"
                + heard.id
                + "' is left out: settings cannot hold its svID or its number of channels.");
      }
    }
    return new Draft("Written from the streams heard", hertz, entries).withBays(warnings);
  }

  private static boolean canBeSet(HeardSv heard) {
    return heard.id.matches("[!-~]([ -~]*[!-~])?")
        && heard.id.length() <= LIMIT_SV_ID
        && !heard.columns.isEmpty()
        && heard.columns.size() <= StreamSettings.LIMIT_CHANNELS;
  }

  private static Draft.Entry entry(HeardSv heard) {
    List<String> notes = new ArrayList<>();
    notes.add(
        heard.columns.equals(Column.LE)
            ? "the order and scales of 9-2LE are assumed. Compare the values heard with a meter."
            : "frames do not say what their channels are. Name them, or use 'tripline scl import'.");
    int rate = heard.samplesPerSecond();
    if (rate == 0) {
      notes.add("its rate could not be told, so 80 samples a cycle is assumed.");
    }
    heard.hindrances().forEach(text -> notes.add(text + "."));
    List<String> remarks =
        heard
            .spectrum()
            .map(
                spectrum ->
                    spectrum.measurements().stream()
                        .map(
                            value ->
                                String.format(
                                    Locale.ROOT,
                                    "heard %.1f %s at %.1f deg",
                                    value.rms(),
                                    value.unit(),
                                    value.degrees()))
                        .toList())
            .orElseGet(() -> Collections.nCopies(heard.columns.size(), "not measured"));
    return new Draft.Entry(
        heard.id,
        "from " + heard.source + (heard.vlan < 0 ? "" : ", VLAN " + heard.vlan),
        notes,
        new StreamSettings(
            null,
            null,
            heard.id,
            heard.appId,
            heard.mac,
            heard.confRev,
            rate == 0 ? null : rate,
            heard.columns.stream().map(Column::name).toList(),
            null,
            null,
            ReplaySettings.DEFAULTS),
        remarks,
        null,
        null);
  }
}
