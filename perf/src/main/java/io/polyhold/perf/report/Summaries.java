package io.polyhold.perf.report;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The manual's short tables of ratios. They are read off the measured tables, and so cannot come to
 * disagree with them.
 */
final class Summaries {
  private static final Pattern RATIO = Pattern.compile("\\| ([\\d.]+)x");
  private static final String FASTER = " as fast as ";
  private static final String SLOWER = " the time of ";
  private static final String LIST = " | `ArrayList`";

  private Summaries() {}

  static void write() throws IOException {
    Page readme = new Page(Path.of("README.md"));
    readme.replace("summary: list speed", listSpeed());
    readme.replace("summary: speed", speed());
    new Page(Path.of("docs", "lists.md")).replace("summary: lists", listChanges());
    readme.replace("summary: costs", costs());
    new Page(Path.of("docs", "classifier.md")).replace("summary: ways", waysToLoop());
    Page.PERFORMANCE.replace("summary: choice", choice());
  }

  private static String listSpeed() throws IOException {
    Table table = new Table("Your code", "`ClassifiedArrayList`", "`PackedArrayList`");
    table.add(lists("A `for` loop", "`for` loop"));
    table.add(lists("`forEach`", "`forEach`"));
    table.add(lists("`sumOfLong` in place of a `for` loop", "`sumOfLong`"));
    table.row(
        "`sumOfLong` over only eight elements",
        range("small", "`sumOfLong`, `ClassifiedArrayList`"),
        range("small", "`sumOfLong`, `PackedArrayList`"));
    return table.toString();
  }

  private static String listChanges() throws IOException {
    Table table = new Table("You had", "Write", "`ClassifiedArrayList`", "`PackedArrayList`");
    table.add(change("a `for` loop", "the same", "`for` loop"));
    table.add(change("`forEach`", "the same", "`forEach`"));
    table.add(
        change("a stream that filters and sums", "the same", "A stream that filters and sums"));
    table.add(change("a loop that counts", "`count`", "`count`"));
    table.add(change("a loop that adds longs", "`sumOfLong`", "`sumOfLong`"));
    table.add(change("a loop that adds doubles", "`sumOfDouble`", "`sumOfDouble`"));
    table.row("a loop that keeps the least", "`findMin`", range("lists", "`findMin`"), "");
    table.row(
        "a loop whose order does not matter",
        "`forEachUnordered`",
        range("lists", "`forEachUnordered`"),
        "");
    table.row(
        "an `instanceof` test that 1% pass",
        "a loop over `allOf`", range("lists", "`for` over `allOf` a class that is 1%"), "");
    table.row(
        "`sort(comparingLong(...))`", "`sortByLong`", "", range("packed-lists", "`sortByLong`"));
    return table.toString();
  }

  private static List<String> change(String before, String after, String work) throws IOException {
    return Stream.concat(Stream.of(before), lists(after, work).stream()).toList();
  }

  private static List<String> lists(String label, String work) throws IOException {
    return List.of(label, range("lists", work), range("packed-lists", work));
  }

  private static String speed() throws IOException {
    Table table = new Table("Your code", "`PackedClassifier`", "`ArrayClassifier`");
    table.add(
        both(
            "`stream().filter(...).mapToLong(...).sum()`",
            "streams",
            "`filter`, `mapToLong`, `sum`"));
    table.add(both("`stream().collect(groupingBy(...))`", "streams", "`groupingBy`"));
    table.add(both("A `for` loop over all the elements", "loops", "`for` over everything"));
    table.row(
        "`replaceAll` on records with nested vectors; JDK 25 gains the most",
        range("flat", "`replaceAll`"),
        "");
    table.row("A whole program: the ray tracer below", range("render", "The median picture"), "");
    table.row(
        "The best case: a one-line method of two ints, in the classifier's own loops",
        range("packed", "`replaceAll`, 100,000" + LIST, "`sumOfLong`, 100,000" + LIST),
        layouts("100,000"));
    table.row(
        "The same, with 2,000,000 elements",
        range("packed", "`replaceAll`, 2,000,000" + LIST, "`sumOfLong`, 2,000,000" + LIST),
        layouts("2,000,000"));
    return table.toString();
  }

  private static String costs() throws IOException {
    Table table = new Table("Work", "Polyhold");
    table.row(
        "Adding to a `PackedClassifier`",
        range("changes", "Packed `add`") + SLOWER + "an `ArrayList`");
    table.row(
        "A stream that sorts all of a `PackedClassifier`",
        range("streams", "`sorted`, `toList`, packed") + FASTER + "an `ArrayList`");
    table.row(
        "Everyday operations of the owning lists, sets and maps",
        range("containers", "All")
            + SLOWER
            + "the JDK's on average, and from "
            + range(
                "containers",
                "`OwningArrayList`",
                "`OwningLinkedList`",
                "`OwningArrayDeque`",
                "`OwningHashSet`",
                "`OwningTreeSet`",
                "`OwningHashMap`",
                "`OwningTreeMap`"));
    table.row(
        "Removing and closing a resource in a list",
        range("closeable", "`OwningArrayList`, remove") + SLOWER + "doing so by hand");
    return table.toString();
  }

