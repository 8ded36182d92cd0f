package org.tripline.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.testing.Needs;

class ManualLinksTest {
  private static final Pattern FENCED = Pattern.compile("(?ms)^ *```.*?^ *```");
  private static final Pattern CODE = Pattern.compile("`[^`\n]*`");
  private static final Pattern HEADING = Pattern.compile("(?m)^#{1,6} +(.*)$");
  private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)[^)]*\\)");

  @Test
  void everyLinkPictureAndAnchorResolves() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Needs.projectFile("README.md")));
    try (Stream<Path> files = Files.walk(Needs.projectFile("docs"))) {
      files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
    }
    assertThat(pages).hasSizeGreaterThan(1);
    assertThat(brokenLinks(pages)).isEmpty();
  }

  @Test
  void findsWhatIsBrokenAndNothingElse(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("b.md"), "# The `ct` key (87L)\n## Limits\n## Limits\n");
    Path page =
        Files.writeString(
            folder.resolve("a.md"),
            """
            # Here
            [a](#here) [b](b.md#the-ct-key-87l) [c](b.md#limits-1) [d](https://example.org/x#y)
            `[e](code.md)` [f](b.md#gone) ![g](gone.svg) [`h`](#comment)
            ```
            # comment [i](fenced.md)
            ```
            """);
    assertThat(brokenLinks(List.of(page)))
        .containsExactly("a.md: b.md#gone", "a.md: gone.svg", "a.md: #comment");
  }

  private static List<String> brokenLinks(List<Path> pages) throws IOException {
    List<String> broken = new ArrayList<>();
    Map<Path, Set<String>> anchors = new HashMap<>();
    for (Path page : pages) {
      Matcher link = LINK.matcher(CODE.matcher(prose(page)).replaceAll(""));
      while (link.find()) {
        String[] parts = link.group(1).split("#", 2);
        if (parts[0].matches("[a-z]+:.*")) {
          continue;
        }
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]).normalize();
        if (parts.length > 1 && Files.isRegularFile(target) && !anchors.containsKey(target)) {
          anchors.put(target, anchors(target));
        }
        if (!Files.exists(target)
            || (parts.length > 1 && !anchors.getOrDefault(target, Set.of()).contains(parts[1]))) {
          broken.add(page.getFileName() + ": " + link.group(1));
        }
      }
    }
    return broken;
  }

  /** As GitHub makes them: lower case, no punctuation, and a number for a heading that repeats. */
  private static Set<String> anchors(Path page) throws IOException {
    Set<String> anchors = new HashSet<>();
    Matcher heading = HEADING.matcher(prose(page));
    while (heading.find()) {
      String anchor =
          LINK.matcher(heading.group(1).strip())
              .replaceAll("")
              .toLowerCase(Locale.ROOT)
              .replaceAll("[^\\p{L}\\p{Nd} _-]", "")
              .replace(' ', '-');
      String unique = anchor;
      for (int repeat = 1; !anchors.add(unique); repeat++) {
        unique = anchor + "-" + repeat;
      }
    }
    return anchors;
  }

  private static String prose(Path page) throws IOException {
    return FENCED.matcher(Files.readString(page)).replaceAll("");
  }
}
