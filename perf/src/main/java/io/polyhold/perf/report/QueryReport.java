package io.polyhold.perf.report;

import static io.polyhold.perf.report.Target.atLeast;

import io.polyhold.perf.Holder;
import java.util.ArrayList;
import java.util.List;

/** The table of groups, picks, folds, pairs and parallel updates. */
final class QueryReport {
  private static final String GROUPING = "`groupingBy`";
  private static final String NESTED = "two indexed loops";
  private static final Target LEVEL = atLeast(0.95);

  private final List<Comparison> rows = new ArrayList<>();

  private QueryReport() {}

  static List<Comparison> rows() {
    QueryReport report = new QueryReport();
    report.query("`groupedCount`, 6 keys", "countFew", GROUPING, 20);
    report.query("`groupedSumOfLong`, 6 keys", "sumFew", GROUPING, 20);
    report.query("`groupedSumOfLong`, 2,000 keys", "sumMany", GROUPING, 7);
    report.query("`least(100)`", "least", "`PriorityQueue`", 20);
    report.query("`matching` 1%", "matching", "`for` loop", 10);
    report.pairs("`forEachPair` of 2,000", 2_000, atLeast(10));
    report.pairs("`forEachPair` of 8", 8, LEVEL);
    Case holder = query("reduceByHolder", Holder.PACKED, false);
    report.rows.add(
        new Comparison(
            "`reduce`, packed",
            query("reduce", Holder.PACKED, false),
            "its `forEach`",
            holder,
            LEVEL));
    report.parallel("2,000,000", 2_000_000, atLeast(1.7));
    report.parallel("1,000", 1_000, LEVEL);
    return report.rows;
  }

  private static Case query(String method, Holder holder, boolean mutable) {
    return Case.slowToWarm("Query." + method, 100_000)
        .with("holder", holder)
        .with("mutable", mutable);
  }

  private void query(String work, String method, String peer, double speedUp) {
    for (boolean mutable : List.of(false, true)) {
      rows.add(
          new Comparison(
              work + suffix(mutable),
              query(method, holder(mutable), mutable),
              peer,
              query(method + "Plain", Holder.JDK, mutable),
              atLeast(mutable ? speedUp / 2 : speedUp)));
    }
  }

  private void pairs(String work, int count, Target target) {
    int pairs = count * (count - 1) / 2;
    for (boolean byReference : List.of(false, true)) {
      rows.add(
          new Comparison(
              work + suffix(byReference),
              Case.slowToWarm("Pair.forEachPair", pairs).with("holder", holder(byReference)),
              NESTED,
              Case.slowToWarm("Pair.nestedLoops", pairs).with("holder", Holder.JDK),
              target));
    }
  }

  private void parallel(String label, int size, Target target) {
    rows.add(
        new Comparison(
            "`parallelReplaceAll` of " + label + ", packed",
            Case.slowToWarm("Parallel.parallelReplaceAll", size),
            "its `replaceAll`",
            Case.slowToWarm("Parallel.replaceAll", size),
            target));
  }

  private static Holder holder(boolean byReference) {
    return byReference ? Holder.CLASSIFIED_LIST : Holder.PACKED;
  }

  private static String suffix(boolean byReference) {
    return byReference ? ", `ClassifiedArrayList`" : ", packed";
  }
}
