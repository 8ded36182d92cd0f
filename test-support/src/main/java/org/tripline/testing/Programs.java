package org.tripline.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs outside programs for tests, always within a time limit. */
public final class Programs {
  private static final long LIMIT_SECONDS = 120;

  private Programs() {}

  /** The program's standard output; it must succeed. */
  public static String run(List<String> words) {
    try {
      Path out = Files.createTempFile("tripline", ".out");
      Path err = Files.createTempFile("tripline", ".err");
      Process process =
          new ProcessBuilder(words)
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
      try {
        if (!process.waitFor(LIMIT_SECONDS, TimeUnit.SECONDS) || process.exitValue() != 0) {
          throw new IllegalStateException(words.get(0) + " failed: " + Files.readString(err));
        }
        return Files.readString(out);
      } finally {
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The fields that tshark shows for each matching frame; repeats are joined by commas. */
  public static List<List<String>> tshark(Path capture, String filter, String... fields) {
    List<String> words =
        new ArrayList<>(
            List.of(
                Needs.tool("tshark").toString(),
                "-n",
                "-r",
                capture.toString(),
                "-o",
                "sv.decode_data_as_phsmeas:TRUE",
                "-Y",
                filter,
                "-T",
                "fields"));
    Arrays.stream(fields).forEach(field -> words.addAll(List.of("-e", field)));
    return run(words).lines().map(line -> List.of(line.split("\t", -1))).toList();
  }
}
