package io.polyhold.perf.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A page of the manual, in which comments mark the sections that this program writes. */
record Page(Path file) {
  static final Page PERFORMANCE = new Page(Path.of("docs", "performance.md"));

  private static final String END = "<!-- end -->";

  /** Returns the section that has a label, such as "measured: streams". */
  String section(String label) throws IOException {
    String text = Files.readString(file);
    int start = startOf(label, text);
    return text.substring(start, text.indexOf(END, start));
  }

  void replace(String label, String content) throws IOException {
    String text = Files.readString(file);
    int start = startOf(label, text);
    Files.writeString(
        file, text.substring(0, start) + content + text.substring(text.indexOf(END, start)));
  }

  private int startOf(String label, String text) {
    String opening = "<!-- " + label + " -->\n";
    int index = text.indexOf(opening);
    if (index < 0) {
      throw new IllegalStateException(file + " lacks the line " + opening);
    }
    return index + opening.length();
  }
}