  private static String waysToLoop() throws IOException {
    List<List<String>> rows =
        List.of(
            way(
                "`stream().filter(...).mapToLong(...).sum()`",
                "streams",
                "`filter`, `mapToLong`, `sum`",
                ""),
            way(
                "The same, if the filter passes a random half",
                "streams",
                "The same, where a random half passes",
                ""),
            way("`stream().mapToDouble(...).min()`", "streams", "`mapToDouble`, `min`", ""),
            way(
                "`stream().filter(...).toList()`, if few pass",
                "streams",
                "`filter` of 1%, `toList`",
                ""),
            way(
                "`stream().min(comparator)`",
                "streams",
                "`min(comparator)`",
                "`findMin(function)`"),
            way(
                "`stream().collect(groupingBy(...))`",
                "streams",
                "`groupingBy`",
                "`groupedCount`, or a grouped sum"),
            way(
                "`stream().sorted(...).toList()`",
                "streams",
                "`sorted`, `toList`",
                "`least(n, function)`, or filter first"),
            way(
                "`for (Event event : events)`",
                "loops",
                "`for` over everything",
                "`forEach`, or a stream"),
            way(
                "`for (Sale sale : events.segment(Sale.class))`, beside a list of sales alone",
                "loops",
                "`for` over one segment",
                ""),
            way("`removeIf(...)`, of half the elements", "loops", "`removeIf` of half", ""),
            way(
                "`forEach((key, value) -> ...)`",
                "loops",
                "`forEach` by key",
                "`values().forEach`, if you need no key"),
            way(
                "`replaceAll((key, value) -> ...)`",
                "loops",
                "`replaceAll` by key",
                "`replaceValues`, if you need no key"),
            List.of(
                "`replaceAll` that makes new [`@Flat` vectors](#records-within-records)",
                range("flat", "`replaceAll`"),
                "",
                "On JDK 17, which has the low figure, use plain `double` components."),
            List.of(
                "The same, with an early `return`",
                range("flat", "`replaceAll` with an early return"),
                "",
                "Write one `new`, with the choice in its arguments."));
    Table table =
        new Table(
            "The loop as you write it", "`PackedClassifier`", "`ArrayClassifier`", "A faster form");
    rows.forEach(table::add);
    return table.toString();
  }

  private static String choice() throws IOException {

    String list = "an `ArrayList`";
    Table table = new Table("Work", "Polyhold");
    table.row(
        "[A stream](#streams) that filters and sums packed records",
        range("streams", "`filter`, `mapToLong`, `sum`, packed") + FASTER + list);
    table.row(
        "[A `for` loop](#for-loops-bulk-changes-and-keys) over all the packed records",
        range("loops", "`for` over everything, packed") + FASTER + list);
    table.row(
        "[A whole program](#a-whole-program), the ray tracer",
        range("render", "The median picture") + FASTER + list);
    table.row(
        "[`forEach`](#ordinary-objects) over 100,000 ordinary objects",
        layouts("100,000") + FASTER + list);
    table.row(
        "[`forEach`](#ordinary-objects) over 2,000,000, which outgrow the cache",
        layouts("2,000,000") + FASTER + list);
    table.row(
        "[Adding](#copying-adding-and-keys) a packed record",
        range("changes", "Packed `add`") + SLOWER + list);
    table.row(
        "[Everyday operations](#containers) of the owning lists, sets and maps, on average",
        range("containers", "All") + SLOWER + "the JDK's");
    table.row(
        "[Removing and closing](#closeable-elements) a resource in a map",
        range("closeable", "`OwningHashMap`, remove") + SLOWER + "doing so by hand");
    table.row(
        "[A deep copy](#copying) of a small game",
        range("small-copies", "A game of 43 objects") + FASTER + "Fory");
    table.row(
        "[A deep copy](#copying) of 100,000 beans with cycles",
        range("deep", "Beans with lists and cycles") + FASTER + "Kryo");
    table.row(
        "[Serializing](#serialization) a million packed records, and reading them back",
        range("serial", "Write and read back records of 8 bytes") + FASTER + list);
    return table.toString();
  }

  private static List<String> way(String label, String section, String work, String fasterForm)
      throws IOException {
    List<String> cells = new ArrayList<>(both(label, section, work));
    cells.add(fasterForm);
    return cells;
  }

  private static List<String> both(String label, String section, String work) throws IOException {
    return List.of(
        label, range(section, work + ", packed"), range(section, work + ", by reference"));
  }

  private static String layouts(String size) throws IOException {
    String loop = "`forEach`, " + size;
    return range(
        "layouts", loop + " just built", loop + " after young collections", loop + " scattered");
  }

  /** Returns the least and the greatest ratio in the rows that begin with these cells. */
  private static String range(String section, String... rows) throws IOException {
    List<String> lines = Page.PERFORMANCE.section("measured: " + section).lines().toList();
    List<BigDecimal> ratios = new ArrayList<>();
    for (String row : rows) {
      List<BigDecimal> found =
          lines.stream()
              .filter(line -> line.startsWith("| " + row + " |"))
              .flatMap(line -> RATIO.matcher(line).results())
              .map(ratio -> new BigDecimal(ratio.group(1)))
              .toList();
      if (found.isEmpty()) {
        throw new IllegalStateException("The table " + section + " has no ratio for " + row);
      }
      ratios.addAll(found);
    }
    String least = rounded(Collections.min(ratios));
    String greatest = rounded(Collections.max(ratios));
    return least.equals(greatest) ? least : least + " to " + greatest;
  }

  private static String rounded(BigDecimal ratio) {
    int digits = Math.max(2, ratio.precision() - ratio.scale());
    return ratio.round(new MathContext(digits)).stripTrailingZeros().toPlainString() + "x";
  }
}
