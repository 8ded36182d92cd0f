package org.tripline.gateway.yaml;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;
import org.tripline.input.BadInputException;
import org.tripline.input.UserFiles;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.reader.ReaderException;

/** A parsed YAML file that knows the line of every key. */
public final class YamlDocument {
  public static final int LIMIT_BYTES = 2 << 20;
  private static final int LIMIT_DEPTH = 20;
  private static final int LIMIT_ALIASES = 1000;

  private final Path file;
  private final Node root;

  /** What errors put before their keys. */
  private final String place;

  private YamlDocument(Path file, Node root, String place) {
    this.file = file;
    this.root = root;
    this.place = place;
  }

  public YamlDocument(Path file, String text) {
    this.file = file;
    place = "";
    try {
      // Text pasted from a web page or a manual brings no-break spaces with it.
      String plain = text.replace('\u00a0', ' ');
      YamlTraps.refuse(file, plain, LIMIT_DEPTH);
      Node parsed = compose(plain);
      if (!(parsed instanceof MappingNode)) {
        throw new BadInputException(
            file, 1, "this holds no settings. Start from a file in examples/.");
      }
      root = parsed;
    } catch (MarkedYAMLException e) {
      String cure =
          String.valueOf(e.getProblem()).contains("TAB")
              ? "Indent with spaces, not tabs."
              : "Check the indentation, colons, brackets and quotes here and on the line before.";
      throw new BadInputException(
          file,
          e.getProblemMark() == null ? 1 : e.getProblemMark().getLine() + 1L,
          "not valid YAML: " + e.getProblem() + ". " + cure);
    } catch (ReaderException e) {
      throw new BadInputException(
          file,
          1
              + text.codePoints()
                  .takeWhile(c -> c != e.getCodePoint())
                  .filter(c -> c == '\n')
                  .count(),
          "not valid YAML: it has the control character U+%04X. Remove it, and save as plain text."
              .formatted(e.getCodePoint()));
    } catch (YAMLException e) {
      throw new BadInputException(
          file,
          "not valid YAML: "
              + e.getMessage()
              + ". Save it as plain text, nested at most "
              + LIMIT_DEPTH
              + " deep.");
    }
  }

  /** A file's text. No file says its code page, so a setting that depends on one is warned of. */
  public static String text(Path file, byte[] bytes) {
    String text = UserFiles.decode(bytes, UserFiles.WESTERN);
    if (UserFiles.unicodeOf(bytes).isEmpty()) {
      List<String> lines = text.lines().map(line -> line.replaceFirst("(^|\\s)#.*", "")).toList();
      IntStream.range(0, lines.size())
          .filter(n -> lines.get(n).chars().anyMatch(c -> c > '\u00a0'))
          .findFirst()
          .ifPresent(
              n ->
                  LoggerFactory.getLogger(YamlDocument.class)
                      .warn(
                          "{}:{}: this is not UTF-8, so Windows-1252 is assumed, which gives '{}'. Save the file as UTF-8.",
                          file,
                          n + 1,
                          lines.get(n).strip()));
    }
    return text;
  }

  static Node compose(String text) {
    LoaderOptions options = new LoaderOptions();
    options.setNestingDepthLimit(LIMIT_DEPTH);
    options.setMaxAliasesForCollections(LIMIT_ALIASES);
    return new Yaml(options).compose(new StringReader(text));
  }

  /** The document as a record whose components carry {@link Setting}. */
  public <T> T bind(Class<T> type) {
    return bind(type, Map.of());
  }

  /** The same, with the values of some {@link Derived} components by their names. */
  public <T> T bind(Class<T> type, Map<String, List<?>> derived) {
    return type.cast(new Binder(file, derived).section(root, type, place));
  }

  /**
   * This document with an overlay laid over it. It must have been bound to that type already.
   *
   * @param keys lead to the overlay; the first is left out of the result
   */
  public YamlDocument with(Overlay overlay, Class<?> type, Overlay.Limits limits, String... keys) {
    String at = String.join(".", keys);
    return new YamlDocument(
        file, new Merger(file, limits).merge(root, type, keys[0], overlay, at), at);
  }

  /** The text of a top-level value, to be looked at before binding. */
  public Optional<String> topLevel(String key) {
    return entry(root, key)
        .map(NodeTuple::getValueNode)
        .filter(ScalarNode.class::isInstance)
        .map(node -> ((ScalarNode) node).getValue());
  }

  /** The error for a problem found after binding; its keys lead from the top of the file. */
  public BadInputException refusal(InvalidSetting problem) {
    return refusal(file, root, place, problem);
  }

  static BadInputException refusal(Path file, Node from, String place, InvalidSetting problem) {
    Node node = from;
    Node marked = from;
    for (String key : problem.keys()) {
      Optional<NodeTuple> entry = entry(node, key);
      if (entry.isPresent()) {
        marked = entry.get().getKeyNode();
        node = entry.get().getValueNode();
      }
      place = place.isEmpty() ? key : place + "." + key;
    }
    return new BadInputException(
        file,
        marked.getStartMark().getLine() + 1L,
        (place.isEmpty() ? "" : place + ": ") + problem.getMessage());
  }

  private static Optional<NodeTuple> entry(Node node, String key) {
    if (!(node instanceof MappingNode mapping)) {
      return Optional.empty();
    }
    return mapping.getValue().stream()
        .filter(
            entry ->
                entry.getKeyNode() instanceof ScalarNode name
                    && Key.fold(name.getValue()).equals(Key.fold(key)))
        .findFirst();
  }
}
