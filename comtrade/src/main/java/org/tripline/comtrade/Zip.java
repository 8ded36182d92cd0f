package org.tripline.comtrade;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.tripline.input.BadInputException;

/** A zip as if it were a folder: "event.zip/bay/r.cfg". Nothing is unpacked to the disk. */
final class Zip implements Shelf, AutoCloseable {
  private static final int LIMIT_ENTRIES = 20_000;
  private static final long LIMIT_BYTES = 1L << 30;

  /** What the format prescribes for names that are not Unicode. It can decode any bytes. */
  private static final Charset DOS = Charset.forName("IBM437");

  private final ZipFile zip;
  private final Map<Path, ZipEntry> entries = new TreeMap<>();

  /** The zip that a path is, or leads into. */
  static Optional<Path> around(Path path) {
    for (Path place = path; place != null; place = place.getParent()) {
      if (Files.exists(place)) {
        return Files.isRegularFile(place) && isZip(place) ? Optional.of(place) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  static boolean isNamedSo(Path file) {
    return String.valueOf(file.getFileName()).matches("(?is).*\\.zip");
  }

  /** Relays' tools give their zips other extensions, and people give other archives this one. */
  private static boolean isZip(Path file) {
    byte[] start = Disk.start(file);
    return new String(start, ISO_8859_1).startsWith("PK\3\4")
        || (isNamedSo(file) && OtherFormats.byContent(start).isEmpty());
  }

  Zip(Path file, @Nullable Charset codePage) {
    zip = open(file, codePage);
    try {
      if (zip.size() > LIMIT_ENTRIES) {
        throw new BadInputException(
            file, "holds more than " + LIMIT_ENTRIES + " files. Unpack the record that you need.");
      }
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = entry.getName().replace('\\', '/');
        boolean junk = name.endsWith("/") || name.matches("(?s)(.*/)?(__MACOSX/.*|\\._[^/]*)");
        if (!junk && entries.put(pathOf(file, name), entry) != null) {
          throw new BadInputException(
              pathOf(file, name), "is in the zip twice. Unpack the one that you mean.");
        }
      }
    } catch (BadInputException e) {
      close();
      throw e;
    } catch (IllegalArgumentException e) {
      close();
      throw damaged(file, e);
    }
  }

  private static ZipFile open(Path file, @Nullable Charset codePage) {
    try {
      if (Files.size(file) > LIMIT_BYTES) {
        throw new BadInputException(
            file, "larger than the limit of 1 GiB. Unpack the record that you need.");
      }
      for (Charset names : codePage == null ? List.of(UTF_8) : List.of(UTF_8, codePage)) {
        try {
          return new ZipFile(file.toFile(), names);
        } catch (ZipException | IllegalArgumentException otherNames) {
          // The last try says what is wrong, if it is more than the names.
        }
      }
      return new ZipFile(file.toFile(), DOS);
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(file, e);
    }
  }

  private static Path pathOf(Path file, String name) {
    Path path = file;
    for (String part : name.replaceAll("\\p{Cc}", "_").split("/", -1)) {
      try {
        path = part.equals(".") ? path : path.resolve(part.equals("..") ? "__" : part);
      } catch (InvalidPathException outsideTheLocale) {
        path = path.resolve(URLEncoder.encode(part, UTF_8));
      }
    }
    return path;
  }

  List<Path> files() {
    return List.copyOf(entries.keySet());
  }

  @Override
  public boolean has(Path file) {
    return entries.containsKey(file);
  }

  @Override
  public List<Path> beside(Path file) {
    return entries.keySet().stream()
        .filter(other -> Objects.equals(other.getParent(), file.getParent()))
        .toList();
  }

  @Override
  public byte[] stored(Path file, int limitBytes) {
    ZipEntry entry = entries.get(file);
    if (entry == null) {
      throw new BadInputException(
          file, "is not in the zip. Pack the CFG and its DAT together, in one folder.");
    }
    if (entry.getSize() < 0 || entry.getSize() > limitBytes) {
      throw Shelf.tooLarge(file, limitBytes);
    }
    try (InputStream in = zip.getInputStream(entry)) {
      byte[] bytes = in.readNBytes((int) entry.getSize());
      CRC32 sum = new CRC32();
      sum.update(bytes);
      if (in.read() >= 0 || bytes.length < entry.getSize() || sum.getValue() != entry.getCrc()) {
        throw new ZipException("its length or checksum is wrong");
      }
      return bytes;
    } catch (IOException e) {
      throw damaged(file, e);
    }
  }

  private static BadInputException damaged(Path file, Exception cause) {
    String reason = String.valueOf(cause.getMessage());
    return new BadInputException(
        file,
        reason.contains("encrypted")
            ? "has a password. Unpack it first."
            : reason.contains("compression method")
                ? "is packed by a method other than deflate. Unpack it first."
                : "is a damaged or incomplete zip (" + reason + "). Copy it again.");
  }

  @Override
  public void close() {
    try {
      zip.close();
    } catch (IOException onlyRead) {
      // Nothing was written, so nothing is lost.
    }
  }
}
