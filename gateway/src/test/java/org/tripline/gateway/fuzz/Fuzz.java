package org.tripline.gateway.fuzz;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tripline.input.BadInputException;
import org.tripline.testing.Needs;
import org.tripline.testing.Target;

/**
 * Coverage-guided fuzzing with Jazzer, a process for each parser in turn. The arguments are a
 * folder for corpora, logs and findings, the seconds for each parser, and their names or "all".
 */
public final class Fuzz {
  private static final String HEAP = "-Xmx256m";
  private static final int HANG_SECONDS = 20;
  private static final int LONGEST_INPUT_BYTES = 16_384;

  /** They watch what Tripline does not have, and take long to set up. */
  private static final List<String> IRRELEVANT_DETECTORS =
      List.of(
          "ClojureLangHooks",
          "ExpressionLanguageInjection",
          "LdapInjection",
          "NamingContextLookup",
          "ScriptEngineInjection",
          "SqlInjection",
          "TemplateInjection",
          "UnsafeSanitizer",
          "XPathInjection");

  private static Target target;

  private Fuzz() {}

  public static void main(String[] args) throws Exception {
    List<Parser> parsers =
        args[2].equals("all")
            ? List.of(Parser.values())
            : Arrays.stream(args[2].toUpperCase(Locale.ROOT).split(","))
                .map(Parser::valueOf)
                .toList();
    boolean clean = true;
    for (Parser parser : parsers) {
      clean &= fuzz(parser, Path.of(args[0], parser.name()).toAbsolutePath(), args[1]);
    }
    System.exit(clean ? 0 : 1);
  }

  /** Jazzer calls this once. */
  public static void fuzzerInitialize(String[] args) throws Exception {
    target = Parser.valueOf(args[0]).open(Files.createDirectories(Path.of("scratch")));
    for (byte[] seed : target.seeds()) {
      Files.write(Path.of("corpus", "seed" + Arrays.hashCode(seed)), seed);
    }
  }

  /** Jazzer calls this for each input. */
  public static void fuzzerTestOneInput(byte[] input) throws Exception {
    try {
      target.take(input);
    } catch (BadInputException refused) {
      // That is a parser's right.
    }
  }

  private static String disabledHooks(Parser parser) {
    // That target connects to its own server, which Jazzer would report as a forged request.
    return Stream.concat(
            IRRELEVANT_DETECTORS.stream(),
            parser == Parser.IEC104_REQUEST
                ? Stream.of("ServerSideRequestForgery")
                : Stream.empty())
        .map(name -> "com.code_intelligence.jazzer.sanitizers." + name)
        .collect(Collectors.joining(java.io.File.pathSeparator));
  }

  private static boolean fuzz(Parser parser, Path folder, String seconds) throws Exception {
    Files.createDirectories(folder.resolve("corpus"));
    Path log = folder.resolve("log");
    int status =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                HEAP,
                "-XX:+UseSerialGC",
                // The optimising compiler would spend a short run on Jazzer itself.
                "-XX:TieredStopAtLevel=1",
                "-XX:-OmitStackTraceInFastThrow",
                "-Dtripline.root=" + Needs.projectFile("").toAbsolutePath(),
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Fuzz.class.getName(),
                "--target_args=" + parser.name(),
                "--instrumentation_includes=org.tripline.**",
                "--custom_hook_includes=org.tripline.**",
                "--disabled_hooks=" + disabledHooks(parser),
                "-max_total_time=" + seconds,
                "-timeout=" + HANG_SECONDS,
                "-max_len=" + LONGEST_INPUT_BYTES,
                "-print_final_stats=1",
                "corpus")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor();
    Matcher inputs =
        Pattern.compile("number_of_executed_units: *(\\d+)")
            .matcher(Files.readString(log, StandardCharsets.ISO_8859_1));
    System.out.printf(
        "%-15s %10s inputs  %s%n",
        parser,
        inputs.find() ? inputs.group(1) : "?",
        status == 0 ? "no finding" : "FAILED: see " + log);
    return status == 0;
  }
}
