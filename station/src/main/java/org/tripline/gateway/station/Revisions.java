package org.tripline.gateway.station;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.GridSettings;
import org.tripline.gateway.settings.InForce;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.yaml.Listing;
import org.tripline.input.BadInputException;
import org.tripline.input.UserFiles;

/**
 * Works out configRev and paramRev. They are digests and not counts, so that the same file gives
 * the same numbers on any machine and at any time, with nothing stored.
 */
final class Revisions {
  /** The constants that say how to read a value. The others are settings, or name the software. */
  private static final Set<String> OF_MEANING =
      Set.of("d", "dU", "dataNs", "ldNs", "ctlModel", "units.SIUnit", "units.multiplier", "seqT");

  private static final int LIMIT_CASE_BYTES = 64 << 20;

  private final MessageDigest digest;

  private Revisions() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Of the names, types, meanings, data sets and control blocks. */
  static String ofModel(String iedName, List<LogicalDevice> devices) {
    Revisions all = new Revisions();
    all.add(iedName);
    devices.forEach(all::addDevice);
    return HexFormat.of().formatHex(all.digest.digest(), 0, Long.BYTES);
  }

  /** Of every key that is not at its default, in one spelling. It is positive. */
  static int ofSettings(Settings settings) {
    Revisions all = new Revisions();
    String meaning = String.valueOf(InForce.listing(settings).text());
    GridSettings grid = settings.grid();
    if (grid != null) {
      // A network is what its files hold, wherever they have been copied to.
      for (Path file :
          Stream.of(grid.caseFile(), grid.sequence()).filter(Objects::nonNull).toList()) {
        meaning = meaning.replace(Listing.textOf(file), "");
        all.addContent(file);
      }
    }
    all.add(meaning);
    return Math.max(1, ByteBuffer.wrap(all.digest.digest()).getInt() >>> 1);
  }

  private void addContent(Path file) {
    try {
      UserFiles.text(file, LIMIT_CASE_BYTES)
          .lines()
          .map(line -> line.replaceFirst("[%#].*", "").strip())
          .filter(line -> !line.isEmpty())
          .forEach(this::add);
    } catch (BadInputException unreadable) {
      // Whatever needs the network refuses it, with the cure.
      add(file.getFileName());
    }
  }

  private void addDevice(LogicalDevice device) {
    add("device", device.instance());
    for (LogicalNode node : device.nodes()) {
      add("node", node.name(), node.description());
      node.objects().forEach(this::addObject);
    }
    for (DataSet set : device.dataSets()) {
      add("data set", set.name());
      set.members()
          .forEach(
              member ->
                  add(
                      member.node().name(),
                      member.object().name(),
                      member.fc(),
                      member.attribute()));
    }
    device
        .reports()
        .forEach(
            block ->
                add(
                    "report",
                    block.name(),
                    block.dataSet().name(),
                    block.buffered(),
                    block.instances()));
    device
        .gooses()
        .forEach(
            goose ->
                add(
                    "GOOSE",
                    goose.block().gocbRef(),
                    goose.block().goId(),
                    goose.block().confRev(),
                    goose.block().destination()));
  }

  private void addObject(DataObject object) {
    add("object", object.name(), object.cdc().standardName(), object.parts().size());
    object.parts().forEach(this::addObject);
    object.attributes().forEach(this::addAttribute);
    new TreeMap<>(object.constants())
        .forEach(
            (path, value) -> {
              if (OF_MEANING.contains(path)) {
                add(path, value);
              }
            });
  }

  private void addAttribute(Attribute attribute) {
    add(
        attribute.name(),
        attribute.fc(),
        attribute.type(),
        attribute.typeName(),
        attribute.parts().size());
    attribute.parts().forEach(this::addAttribute);
  }

  private void add(@Nullable Object... parts) {
    for (Object part : parts) {
      digest.update(String.valueOf(part).getBytes(UTF_8));
      digest.update((byte) 0);
    }
  }
}
