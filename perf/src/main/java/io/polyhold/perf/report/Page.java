package io.polyhold.perf.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A Markdown file, in which comments mark the sections that this program writes. */
record Page(Path file) {
  private static final String END = "<!-- end -->\n";

  /** Returns a section with its marks. */
  static String marked(String label, String content) {
    return openingOf(label) + content + END;
  }

  /** Returns the section that has a label, such as "measured: lists", or nothing. */
  String section(String label) throws IOException {
    String text = Files.readString(file);
    int start = text.indexOf(openingOf(label));
    return start < 0
        ? ""
        : text.substring(start + openingOf(label).length(), text.indexOf(END, start));
  }

  void replace(String label, String content) throws IOException {
    String text = Files.readString(file);
    String old = marked(label, section(label));
    if (!text.contains(old)) {
      throw new IllegalStateException(file + " lacks the line " + openingOf(label));
    }
    Files.writeString(file, text.replace(old, marked(label, content)));
  }

  private static String openingOf(String label) {
    return "<!-- " + label + " -->\n";
  }
}
