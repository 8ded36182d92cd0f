package org.tripline.gateway.doctor;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.live.SettingsFile;
import org.tripline.gateway.settings.RealtimeSettings;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.yaml.YamlDocument;

/**
 * What the gateway would ask of the machine.
 *
 * @param ports those that its servers and links listen on
 * @param dataBytes the most that the journal and the records may take
 */
public record Plan(
    List<String> interfaces,
    RealtimeSettings realtime,
    List<Integer> ports,
    @Nullable Path dataFolder,
    long dataBytes) {

  /** For a machine that has no settings yet. */
  public static Plan ofDefaults(@Nullable String interfaceName, @Nullable Path dataFolder) {
    RealtimeSettings defaults =
        new YamlDocument(Path.of("defaults"), "{}").bind(RealtimeSettings.class);
    return new Plan(Stream.ofNullable(interfaceName).toList(), defaults, List.of(), dataFolder, 0);
  }

  /** An interface that is named here takes the place of the settings' own. */
  public static Plan of(SettingsFile file, @Nullable String interfaceName, Path dataFolder) {
    Settings settings = file.settings();
    return new Plan(
        Stream.of(
                interfaceName == null ? settings.interfaceName() : interfaceName,
                settings.prpInterface())
            .filter(Objects::nonNull)
            .toList(),
        settings.realtime(),
        Stream.concat(
                file.ports().stream(),
                settings.links().values().stream()
                    .flatMap(link -> link.paths().values().stream())
                    .map(way -> way.listen().port()))
            .toList(),
        dataFolder,
        settings.journal().sizeBytes() + settings.recorder().sizeBytes());
  }
}
