package io.polyhold.perf.report;

import static io.polyhold.perf.report.Target.atLeast;
import static io.polyhold.perf.report.Target.within;
import static java.util.Objects.requireNonNull;

import io.polyhold.perf.Layout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** The tables of the classifiers of references, and the chart of all the ways to loop. */
final class ClassifierReport {
  static final int MEDIUM = 100_000;
  static final int LARGE = 2_000_000;
  static final String LIST = "`ArrayList`";
  private static final int SMALL = 1_000;

  private ClassifierReport() {}

  static Case loop(String method, int size) {
    return Case.of("Loop." + method, size).with("classes", 8).with("layout", Layout.BUILT);
  }

  static String count(int size) {
    return String.format(Locale.ROOT, "%,d", size);
  }

  private static Comparison versusList(
      String work, String method, int size, String parameter, Object value, Target target) {
    return new Comparison(
        work,
        loop(method, size).with(parameter, value),
        LIST,
        loop("arrayList", size).with(parameter, value),
        target);
  }

  static List<Comparison> layouts() {
    List<Comparison> rows = new ArrayList<>();
    for (int size : List.of(MEDIUM, LARGE)) {
      for (Layout layout : Layout.values()) {
        String work =
            switch (layout) {
              case BUILT -> " just built";
              case COLLECTED -> " after young collections";
              case SCATTERED -> " scattered";
            };
        rows.add(
            versusList(
                "`forEach`, " + count(size) + work,
                "forEach",
                size,
                "layout",
                layout,
                Target.SPEED_UP));
      }
    }
    rows.add(
        PackedReport.bytecode(
            "Bytecode: the example's average", "weightedSize", "ArrayClassifier", Target.SPEED_UP));
    return rows;
  }

  static List<Comparison> manyClasses() {
    Case trees = Case.slowToWarm("Tree.countCalls", MEDIUM);
    return List.of(
        new Comparison(
            "`count`, javac's syntax trees",
            trees.with("classified", true),
            LIST,
            trees.with("classified", false),
            Target.SPEED_UP),
        new Comparison(
            "`forEach`, 50 skewed classes",
            Case.slowToWarm("Loop.forEach", MEDIUM).with("classes", 50),
            LIST,
            Case.slowToWarm("Loop.arrayList", MEDIUM).with("classes", 50),
            atLeast(6)));
  }

  static List<Comparison> variations() {
    Case heavy = loop("heavyForEach", MEDIUM);
    return List.of(
        versusList("`forEach`, 16 elements", "forEach", 16, "classes", 8, within(2)),
        versusList("`forEach`, 1,000 elements", "forEach", SMALL, "classes", 8, atLeast(14)),
        versusList("`forEach`, one class", "forEach", MEDIUM, "classes", 1, within(1.1)),
        versusList(
            "`forEach`, scattered and then compacted",
            "forEachCompacted",
            MEDIUM,
            "layout",
            Layout.SCATTERED,
            Target.SPEED_UP),
        new Comparison(
            "`sumOfLong`",
            loop("sumOfLong", MEDIUM),
            LIST,
            loop("sumArrayList", MEDIUM),
            Target.SPEED_UP),
        new Comparison(
            "`forEach`",
            loop("forEach", MEDIUM),
            "hand-written array per class",
            loop("handArrays", MEDIUM),
            within(1.15)),
        new Comparison(
            "A heavy action", heavy, LIST, loop("heavyArrayList", MEDIUM), Target.SPEED_UP),
        new Comparison(
            "A heavy action, `parallelForEach`",
            loop("heavyParallel", MEDIUM),
            "`forEach`",
            heavy,
            atLeast(1.7)));
  }

  static String peers(Bench jvm, Path charts) throws IOException, InterruptedException {
    Map<String, Figure> boost = Programs.boost();
    Map<String, List<Object>> rows = new LinkedHashMap<>();
    for (int size : List.of(MEDIUM, LARGE)) {
      Figure packed = jvm.time(PackedReport.packed("replaceAll", size));
      Map<String, Figure> bars = new LinkedHashMap<>(Map.of("Polyhold packed replaceAll", packed));
      BiConsumer<String, String> measure =
          (label, method) -> bars.put(label, jvm.time(loop(method, size)));
      measure.accept("Polyhold forEach", "forEach");
      measure.accept("Polyhold forEachUnordered", "forEachUnordered");
      measure.accept("Polyhold forEach after compact", "forEachCompacted");
      measure.accept("Map from class to list", "mapOfLists");
      measure.accept("ArrayList sorted by class", "sortedList");
      measure.accept("FastList", "fastList");
      measure.accept("ArrayList", "arrayList");
      if (!boost.isEmpty()) {
        Figure listed = requireNonNull(boost.get("listed " + size));
        bars.put("C++ Boost, virtual calls", requireNonNull(boost.get("virtual " + size)));
        bars.put("C++ Boost, types listed", listed);
        var unused =
            atLeast(2)
                .judge(
                    "Packed `replaceAll`, " + count(size), packed, "Boost, types listed", listed);
      }
      bars.forEach(
          (label, time) ->
              rows.computeIfAbsent(label, key -> new ArrayList<>(List.of(key))).add(time));
      Chart.write(
          charts.resolve("loop-" + size + ".svg"),
          "A one-line update of " + count(size) + " objects of 8 shuffled classes",
          bars);
    }
    Table table = new Table("Loop", count(MEDIUM), count(LARGE));
    rows.values().forEach(table::add);
    return table.toString();
  }

  static String costs(Bench jvm) throws IOException, InterruptedException {
    Map<String, Figure> figures = new HashMap<>(Programs.costs("warm-up", 5));
    figures.putAll(Programs.costs("metaspace", 1));
    Function<String, String> figure =
        name -> figures.containsKey(name) ? Table.number(figures.get(name).median()) : "never";
    Table table = new Table("Cost", "Measured");
    table.row(
        "Allocation per warm `forEach` of 1,000",
        Math.round(jvm.bytesPerCall(loop("forEach", SMALL))) + " bytes");
    for (String method : List.of("replaceAll", "sumOfLong")) {
      table.row(
          "Allocation per warm packed `" + method + "` of 1,000",
          Math.round(jvm.bytesPerCall(Case.slowToWarm("Packed." + method, SMALL))) + " bytes");
    }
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
