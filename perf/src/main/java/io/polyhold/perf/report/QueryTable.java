package io.polyhold.perf.report;

import static io.polyhold.perf.report.Comparison.LEVEL;

import io.polyhold.perf.Holder;
import java.util.List;
import java.util.stream.Stream;

/** The table of groups, picks, pairs and parallel updates. */
final class QueryTable {
  private static final int SIZE = 100_000;
  private static final String GROUPING = "`groupingBy`";

  private QueryTable() {}

  static Section section() {
    Case parallel = Case.slowToWarm("Parallel.parallelReplaceAll", 2_000_000).allocating();
    return Section.onEachJdk(
        "Groups and pairs",
        """
        A `PackedClassifier` holds 100,000 records of four classes, and a `ClassifiedArrayList` as many mutable
        objects. The peer is the usual code for an `ArrayList` of the same elements. The six keys are an enum's,
        and the 2,000 are strings. The queue keeps the best hundred, and looks at its worst before it inserts.
        The pairs are of records that collide by double dispatch, and their times are for each pair. The
        parallel update has an action of about 20 ns.
        """,
        Stream.of(
                query("`groupedCount`, 6 keys", "countFew", GROUPING, 20),
                query("`groupedSumOfLong`, 2,000 keys", "sumMany", GROUPING, 7),
                query("`least(100)`", "least", "`PriorityQueue`", 20),
                query("`matching` 1%", "matching", "`for` loop", 10),
                pairs("`forEachPair` of 2,000", 2_000, 10),
                pairs("`forEachPair` of 8", 8, LEVEL),
                List.of(
                    Comparison.of(
                            "`parallelReplaceAll` of 2,000,000, packed",
                            parallel,
                            "its `replaceAll`",
                            parallel.sibling("replaceAll"))
                        .atLeast(1.7)))
            .flatMap(List::stream)
            .toList());
  }

  /** Mutable objects by reference have half the target. */
  private static List<Comparison> query(String work, String method, String peer, double target) {
    Case records = Case.slowToWarm("Query." + method, SIZE);
    Case objects = records.with("mutable", true);
    return List.of(
        Comparison.query(work + ", packed", records, Holder.PACKED, method + "Plain")
            .peerNamed(peer)
            .atLeast(target),
        Comparison.query(work + ", by reference", objects, Holder.CLASSIFIED_LIST, method + "Plain")
            .peerNamed(peer)
            .atLeast(target / 2));
  }

  private static List<Comparison> pairs(String work, int count, double target) {
    Case pairs = Case.slowToWarm("Pair.forEachPair", count * (count - 1) / 2);
    return Stream.of(
            Comparison.query(work + ", packed", pairs, Holder.PACKED, "nestedLoops"),
            Comparison.query(work + ", by reference", pairs, Holder.CLASSIFIED_LIST, "nestedLoops"))
        .map(row -> row.peerNamed("two indexed loops").atLeast(target))
        .toList();
  }
}
