package org.tripline.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.api.Assumptions;

/** What a test needs from the machine. A test that lacks it is skipped, and says why. */
public final class Needs {
  private Needs() {}

  /** A file or folder of the outside test data. */
  public static Path shared(String relativePath) {
    Path path = Path.of(System.getProperty("tripline.shared", "../shared"), relativePath);
    require(Files.exists(path), "test data " + relativePath + " (set -Dtripline.shared=FOLDER)");
    return path.normalize();
  }

  /** A file of this project, such as an example. */
  public static Path projectFile(String relativePath) {
    return Path.of(System.getProperty("tripline.root", ".."), relativePath).normalize();
  }

  /** A program on the PATH. */
  public static Path tool(String name) {
    String folders = Objects.requireNonNullElse(System.getenv("PATH"), "");
    Path found =
        Arrays.stream(folders.split(File.pathSeparator, -1))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst()
            .orElse(Path.of(name));
    require(Files.isExecutable(found), name + " on the PATH");
    return found;
  }

  public static void require(boolean present, String what) {
    if (!present) {
      String reason = "SKIPPED: a test needs " + what;
      System.err.println(reason);
      Assumptions.abort(reason);
    }
  }
}
