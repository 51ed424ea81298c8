package io.polyhold.perf.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A horizontal bar chart in SVG. Bars whose label begins with "Polyhold" stand out. */
final class Chart {
  private static final int WIDTH = 720;
  private static final int LABEL_WIDTH = 270;
  private static final int LONGEST_BAR = 390;
  private static final int TOP = 62;
  private static final int ROW = 28;

  private Chart() {}

  static void write(Path file, String title, Map<String, Figure> figures) throws IOException {
    Map<String, Double> bars = new LinkedHashMap<>();
    figures.forEach((label, figure) -> bars.put(label, figure.median()));
    double scale = LONGEST_BAR / Collections.max(bars.values());
    int height = TOP + ROW * bars.size() + 10;
    StringBuilder svg = new StringBuilder();
    svg.append(
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="13">
        <rect width="100%%" height="100%%" fill="#fff"/>
        <text x="16" y="26" font-size="16" font-weight="bold">%s</text>
        <text x="16" y="46" fill="#555">Median nanoseconds per element; shorter is faster</text>
        """
            .formatted(WIDTH, height, title));
    int y = TOP;
    for (Map.Entry<String, Double> bar :
        bars.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList()) {
      long length = Math.max(1, Math.round(bar.getValue() * scale));
      svg.append(
          """
          <text x="%d" y="%d" text-anchor="end">%s</text>
          <rect x="%d" y="%d" width="%d" height="20" fill="%s"/>
          <text x="%d" y="%d">%s</text>
          """
              .formatted(
                  LABEL_WIDTH - 8,
                  y + 15,
                  bar.getKey().replace("<", "&lt;"),
                  LABEL_WIDTH,
                  y,
                  length,
                  bar.getKey().startsWith("Polyhold") ? "#1769aa" : "#a9b1ba",
                  LABEL_WIDTH + length + 6,
                  y + 15,
                  Table.number(bar.getValue())));
      y += ROW;
    }
    Files.createDirectories(requireNonNull(file.getParent()));
    Files.writeString(file, svg.append("</svg>\n"));
  }
}
