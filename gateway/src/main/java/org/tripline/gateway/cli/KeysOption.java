package org.tripline.gateway.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names the key file of the links. */
final class KeysOption {
  @Option(
      names = "--keys",
      paramLabel = "FILE",
      description = "The key file of every routed link, in place of those in the settings.")
  private @Nullable Path file;

  @Nullable Path file() {
    return file;
  }
}
