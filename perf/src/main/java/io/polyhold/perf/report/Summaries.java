package io.polyhold.perf.report;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The manual's short tables of ratios. They are read off the results, and so cannot come to
 * disagree with them.
 */
record Summaries(Results results) {
  private static final Pattern RATIO = Pattern.compile("\\| ([\\d.]+)x ±");
  private static final String PROGRAMS = "whole-programs";
  private static final String LISTS = "classified-lists";
  private static final String PACKED = "packed-lists";
  private static final String FEW = "eight-elements";
  private static final String CLASSIFIERS = "classifiers";
  private static final String GROUPS = "groups-and-pairs";
  private static final String EXTREMES = "best-and-worst-cases";
  private static final String CLOSING = "closing-and-sharing";

  void write() throws IOException {
    Page readme = new Page(Path.of("README.md"));
    readme.replace("summary: programs", programs());
    readme.replace("summary: loops", loops());
    Page manual = new Page(Path.of("docs", "performance.md"));
    manual.replace("summary: lists", lists());
    manual.replace("summary: classifiers", classifiers());
    manual.replace("summary: owners", owners());
  }

  private String programs() throws IOException {
    Table table = new Table("Program", "Only the constructor changed", "With our loops");
    for (List<String> program :
        List.of(
            List.of("Collision step", "A collision step over 2,000 of dyn4j's shapes"),
            List.of("Map query", "A query over 20,000 JTS geometries"),
            List.of("Lint pass", "A lint pass over JavaParser's nodes"))) {
      table.row(
          program.get(1),
          range(PROGRAMS, program.get(0) + ", new constructor"),
          range(PROGRAMS, program.get(0) + ", our loops"));
    }
    return table
        + "\nA game search that copies plain classes with Polyhold is %s as with a hand-written copy,\nand %s as with Kryo's.\n"
            .formatted(
                range(PROGRAMS, "Game search | hand-written copy"),
                range(PROGRAMS, "Game search | Kryo's copy"));
  }

  private String loops() throws IOException {
    Table table = new Table("One loop", "`ClassifiedArrayList`", "`PackedArrayList`");
    table.add(inBothLists("A `for` loop, unchanged", "`for` loop"));
    table.add(inBothLists("`forEach`", "`forEach`"));
    table.add(inBothLists("`sumOfLong` in place of a `for` loop", "`sumOfLong`"));
    table.add(inBothLists("`add`", "`add`"));
    return table.toString();
  }

  private List<String> inBothLists(String label, String work) throws IOException {
    return List.of(label, range(LISTS, work), range(PACKED, work));
  }

  private String lists() throws IOException {
    Table table = new Table("You had", "Write", "Speed");
    table.row("a loop that keeps the least", "`findMin`", range(LISTS, "`findMin`"));
    table.row(
        "an `instanceof` test that 1% pass", "`allOf`", range(LISTS, "`allOf` a class that is 1%"));
    table.row(
        "a loop that collects 1%", "`matching`", range(GROUPS, "`matching` 1%, by reference"));
    table.row(
        "a `PriorityQueue` of the best", "`least`", range(GROUPS, "`least(100)`, by reference"));
    table.row("`groupingBy`", "`groupedCount`, or a grouped sum", grouped(", by reference"));
    table.row(
        "two nested loops", "`forEachPair`", range(GROUPS, "`forEachPair` of 2,000, by reference"));
    table.row("`sort` of records", "`sortByLong`, in a packed list", range(PACKED, "`sortByLong`"));
    table.row(
        "a loop over eight elements",
        "anything",
        range(FEW, "`for` loop, `ClassifiedArrayList`", "`sumOfLong`, `ClassifiedArrayList`"));
    return table.toString();
  }

  private String grouped(String storage) throws IOException {
    return range(
        GROUPS, "`groupedCount`, 6 keys" + storage, "`groupedSumOfLong`, 2,000 keys" + storage);
  }

