package io.polyhold.perf.report;

import static io.polyhold.perf.report.ClassifierReport.LARGE;
import static io.polyhold.perf.report.ClassifierReport.LIST;
import static io.polyhold.perf.report.ClassifierReport.MEDIUM;
import static io.polyhold.perf.report.Target.SPEED_UP;
import static io.polyhold.perf.report.Target.atLeast;
import static io.polyhold.perf.report.Target.within;

import io.polyhold.perf.Holder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The tables of streams, {@code for} loops, loops by key and nested records. */
final class OrdinaryCodeReport {
  private final List<Comparison> rows = new ArrayList<>();

  private OrdinaryCodeReport() {}

  private static Case of(String method) {
    return Case.slowToWarm(method, MEDIUM);
  }

  private static Case in(Holder holder, Case work) {
    return work.with("holder", holder);
  }

  /** Adds a row for each kind of classifier. */
  private OrdinaryCodeReport both(
      String work, Case ours, String peer, Case theirs, Target packed, Target references) {
    rows.add(new Comparison(work + ", packed", in(Holder.PACKED, ours), peer, theirs, packed));
    rows.add(
        new Comparison(
            work + ", by reference", in(Holder.REFERENCES, ours), peer, theirs, references));
    return this;
  }

  private OrdinaryCodeReport both(String work, Case same, Target packed, Target references) {
    String peer = same.method().startsWith("Keyed") ? "`HashMap`" : LIST;
    return both(work, same, peer, in(Holder.JDK, same), packed, references);
  }

  private OrdinaryCodeReport both(String work, Case same, Target target) {
    return both(work, same, target, target);
  }

  private OrdinaryCodeReport row(String work, Case ours, String peer, Case theirs, Target target) {
    rows.add(new Comparison(work, ours, peer, theirs, target));
    return this;
  }

  static List<Comparison> streams() {
    Case sum = of("Stream.sum");
    return new OrdinaryCodeReport()
        .both("`filter`, `mapToLong`, `sum`", sum, atLeast(30), atLeast(15))
        .both("The same, where a random half passes", of("Stream.sumOfHalf"), SPEED_UP)
        .both("`mapToDouble`, `min`", of("Stream.min"), atLeast(10))
        .both("`filter` of 1%, `toList`", of("Stream.toList"), atLeast(10))
        .both("`groupingBy`", of("Stream.groupingBy").allocating(), atLeast(1.5))
        .both("`min(comparator)`", of("Stream.minByComparator").allocating(), atLeast(1.5))
        .both("`filter` of 10%, `sorted`, `toList`", of("Stream.sorted"), atLeast(1.5))
        .both("`sorted`, `toList`", of("Stream.sortedWhole"), atLeast(1.5))
        .both("The first pipeline, 16 elements", sum.with("size", 16).allocating(), within(1.5))
        .row(
            "The same in parallel, 2,000,000 packed",
            in(Holder.PACKED, of("Stream.parallelSum")).with("size", LARGE),
            "sequential",
            in(Holder.PACKED, sum).with("size", LARGE),
            atLeast(1.7))
        .rows;
  }

  static List<Comparison> loops() {
    Case whole = of("ForLoop.whole");
    return new OrdinaryCodeReport()
        .both("`for` over one segment", of("ForLoop.segment"), atLeast(1), SPEED_UP)
        .both("`for` over everything", whole.allocating(), atLeast(1), SPEED_UP)
        .row(
            "The same by reference",
            in(Holder.REFERENCES, whole.allocating()),
            "list sorted by class",
            in(Holder.SORTED_BY_CLASS, whole),
            within(1.3))
        .both("`removeIf` of 1%", of("ForLoop.removeFew"), atLeast(4))
        .both("`removeIf` of half", of("ForLoop.removeHalf"), atLeast(4))
        .both(
            "`addAll`",
            of("ForLoop.addAll").allocating(),
            "`ArrayList.add` of each",
            in(Holder.JDK, of("ForLoop.addOneByOne").allocating()),
            within(4),
            within(4))
        .both("`forEach` by key", of("KeyedLoop.forEach"), atLeast(8))
        .both("`replaceAll` by key", of("KeyedLoop.replaceAll").allocating(), atLeast(8))
        .both("`entrySet().removeIf` of 1%", of("KeyedLoop.removeIf"), atLeast(4))
        .rows;
  }

  /** The targets are for JDK 25. */
  static List<Comparison> flat() {
    return List.of(
        flat("`replaceAll`", "replaceAll", 40),
        flat("`replaceAll` with an early return", "earlyReturn", 4),
        flat("`findMin`, beside a `for` loop", "findMin", 20));
  }

  private static Comparison flat(String work, String method, double speedUp) {
    return new Comparison(
        work,
        of("Flat." + method).allocating(),
        LIST,
        of("Flat." + method + "List").allocating(),
        atLeast(speedUp));
  }

  /** Returns the bytes that some packed loops allocate per element. */
  static String allocation(List<Bench> jvms) {
    record Work(String name, Case measured) {}
    List<Work> all =
        List.of(
            new Work("`filter` of 1%, `toList`", in(Holder.PACKED, of("Stream.toList"))),
            new Work("`for` over one segment", in(Holder.PACKED, of("ForLoop.segment"))),
            new Work("`for` over everything", in(Holder.PACKED, of("ForLoop.whole"))),
            new Work("`@Flat`: `replaceAll`", of("Flat.replaceAll")),
            new Work("`@Flat`: with an early return", of("Flat.earlyReturn")),
            new Work("`@Flat`: `findMin`", of("Flat.findMin")));
    List<List<String>> rows = new ArrayList<>();
    for (Work work : all) {
      List<String> cells = new ArrayList<>(List.of(work.name()));
      jvms.forEach(
          jvm ->
              cells.add(
                  String.format(Locale.ROOT, "%.1f", jvm.bytesPerCall(work.measured()) / MEDIUM)));
      rows.add(cells);
    }
    List<String> headings = new ArrayList<>(List.of("Bytes per packed element"));
    jvms.forEach(jvm -> headings.add("JDK " + jvm.version()));
    Table table = new Table(headings);
    rows.forEach(table::add);
    return table.toString();
  }
}
