package io.polyhold.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Keeps the docs honest. Each Java block names a snippet of code that the build runs, and must
 * match it. In a snippet, a "hidden" comment hides itself and the next line.
 */
class ManualTest {
  private static final Path ROOT = Path.of("..", "..");
  private static final String[] SOURCES = {
    "collections-impl/src/test",
    "src/errorprone/src/test",
    "src/examples/src",
    "src/it/consumers",
    "src/json/src/test",
    "src/junit/src/test",
    "src/kryo/src/test",
    "src/jackson2/src/test",
    "src/jackson3/src/test"
  };
  private static final Pattern SNIPPET =
      Pattern.compile("// snippet: ([\\w-]+)\\n(.*?)\\s*// end snippet", Pattern.DOTALL);
  private static final Pattern BLOCK =
      Pattern.compile("(?:<!-- snippet: ([\\w-]+) -->\\n)?```java\\n(.*?)\\n```", Pattern.DOTALL);
  private static final Pattern LINK = Pattern.compile("]\\(([^)#:]*)(?:#([^)]+))?\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

  private static List<Path> files(String suffix, String... directories) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String directory : directories) {
      try (Stream<Path> all = Files.walk(ROOT.resolve(directory))) {
        all.filter(file -> file.toString().endsWith(suffix)).forEach(files::add);
      }
    }
    return files;
  }

  private static List<MatchResult> matches(Pattern pattern, Path file) throws IOException {
    return pattern.matcher(Files.readString(file).replace("\r", "")).results().toList();
  }

  @Test
  void javaBlocks_matchTheirSnippets() throws IOException {
    Map<String, String> snippets = new HashMap<>();
    for (Path source : files(".java", SOURCES)) {
      for (MatchResult snippet : matches(SNIPPET, source)) {
        snippets.put(
            snippet.group(1), snippet.group(2).replaceAll("\\n *// hidden\\n.*", "").stripIndent());
      }
    }
    Map<String, String> blocks = new HashMap<>();
    for (Path page : files(".md", "README.md", "docs")) {
      matches(BLOCK, page).forEach(block -> blocks.put(block.group(1), block.group(2)));
    }

    assertThat(blocks).isNotEmpty().containsExactlyInAnyOrderEntriesOf(snippets);
  }

  @Test
  void links_leadToFilesAndHeadings() throws IOException {
    for (Path page : files(".md", "README.md", "docs")) {
      for (MatchResult link : matches(LINK, page)) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).exists();
        if (link.group(2) != null) {
          assertThat(anchorsOf(target)).as("%s in %s", link.group(), page).contains(link.group(2));
        }
      }
    }
  }

  private static List<String> anchorsOf(Path page) throws IOException {
    return matches(HEADING, page).stream()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }
}
