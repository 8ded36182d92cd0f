package org.tripline.gateway.live;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.routable.Keys;
import org.tripline.gateway.estimate.Network;
import org.tripline.gateway.iec104.AddressMap;
import org.tripline.gateway.settings.GridSettings;
import org.tripline.gateway.settings.Iec104Settings;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.yaml.YamlDocument;
import org.tripline.input.BadInputException;
import org.tripline.input.UserFiles;

/**
 * Settings, with all that they refer to read and checked.
 *
 * @param sha256 of the file's bytes, as sha256sum prints it
 * @param path names the file in messages
 * @param keys by link; empty until {@link #withKeys}
 */
public record SettingsFile(
    Settings settings,
    String sha256,
    Model model,
    @Nullable Network network,
    Path path,
    Map<String, Keys> keys) {
  public SettingsFile(
      Settings settings, String sha256, Model model, @Nullable Network network, Path path) {
    this(settings, sha256, model, network, path, Map.of());
  }

  public SettingsFile(Settings settings, String sha256, Model model, @Nullable Network network) {
    this(settings, sha256, model, network, Path.of("settings"));
  }

  /** It also refuses settings that could not start in this process's heap. */
  public static SettingsFile load(Path file) {
    SettingsFile loaded = of(file, UserFiles.bytes(file, YamlDocument.LIMIT_BYTES));
    MemoryNeed.of(loaded).requireStart();
    return loaded;
  }

  public SettingsFile withKeys(Map<String, Keys> ofLinks) {
    return new SettingsFile(settings, sha256, model, network, path, ofLinks);
  }

  /** The same, on the points of an earlier model that has the same outline. */
  SettingsFile onPointsOf(Model earlier) {
    return new SettingsFile(settings, sha256, earlier.renewedFor(settings), network, path, keys);
  }

  /** Those that its servers listen on. */
  public List<Integer> ports() {
    return Services.ports(settings);
  }

  /** The IEC 104 point list; a refusal names the file. */
  public static AddressMap addresses(Path file, Model model, Iec104Settings iec104) {
    try {
      return new AddressMap(model, iec104);
    } catch (BadInputException e) {
      throw new BadInputException(file, String.valueOf(e.getMessage()));
    }
  }

  /** The path names the file in errors, and others are found beside it. */
  public static SettingsFile of(Path file, byte[] bytes) {
    Settings settings = Settings.parse(file, YamlDocument.text(file, bytes));
    Model model = new Model(settings);
    Services.check(settings);
    Stream.ofNullable(settings.iec104()).forEach(iec104 -> addresses(file, model, iec104));
    GridSettings grid = settings.grid();
    try {
      return new SettingsFile(
          settings,
          HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes)),
          model,
          grid == null ? null : new Network(grid),
          file);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
