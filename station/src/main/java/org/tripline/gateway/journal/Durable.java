package org.tripline.gateway.journal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Steps that a power cut cannot leave half done. */
public final class Durable {
  private Durable() {}

  /** Puts a finished file in its place. */
  public static void move(Path finished, Path place) throws IOException {
    sync(finished);
    Files.move(finished, place, StandardCopyOption.ATOMIC_MOVE);
    sync(place.toAbsolutePath().resolveSibling("."));
  }

  static void sync(Path fileOrFolder) throws IOException {
    try (FileChannel channel = FileChannel.open(fileOrFolder, StandardOpenOption.READ)) {
      channel.force(true);
    }
  }
}
