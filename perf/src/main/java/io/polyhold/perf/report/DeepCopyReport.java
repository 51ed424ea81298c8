package io.polyhold.perf.report;

import static io.polyhold.perf.report.Target.atLeast;
import static io.polyhold.perf.report.Target.within;

import java.io.IOException;
import java.util.List;

/** The table for copies of plain objects. */
final class DeepCopyReport {
  private static final int SIZE = 100_000;

  private DeepCopyReport() {}

  private static Case copy(String method, String subject, int size) {
    return Case.slowToWarm("DeepCopy." + method, size).allocating().with("subject", subject);
  }

  private static Comparison besideKryo(String work, String subject) {
    return new Comparison(
        work, copy("ours", subject, SIZE), "Kryo", copy("byKryo", subject, SIZE), atLeast(3));
  }

  static List<Comparison> rows() {
    Case graph = copy("ours", "graph", SIZE);
    Case large = copy("ours", "graph", 10 * SIZE);
    Case flat = copy("ours", "flat", SIZE);
    return List.of(
        besideKryo("Beans with lists and cycles", "graph"),
        new Comparison(
            "The same",
            graph,
            "hand-written, with an identity map",
            copy("byHand", "graph", SIZE),
            Target.COST),
        new Comparison(
            "The same, 20",
            copy("ours", "graph", 20),
            "Kryo",
            copy("byKryo", "graph", 20),
            Target.COST),
        new Comparison("The same, 1,000,000", large, "100,000", graph, within(2)),
        new Comparison(
            "The same, 1,000,000", large, "Kryo", copy("byKryo", "graph", 10 * SIZE), atLeast(3)),
        new Comparison(
            "Beans linked at random, too deep for Kryo",
            copy("ours", "web", SIZE),
            "the first row",
            graph,
            Target.COST),
        besideKryo("A JavaParser tree", "tree"),
        besideKryo("Simple beans in a classifier", "flat"),
        new Comparison(
            "The same", flat, "hand-written loop", Case.allocating("Copy.byHand", SIZE), within(2)),
        new Comparison(
            "The same",
            flat,
            "classifier of `Clonable`",
            Case.allocating("Copy.classifier", SIZE),
            within(2)),
        new Comparison(
            "`forEach` over scattered units with parts, after `compact()`",
            Case.of("Compact.classifier", SIZE),
            "`ArrayList`",
            Case.of("Compact.arrayList", SIZE),
            atLeast(15)),
        new Comparison(
            "The same, three garbage collections later",
            Case.of("Compact.classifier", SIZE).with("collections", 3),
            "`ArrayList`",
            Case.of("Compact.arrayList", SIZE).with("collections", 3),
            atLeast(15)));
  }

  static String firstCopy() throws IOException, InterruptedException {
    Table table = Table.ofComparisons();
    table.compare(
        "A bean with a list and a map, in milliseconds",
        Programs.firstCopy("Polyhold"),
        "Kryo",
        Programs.firstCopy("Kryo"),
        Target.COST);
    return table.toString();
  }
}
