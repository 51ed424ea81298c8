package io.polyhold.perf.report;

import static io.polyhold.perf.report.ClassifierReport.LIST;
import static io.polyhold.perf.report.ClassifierReport.MEDIUM;
import static io.polyhold.perf.report.Target.SPEED_UP;
import static io.polyhold.perf.report.Target.atLeast;
import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.perf.Holder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The tables of the classified lists, and of containers with only a few elements. */
final class ListReport {
  private static final String LOOP = "`for` over an `ArrayList`";
  private static final int FEW = 8;
  private static final Target LEVEL = atLeast(0.95);

  private final List<Comparison> rows = new ArrayList<>();
  private String benchmark = "";
  private Holder holder = Holder.JDK;
  private int size;
  private String suffix = "";

  private ListReport() {}

  /** Chooses what the next rows measure. Each of their names gets the suffix. */
  @CanIgnoreReturnValue
  private ListReport of(String newBenchmark, Holder newHolder, int newSize, String newSuffix) {
    benchmark = newBenchmark;
    holder = newHolder;
    size = newSize;
    suffix = newSuffix;
    return this;
  }

  private Case in(Holder container, String method) {
    Case measured = Case.slowToWarm(benchmark + "." + method, size).with("holder", container);
    return method.matches("add|shortLived|allOf|sort.*|tick.*")
            || (benchmark.equals("PackedList") && method.equals("forLoop"))
        ? measured.allocating()
        : measured;
  }

  /** Adds a row in which the same code runs over an {@code ArrayList}. */
  private ListReport same(String work, String method, Target target) {
    return beside(work, method, LIST, in(Holder.JDK, method), target);
  }

  /** Adds a row in which the {@code ArrayList} needs a loop of its own. */
  private ListReport query(String method, Target target) {
    String loop = method.equals("sumOfLong") ? "forLoop" : method + "ByLoop";
    return beside("`" + method + "`", method, LOOP, in(Holder.JDK, loop), target);
  }

  @CanIgnoreReturnValue
  private ListReport beside(String work, String method, String peer, Case theirs, Target target) {
    rows.add(new Comparison(work + suffix, in(holder, method), peer, theirs, target));
    return this;
  }

  static List<Comparison> byReference() {
    ListReport report = new ListReport().of("List", Holder.CLASSIFIED_LIST, MEDIUM, "");
    return report
        .same("`for` loop", "forLoop", LEVEL)
        .same("Indexed loop", "indexedLoop", LEVEL)
        .same("`get` at random", "get", LEVEL)
        .same("`add`", "add", atLeast(0.7))
        .same("`forEach`", "forEach", atLeast(1.7))
        .same("`forEach` that only adds two fields", "forEachOfAField", LEVEL)
        .same("A stream that filters and sums", "stream", atLeast(1.7))
        .query("count", atLeast(8))
        .query("sumOfLong", atLeast(8))
        .query("findMin", atLeast(8))
        .query("forEachUnordered", atLeast(8))
        .query("sumOfDouble", atLeast(4))
        .beside(
            "`for` over `allOf` a class that is 1%",
            "allOf", "`instanceof` scan", report.in(Holder.JDK, "allOfByLoop"), atLeast(30))
        .beside(
            "A tick: remove 1%, append 1%, three queries",
            "tick", LOOP, report.in(Holder.JDK, "tickByLoop"), atLeast(3))
        .rows;
  }

  static List<Comparison> packed() {
    ListReport report = new ListReport().of("PackedList", Holder.PACKED_LIST, MEDIUM, "");
    return report
        .same("`for` loop", "forLoop", atLeast(0.8))
        .same("`add`", "add", SPEED_UP)
        .same("`forEach`", "forEach", atLeast(1.5))
        .same("A stream that filters and sums", "stream", SPEED_UP)
        .query("count", atLeast(30))
        .query("sumOfLong", atLeast(30))
        .query("sumOfDouble", atLeast(8))
        .beside(
            "`sortByLong`",
            "sortByLong",
            "`ArrayList.sort`",
            report.in(Holder.JDK, "sortByComparator"),
            atLeast(15))
        .beside(
            "`replaceAllUnordered`",
            "replaceAllUnordered",
            "`PackedClassifier`",
            report.in(Holder.PACKED, "replaceAllUnordered"),
            atLeast(1 / 1.5))
        .rows;
  }

  static List<Comparison> small() {
    ListReport report = new ListReport();
    report
        .of("List", Holder.CLASSIFIED_LIST, FEW, ", `ClassifiedArrayList`")
        .everyday()
        .query("findMin", LEVEL)
        .same("Making, filling and reading a list", "shortLived", SPEED_UP);
    report.of("PackedList", Holder.PACKED_LIST, FEW, ", `PackedArrayList`").everyday();
    report.of("List", Holder.REFERENCES, FEW, ", `ArrayClassifier`").everyday();
    report.of("PackedList", Holder.PACKED, FEW, ", `PackedClassifier`").everyday();
    for (boolean query : List.of(false, true)) {
      report.nested(query ? "`sumOfLong`" : "`for` loop", "weight", query);
    }
    report.nested("`forEach`", "forEach", false);
    return report.rows;
  }

  @CanIgnoreReturnValue
  private ListReport everyday() {
    return same("`for` loop", "forLoop", LEVEL)
        .same("`forEach`", "forEach", LEVEL)
        .query("sumOfLong", LEVEL);
  }

  private void nested(String work, String method, boolean query) {
    Case tree = Case.slowToWarm("NestedList." + method, FEW * FEW * FEW);
    rows.add(
        new Comparison(
            work + ", `ClassifiedArrayList`s nested three deep",
            tree.with("holder", Holder.CLASSIFIED_LIST).with("query", query),
            query ? LOOP : LIST,
            tree.with("holder", Holder.JDK).with("query", false),
            LEVEL));
  }

  static String memory() throws IOException, InterruptedException {
    Map<String, Figure> bytes = Programs.costs("lists", 1);
    Table table = Table.ofComparisons();
    for (boolean indexed : List.of(false, true)) {
      String suffix = indexed ? ", with the index" : "";
      record Row(String key, String work, Target target) {}
      for (Row row :
          List.of(
              new Row("objects", "`ClassifiedArrayList` of objects of two ints", Target.COST),
              new Row(
                  "records",
                  "`PackedArrayList` of records of three or four components",
                  Target.within(0.8)),
              new Row(
                  "vectors",
                  "`PackedArrayList` of records with two `@Flat` vectors",
                  Target.within(0.6)))) {
        String key = row.key + " " + indexed;
        table.compare(
            row.work + suffix,
            requireNonNull(bytes.get(key)),
            LIST,
            requireNonNull(bytes.get(key + " peer")),
            row.target);
      }
    }
    return table.toString();
  }
}
