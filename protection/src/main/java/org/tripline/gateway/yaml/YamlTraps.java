package org.tripline.gateway.yaml;

import java.io.StringReader;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tripline.input.BadInputException;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.DocumentStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ScalarEvent;

/** Refuses valid YAML that does not mean what it seems to. The parsed tree no longer shows it. */
final class YamlTraps {
  private static final String PLAIN_TAG = "tag:yaml\\.org,2002:(str|int|float|bool|map|seq|merge)";

  private YamlTraps() {}

  /** Nesting past the limit ends the search, and is left for the parser to refuse. */
  static void refuse(Path file, String text, int limitDepth) {
    int documents = 0;
    int depth = 0;
    for (Event event : new Yaml().parse(new StringReader(text))) {
      long line = event.getStartMark().getLine() + 1L;
      if (event instanceof DocumentStartEvent && ++documents > 1) {
        throw new BadInputException(
            file, line, "a second document starts here. Remove the line of --- or join the parts.");
      } else if (event instanceof CollectionStartEvent start) {
        refuseTag(file, line, start.getTag());
        if (++depth > limitDepth + 1) {
          return;
        }
      } else if (event.is(Event.ID.MappingEnd) || event.is(Event.ID.SequenceEnd)) {
        depth--;
      } else if (event instanceof ScalarEvent scalar) {
        refuseTag(file, line, scalar.getTag());
        refuseSwallowedItem(file, text, scalar);
      }
    }
  }

  /** A tag is dropped unseen, though it was meant as a "not" or to pull in a file. */
  private static void refuseTag(Path file, long line, @Nullable String tag) {
    if (tag != null && !tag.matches(PLAIN_TAG)) {
      throw new BadInputException(
          file,
          line,
          "'%s' is a YAML tag, and settings have none. Remove it, or put the value in quotes."
              .formatted(tag.replace("tag:yaml.org,2002:", "!!")));
    }
  }

  /** An item that is indented too far becomes part of the one above, and the rest move up. */
  private static void refuseSwallowedItem(Path file, String text, ScalarEvent scalar) {
    int first = scalar.getStartMark().getLine();
    int last = scalar.getEndMark().getLine();
    if (!scalar.isPlain() || first == last || !scalar.getValue().contains("- ")) {
      return;
    }
    String[] lines = text.split("\r\n|[\r\n\u0085\u2028\u2029]", last + 2);
    for (int n = first + 1; n <= last; n++) {
      if (lines[n].stripLeading().startsWith("- ")) {
        throw new BadInputException(
            file,
            n + 1L,
            "this item would be read as part of the line above. Line it up with its list.");
      }
    }
  }
}
