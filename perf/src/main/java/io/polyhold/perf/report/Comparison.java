package io.polyhold.perf.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One of our cases beside a peer's. */
record Comparison(String work, Case ours, String peer, Case theirs, Target target) {
  /** Measures comparisons on each JVM, and returns them as one table. */
  static String table(List<Comparison> rows, List<Bench> jvms) {
    Map<Comparison, List<String>> cells = new LinkedHashMap<>();
    List<String> headings = new ArrayList<>(List.of("Work", "Peer"));
    for (Bench jvm : jvms) {
      for (Comparison row : rows) {
        Bench.Paired times = jvm.compare(row.ours, row.theirs);
        String ratio = row.target.judge("JDK " + jvm.version() + ", " + row.work, row.peer, times);
        cells
            .computeIfAbsent(row, key -> new ArrayList<>(List.of(row.work, row.peer)))
            .addAll(List.of(times.ours() + " / " + times.theirs(), ratio));
      }
      headings.addAll(List.of("JDK " + jvm.version() + ": ours / peer's", "Ratio"));
    }
    Table table = new Table(headings);
    cells.values().forEach(table::add);
    return table.toString();
  }
}
