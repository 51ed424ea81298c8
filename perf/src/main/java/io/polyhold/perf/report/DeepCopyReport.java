package io.polyhold.perf.report;

import static io.polyhold.perf.report.Target.atLeast;
import static io.polyhold.perf.report.Target.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The table for copies of plain objects. */
final class DeepCopyReport {
  private static final int SIZE = 100_000;

  private DeepCopyReport() {}

  private static Case copy(String method, String subject, int size) {
    return Case.slowToWarm("DeepCopy." + method, size).allocating().with("subject", subject);
  }

  private static Case small(String method, String subject) {
    return Case.slowToWarm("SmallCopy." + method, 1).allocating().with("subject", subject);
  }

  private static Comparison beside(String peer, String work, String subject, int size) {
    return new Comparison(
        work, copy("ours", subject, size), peer, copy("by" + peer, subject, size), atLeast(1));
  }

  static List<Comparison> smallRows() {
    List<Comparison> rows = new ArrayList<>();
    rows.add(
        new Comparison(
            "A game of 43 objects",
            small("ours", "game"),
            "Fory",
            small("byFory", "game"),
            atLeast(2)));
    rows.add(
        new Comparison(
            "One object", small("ours", "card"), "Fory", small("byFory", "card"), atLeast(1)));
    for (String kind :
        List.of(
            "subclass",
            "unmodifiableList",
            "ArrayDeque",
            "LinkedHashMap",
            "TreeMap",
            "HashSet",
            "HashMap")) {
      String work = kind.equals("subclass") ? "A subclass of `ArrayList`" : "`" + kind + "`";
      rows.add(
          new Comparison(
              work + " of four",
              small("ours", kind),
              "`ArrayList` of four",
              small("ours", "ArrayList"),
              within(2)));
    }
    rows.add(
        new Comparison(
            "The `HashSet` copied by hand",
            small("byHand", "HashSet"),
            "`ArrayList` of four",
            small("ours", "ArrayList"),
            Target.COST));
    return rows;
  }

  static List<Comparison> rows() {
    Case graph = copy("ours", "graph", SIZE);
    Case flat = copy("ours", "flat", SIZE);
    return List.of(
        beside("Kryo", "Beans with lists and cycles", "graph", SIZE),
        beside("Fory", "The same", "graph", SIZE),
        beside("Kryo", "The same, 1,000,000", "graph", 10 * SIZE),
        new Comparison(
            "Beans linked at random, too deep for the peers",
            copy("ours", "web", SIZE),
            "the first row",
            graph,
            Target.COST),
        beside("Kryo", "A JavaParser tree", "tree", SIZE),
        beside("Fory", "The same", "tree", SIZE),
        beside("Kryo", "Simple beans in a classifier", "flat", SIZE),
        new Comparison(
            "The same", flat, "hand-written loop", Case.allocating("Copy.byHand", SIZE), within(2)),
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