  private String classifiers() throws IOException {
    Table table = new Table("Work", "`PackedClassifier`", "`ArrayClassifier`");
    table.row(
        "A one-line update, which is the best case",
        range(EXTREMES, "`replaceAll`, packed"),
        range(EXTREMES, "`forEach`", "`forEach`, 2,000,000", "`forEach`, scattered"));
    table.add(inBothClassifiers("A stream that filters and sums", "Filter and sum"));
    table.add(inBothClassifiers("A `for` loop", "`for` loop"));
    table.add(inBothClassifiers("`add`", "`add`"));
    table.row("`groupedCount`, or a grouped sum", grouped(", packed"), "");
    table.row("A stream with `groupingBy`", range(CLASSIFIERS, "`groupingBy`, packed"), "");
    table.row(
        "A method that is too large to inline",
        range(EXTREMES, "`sumOfLong` of a large method, packed"),
        "");
    table.row("A heavy action", "", range(EXTREMES, "`forEach` with a heavy action"));
    table.row(
        "A loop over eight elements",
        range(FEW, "`for` loop, `PackedClassifier`"),
        range(FEW, "`forEach`, `ArrayClassifier`"));
    return table.toString();
  }

  private List<String> inBothClassifiers(String label, String work) throws IOException {
    return List.of(
        label, range(CLASSIFIERS, work + ", packed"), range(CLASSIFIERS, work + ", by reference"));
  }

  private String owners() throws IOException {
    Table table = new Table("Work", "Speed");
    table.row(
        "Everyday operations of an array list or a hash map",
        range(
                "containers",
                "`OwningArrayList`, insert",
                "`OwningArrayList`, iterate",
                "`OwningHashMap`, insert",
                "`OwningHashMap`, lookup",
                "`OwningHashMap`, remove")
            + " as the JDK's");
    table.row(
        "Removing and closing a resource in a list",
        range(CLOSING, "`OwningArrayList`, remove and close") + " as by hand");
    table.row(
        "The same in a map", range(CLOSING, "`OwningHashMap`, remove and close") + " as by hand");
    table.row("Reading the concurrent map", concurrent("`get`") + " as `ConcurrentHashMap`");
    table.row("Overwriting a resource in it", concurrent("`overwrite`") + " as by hand");
    table.row("A deep copy of a small game", range("copying", "A game of 43 objects") + " as Fory");
    table.row(
        "A deep copy of 100,000 beans",
        range("copying", "Beans with lists and cycles") + " as Kryo");
    table.row(
        "Serializing packed records, and reading them back",
        range(
                "serialization",
                "Java, records of numbers",
                "Kryo, records of numbers",
                "Kryo, records with an enum and a string")
            + " as an `ArrayList`");
    return table.toString();
  }

  private String concurrent(String method) throws IOException {
    String work = "`OwningConcurrentMap`, " + method;
    return range(CLOSING, work, work + ", two threads");
  }

  /** Returns the least and the greatest ratio in the rows that begin with these cells. */
  String range(String section, String... rows) throws IOException {
    List<String> lines = results.tableOf(section).lines().toList();
    List<BigDecimal> ratios = new ArrayList<>();
    boolean noisy = false;
    for (String row : rows) {
      String line =
          lines.stream()
              .filter(each -> each.startsWith("| " + row + " |"))
              .findFirst()
              .orElseThrow(
                  () ->
                      new IllegalStateException(
                          "Measure " + section + ", which lacks the row " + row));
      RATIO.matcher(line).results().forEach(ratio -> ratios.add(new BigDecimal(ratio.group(1))));
      noisy |= line.contains(Paired.NOISY);
    }
    String least = rounded(Collections.min(ratios));
    String greatest = rounded(Collections.max(ratios));
    return (least.equals(greatest) ? least : least + " to " + greatest)
        + (noisy ? Paired.NOISY : "")
        + " as fast";
  }

  private static String rounded(BigDecimal ratio) {
    int digits = Math.max(2, ratio.precision() - ratio.scale());
    return ratio.round(new MathContext(digits)).stripTrailingZeros().toPlainString() + "x";
  }
}
