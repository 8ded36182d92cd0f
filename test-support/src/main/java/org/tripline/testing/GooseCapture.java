package org.tripline.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** tshark, listening for GOOSE on an interface of a namespace. A publisher must be running. */
public final class GooseCapture implements AutoCloseable {
  private static final int LATER_FRAMES = 6;

  private final Path file;
  private final Path shown;
  private final Process tshark;

  /** Returns once frames are being captured. */
  public GooseCapture(Namespace namespace, String interfaceName, Path folder)
      throws IOException, InterruptedException {
    file = folder.resolve("goose.pcapng");
    shown = folder.resolve("tshark.log");
    tshark =
        namespace.start(
            List.of(
                "tshark",
                "-n",
                "-i",
                interfaceName,
                "-f",
                "ether[0:4] = 0x010ccd01",
                "-a",
                "duration:100",
                "-l",
                "-P",
                "-w",
                file.toString()),
            shown,
            "GOOSE");
  }

  /** Returns the capture, with everything that was sent up to now. */
  public Path finish() throws IOException, InterruptedException {
    // Frames reach the file in batches, so give the last batch time, then wait for later frames.
    Thread.sleep(1000);
    Namespace.await(shown, String.format("%5d ", Files.readAllLines(shown).size() + LATER_FRAMES));
    close();
    tshark.waitFor();
    return file;
  }

  @Override
  public void close() {
    tshark.destroy();
  }
}
