package io.polyhold.perf.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A table of the results, with its heading and the text that explains it.
 *
 * @param rows the table's JMH benchmarks, if it has any
 * @param measurement makes the table, given the JDKs
 */
record Section(
    String title, String about, List<Comparison> rows, Function<List<Bench>, String> measurement) {
  /** For loops, whose speed depends much on the JIT. */
  static Section onEachJdk(String title, String about, List<Comparison> rows) {
    return new Section(title, about, rows, jdks -> table(rows, jdks));
  }

  static Section onFirstJdk(String title, String about, List<Comparison> rows) {
    return new Section(title, about, rows, jdks -> table(rows, jdks.subList(0, 1)));
  }

  static Section withoutJmh(String title, String about, Supplier<Table> table) {
    return new Section(title, about, List.of(), jdks -> table.get().toString());
  }

  /** Returns what the command line calls it, which is also its heading's anchor. */
  String name() {
    return title.toLowerCase(Locale.ROOT).replace(' ', '-');
  }

  private static String table(List<Comparison> rows, List<Bench> jdks) {
    Map<Comparison, List<String>> cells = new LinkedHashMap<>();
    List<String> headings = new ArrayList<>(List.of("Work", "Peer"));
    for (Bench jdk : jdks) {
      String version = "JDK " + Commands.versionOf(jdk.java());
      headings.addAll(List.of(version, "Ours / peer's"));
      for (Comparison row : rows) {
        Paired times = jdk.compare(row.ours(), row.theirs());
        System.out.println(version + ", " + row.verdict(times));
        cells
            .computeIfAbsent(row, key -> new ArrayList<>(List.of(row.work(), row.peer())))
            .addAll(List.of(times.ratio(), times.times()));
      }
    }
    Table table = new Table(headings);
    cells.values().forEach(table::add);
    return table.toString();
  }
}
