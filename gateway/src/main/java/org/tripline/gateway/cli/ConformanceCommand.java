package org.tripline.gateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.conformance.Conformance;
import org.tripline.gateway.conformance.Statement;
import org.tripline.gateway.settings.Settings;
import org.tripline.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "conformance",
    description =
        "Write the PICS, MICS, PIXIT and IEC 104 interoperability list. They state what is implemented, and are no certificate.")
final class ConformanceCommand implements Runnable {
  /** A statement says what it is within this many. */
  private static final int OPENING_BYTES = 4096;

  @Mixin private Console console = new Console();

  @Option(
      names = {"-c", "--config"},
      paramLabel = "FILE",
      description =
          "The settings. Without them, the statements are of a reference station that uses every service.")
  private @Nullable Path config;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description =
          "Write each there, as Markdown and as HTML. Without it, the Markdown is printed.")
  private @Nullable Path output;

  @Override
  public void run() {
    List<Statement> statements = config == null ? Conformance.ofTheProduct() : of(config);
    Path folder = output;
    if (folder == null) {
      statements.forEach(statement -> console.out().print(statement.markdown()));
      return;
    } else if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(folder, "is a file. Give --output a folder.");
    }
    for (Statement statement : statements) {
      requireOurs(folder.resolve(statement.name() + ".md"));
      requireOurs(folder.resolve(statement.name() + ".html"));
    }
    for (Statement statement : statements) {
      write(folder, statement.name() + ".md", statement.markdown());
      write(folder, statement.name() + ".html", statement.html());
    }
  }

  private static List<Statement> of(Path file) {
    Settings settings = Settings.load(file);
    try {
      return Conformance.of(settings, String.valueOf(file.getFileName()));
    } catch (BadInputException clash) {
      throw new BadInputException(file, String.valueOf(clash.getMessage()));
    }
  }

  /** The folder may hold another device's statements, under the same usual names. */
  private static void requireOurs(Path file) {
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    if (Files.isRegularFile(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        String opening = new String(in.readNBytes(OPENING_BYTES), UTF_8);
        if (opening.isEmpty() || opening.contains(Conformance.DISCLAIMER)) {
          return;
        }
      } catch (IOException e) {
        throw BadInputException.unreadable(file, e);
      }
    }
    throw new BadInputException(
        file,
        "is not one of Tripline's statements, and would be replaced. Move it, or give --output another folder.");
  }

  private void write(Path folder, String name, String text) {
    Path file = folder.resolve(name);
    try {
      Files.createDirectories(folder);
      Files.writeString(file, text);
    } catch (IOException e) {
      throw BadInputException.unwritable(file, e);
    }
    console.line("%s", file);
  }
}
