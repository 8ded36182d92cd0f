package org.tripline.comtrade;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.tripline.input.BadInputException;
import org.tripline.input.UserFiles;

/** Records that lie in ordinary folders. */
final class Disk implements Shelf {
  @Override
  public boolean has(Path file) {
    return Files.exists(file);
  }

  @Override
  public List<Path> beside(Path file) {
    try (Stream<Path> files = Files.list(file.toAbsolutePath().resolveSibling("."))) {
      return files.map(other -> file.resolveSibling(other.getFileName())).toList();
    } catch (IOException unlisted) {
      return List.of();
    }
  }

  @Override
  public byte[] stored(Path file, int limitBytes) {
    return UserFiles.bytes(file, limitBytes);
  }

  /** Enough of a file to tell its kind. */
  static byte[] start(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(512);
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }
}
