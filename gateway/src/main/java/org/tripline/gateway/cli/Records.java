package org.tripline.gateway.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.ComtradeReader;
import org.tripline.comtrade.Recording;
import picocli.CommandLine.Option;

/** The options for reading COMTRADE records. */
final class Records {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of names that are not Unicode, such as GBK or windows-1251.")
  private @Nullable Charset codePage;

  Recording read(Path file, Consumer<String> warnings) {
    return ComtradeReader.read(file, codePage, warnings);
  }
}
