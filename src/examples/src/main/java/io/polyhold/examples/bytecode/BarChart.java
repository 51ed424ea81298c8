package io.polyhold.examples.bytecode;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Draws amounts of bytes as horizontal bars, longest first, each with a dark part. */
final class BarChart {
  private static final int LEFT = 140;
  private static final int TOP = 64;
  private static final int ROW = 28;
  private static final int LONGEST = 420;

  record Bar(String label, long bytes, long darkBytes) {}

  private BarChart() {}

  static String svg(String title, String legend, List<Bar> bars) {
    List<Bar> sorted = bars.stream().sorted(Comparator.comparing(Bar::bytes).reversed()).toList();
    double scale = (double) LONGEST / sorted.get(0).bytes();
    StringBuilder svg =
        new StringBuilder(
            """
            <svg xmlns="http://www.w3.org/2000/svg" width="660" height="%s" font-family="sans-serif" font-size="13">
            <rect width="100%%" height="100%%" fill="white"/>
            <text x="16" y="26" font-size="16" font-weight="bold">%s</text>
            <text x="16" y="46" fill="dimgray">%s</text>
            """
                .formatted(TOP + ROW * bars.size() + 10, title, legend));
    for (int row = 0; row < sorted.size(); row++) {
      Bar bar = sorted.get(row);
      svg.append(
          String.format(
              Locale.ROOT,
              """
              <g transform="translate(%d %d)">
              <text x="-8" y="15" text-anchor="end">%s</text>
              <rect width="%.1f" height="20" fill="lightsteelblue"/>
              <rect width="%.1f" height="20" fill="steelblue"/>
              <text x="%.1f" y="15">%,d KB</text>
              </g>
              """,
              LEFT,
              TOP + ROW * row,
              bar.label(),
              bar.bytes() * scale,
              bar.darkBytes() * scale,
              bar.bytes() * scale + 6,
              bar.bytes() / 1_000));
    }
    return svg.append("</svg>\n").toString();
  }
}
