package org.tripline.gateway.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command's two outputs: results on standard output, and remarks on standard error. */
@Command
public final class Console {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  public PrintWriter out() {
    return command.commandLine().getOut();
  }

  public PrintWriter err() {
    return command.commandLine().getErr();
  }

  /** Prints a line of results, with a decimal point whatever the locale. */
  @SuppressWarnings("AnnotateFormatMethod")
  public void line(String format, Object... arguments) {
    out().println(String.format(Locale.ROOT, format, arguments));
  }

  /** Prints a map or record as one line of JSON. */
  public void json(Object value) {
    try {
      out().println(Json.MAPPER.writeValueAsString(value));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void warn(String text) {
    err().println("warning: " + text);
  }

  /** Held apart so that commands without JSON do not pay for loading it. */
  private static final class Json {
    static final ObjectMapper MAPPER = new ObjectMapper();
  }
}
