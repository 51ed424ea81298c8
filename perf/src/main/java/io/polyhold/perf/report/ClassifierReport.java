package io.polyhold.perf.report;

import static io.polyhold.perf.report.Target.atLeast;
import static io.polyhold.perf.report.Target.within;
import static java.util.Objects.requireNonNull;

import io.polyhold.perf.Library;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The classifier's targets, peers and charts. */
final class ClassifierReport {
  private static final int SMALL = 1_000;
  private static final int MEDIUM = 100_000;
  private static final int LARGE = 2_000_000;

  /** A comparison of two cases. */
  private record Row(String work, Case ours, String peer, Case theirs, Target target) {}

  private ClassifierReport() {}

  private static Case loop(String method, int size) {
    boolean compacted = method.equals("forEachCompacted");
    return Case.of(compacted ? "Loop.forEach" : "Loop." + method, size)
        .with("classes", 8)
        .with("compacted", compacted);
  }

  private static String count(int size) {
    return String.format(Locale.ROOT, "%,d", size);
  }

  private static Row versusList(String work, String method, int size, int classes, Target target) {
    return new Row(
        work,
        loop(method, size).with("classes", classes),
        "`ArrayList`",
        loop("arrayList", size).with("classes", classes),
        target);
  }

  private static List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (int size : List.of(SMALL, MEDIUM)) {
      String each = "`forEach`, " + count(size);
      String sum = "`sumOfLong`, " + count(size);
      rows.add(versusList(each, "forEach", size, 8, atLeast(14)));
      rows.add(
          new Row(
              each,
              loop("forEach", size),
              "hand-written arrays",
              loop("handArrays", size),
              within(1.15)));
      rows.add(
          new Row(
              sum,
              loop("sumOfLong", size),
              "`ArrayList`",
              loop("sumArrayList", size),
              atLeast(14)));
      rows.add(
          new Row(
              sum,
              loop("sumOfLong", size),
              "hand-written arrays",
              loop("sumHandArrays", size),
              within(1.15)));
    }
    rows.add(versusList("`forEach`, 2,000,000 just built", "forEach", LARGE, 8, atLeast(1)));
    rows.add(
        versusList("`forEachUnordered`, the same", "forEachUnordered", LARGE, 8, atLeast(4.5)));
    rows.add(versusList("`forEach` after `compact`", "forEachCompacted", LARGE, 8, atLeast(18)));
    rows.add(versusList("`forEach`, 50 skewed classes", "forEach", MEDIUM, 50, atLeast(6)));
    rows.add(versusList("`forEach`, one class", "forEach", MEDIUM, 1, within(1.1)));
    rows.add(versusList("`forEach`, 16 elements", "forEach", 16, 8, within(2)));
    rows.add(
        new Row(
            "heavy action",
            loop("heavyForEach", MEDIUM),
            "`ArrayList`",
            loop("heavyArrayList", MEDIUM),
            Target.SPEED_UP));
    rows.add(
        new Row(
            "heavy action, `parallelForEach`",
            loop("heavyParallel", MEDIUM),
            "`forEach`",
            loop("heavyForEach", MEDIUM),
            atLeast(1.7)));
    rows.add(
        new Row(
            "`add`", loop("add", MEDIUM), "`ArrayList`", loop("addArrayList", MEDIUM), within(2)));
    Case copy = Case.of("Copy.classifier", MEDIUM);
    rows.add(
        new Row("`copy`", copy, "hand-written loop", Case.of("Copy.byHand", MEDIUM), atLeast(4)));
    rows.add(new Row("`copy`", copy, "Kryo", Case.of("Copy.byKryo", MEDIUM), atLeast(30)));
    for (List<String> work :
        List.of(List.of("lookup", "get"), List.of("insert", "put"), List.of("remove", "remove"))) {
      Case keyed = Case.of("Map." + work.get(0), MEDIUM).with("kind", "Keyed");
      rows.add(
          new Row(
              "keyed `" + work.get(1) + "`",
              keyed.with("library", Library.POLYHOLD),
              "`HashMap`",
              keyed.with("library", Library.JDK),
              within(1.5)));
    }
    return rows;
  }

  static String targets(List<Bench> jvms) {
    Map<Row, List<Object>> cells = new LinkedHashMap<>();
    List<String> headings = new ArrayList<>(List.of("Work", "Peer", "Target"));
    for (Bench jvm : jvms) {
      for (Row row : rows()) {
        double ours = jvm.time(row.ours());
        double theirs = jvm.time(row.theirs());
        List<Object> line =
            cells.computeIfAbsent(
                row, key -> new ArrayList<>(List.of(row.work(), row.peer(), row.target())));
        line.add(Table.number(ours) + " / " + Table.number(theirs));
        line.add(row.target().judge(ours, theirs));
      }
      headings.addAll(List.of("JDK " + jvm.version() + ": ours / peer's", "Ratio"));
    }
    Table table = new Table(headings);
    cells.values().forEach(table::add);
    return table.toString();
  }

  static String peers(Bench jvm, Path charts) throws IOException, InterruptedException {
    Map<String, Double> boost = Programs.boost();
    Map<String, Map<Integer, Double>> times = new LinkedHashMap<>();
    for (int size : List.of(SMALL, MEDIUM, LARGE)) {
      Map<String, Double> bars = new LinkedHashMap<>();
      BiConsumer<String, String> measure =
          (label, method) -> bars.put(label, jvm.time(loop(method, size)));
      measure.accept("Polyhold forEach", "forEach");
      measure.accept("Polyhold forEachUnordered", "forEachUnordered");
      measure.accept("Polyhold forEach after compact", "forEachCompacted");
      measure.accept("Hand-written array per class", "handArrays");
      measure.accept("Map from class to list", "mapOfLists");
      measure.accept("ArrayList sorted by class", "sortedList");
      measure.accept("FastList", "fastList");
      measure.accept("ArrayList", "arrayList");
      if (!boost.isEmpty()) {
        bars.put("C++ Boost, virtual calls", requireNonNull(boost.get("virtual " + size)));
        bars.put("C++ Boost, types listed", requireNonNull(boost.get("listed " + size)));
      }
      bars.forEach(
          (label, time) -> times.computeIfAbsent(label, key -> new TreeMap<>()).put(size, time));
      if (size != SMALL) {
        Chart.write(
            charts.resolve("loop-" + size + ".svg"),
            "A one-line method on " + count(size) + " objects of 8 shuffled classes",
            bars);
      }
    }
    Table table = new Table("Loop", count(SMALL), count(MEDIUM), count(LARGE) + " just built");
    times.forEach(
        (label, bySize) ->
            table.add(Stream.concat(Stream.of(label), bySize.values().stream()).toList()));
    return table.toString();
  }

  static String costs(Bench jvm) throws IOException, InterruptedException {
    Map<String, Double> figures = new HashMap<>(Programs.costs("warm-up", 5));
    figures.putAll(Programs.costs("metaspace", 1));
    Function<String, String> figure =
        name -> figures.containsKey(name) ? Table.number(figures.get(name)) : "never";
    Table table = new Table("Cost", "Measured");
    table.row(
        "Allocation per warm `forEach` of 1,000",
        Math.round(jvm.bytesPerCall(loop("forEach", SMALL))) + " bytes");
    table.row(
        "First `forEach` of 100,000 in a new JVM",
        figure.apply("first call")
            + " ms; `ArrayList` "
            + figure.apply("first call of ArrayList")
            + " ms");
    table.row(
        "Until it has taken less time in all than `ArrayList`",
        figure.apply("calls to break even").replace(".0", "")
            + " calls, "
            + figure.apply("time to break even")
            + " ms");
    table.row(
        "Metaspace, 200 classes and 20 hot actions",
        figure.apply("metaspace after 20 actions") + " MB");
    table.row(
        "Metaspace, 200 classes and 200 hot actions",
        figure.apply("metaspace after 200 actions") + " MB");
    return table.toString();
  }
}
