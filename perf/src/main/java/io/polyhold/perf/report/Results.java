package io.polyhold.perf.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The generated file that has every table. A table can be measured again without the others. */
record Results(Path file, List<Section> sections) {
  private static final String HEAD =
      """
      # Benchmark results

      The benchmarks write this file, so do not edit it. The manual's page on
      [performance](../docs/performance.md) sums it up, and has the
      [method](../docs/performance.md#method).

      Each row times Polyhold beside a *peer*, which is what you would use otherwise. A ratio says how many
      times as fast Polyhold is, so a ratio below 1x is a loss. The percentage is the ratio's spread, and %s
      marks a spread that was over 25%% in two runs. Times are medians, in nanoseconds per element unless the
      text says otherwise.
      """
          .formatted(Paired.NOISY);

  /** Returns a section's table, or nothing if it has never been measured. */
  String tableOf(String name) throws IOException {
    return Files.exists(file) ? new Page(file).section("measured: " + name) : "";
  }

  /** Writes the whole file, with a new table for one section. */
  void update(Section measured, String table) throws IOException {
    StringBuilder text = new StringBuilder(HEAD);
    for (Section section : sections) {
      String content = section.equals(measured) ? table : tableOf(section.name());
      text.append("\n## %s\n\n%s\n".formatted(section.title(), section.about()))
          .append(Page.marked("measured: " + section.name(), content));
    }
    Files.writeString(file, text);
  }
}
