package io.polyhold.perf.report;

import static io.polyhold.perf.report.Target.atLeast;
import static io.polyhold.perf.report.Target.within;
import static java.util.Objects.requireNonNull;

import io.polyhold.perf.Library;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The tables for the containers, copying and the handles. */
final class ContainerReport {
  private static final int SIZE = 100_000;
  private static final int EVERYDAY = 10_000;
  private static final List<String> OPERATIONS = List.of("insert", "lookup", "iterate", "remove");
  private static final List<String> MAP_OPERATIONS =
      List.of("insert", "lookup", "iterate", "remove", "merge", "mergePresent", "computeIfAbsent");
  private static final List<String> KINDS =
      List.of("ArrayList", "LinkedList", "ArrayDeque", "HashSet", "TreeSet", "HashMap", "TreeMap");

  private ContainerReport() {}

  private static Case everyday(String method) {
    return method.matches(".*\\.(insert.*|merge.*|computeIfAbsent|countMultiset)")
        ? Case.allocating(method, EVERYDAY)
        : Case.of(method, EVERYDAY);
  }

  private static Case container(String kind, String operation, Library library) {
    Case measured =
        everyday((kind.endsWith("Map") ? "Map." : "Collection.") + operation)
            .with("kind", kind)
            .with("library", library);
    return kind.startsWith("Adapted") ? measured.allocating() : measured;
  }

  static String plain(Bench jvm) {
    return besideTheJdk(jvm, KINDS, MAP_OPERATIONS, within(1.5), within(1.15));
  }

  static String adapters(Bench jvm) {
    return besideTheJdk(
        jvm,
        List.of("AdaptedList", "AdaptedSet", "AdaptedMap"),
        OPERATIONS,
        Target.COST,
        Target.COST);
  }

  private static String besideTheJdk(
      Bench jvm, List<String> kinds, List<String> ofMaps, Target each, Target mean) {
    Table table = new Table("Container", "Operation", "Polyhold", "JDK", "Ratio");
    List<Figure> allOurs = new ArrayList<>();
    List<Figure> allJdk = new ArrayList<>();
    for (String kind : kinds) {
      for (String operation : kind.endsWith("Map") ? ofMaps : OPERATIONS) {
        String name = "`" + Library.nameOf(kind) + "`";
        Figure ours = jvm.time(container(kind, operation, Library.POLYHOLD));
        Figure jdk = jvm.time(container(kind, operation, Library.JDK));
        table.row(
            name,
            operation,
            ours,
            jdk,
            each.judge(name + ", " + operation, ours, "the JDK's", jdk));
        allOurs.add(ours);
        allJdk.add(jdk);
      }
    }
    Figure ours = Figure.geometricMean(allOurs);
    Figure jdk = Figure.geometricMean(allJdk);
    table.row("All", "geometric mean", ours, jdk, mean.judge("The mean", ours, "the JDK's", jdk));
    return table.toString();
  }

  static String others(Bench jvm) {
    Table table = Table.ofComparisons();
    for (String kind : List.of("Multiset", "Multimap")) {
      for (boolean sorted : List.of(false, true)) {
        for (String operation : List.of("insert", "count", "iterate")) {
          Function<String, Figure> time =
              name -> jvm.time(everyday("Group." + operation + name).with("sorted", sorted));
          table.compare(
              "`Owning%s%s`, %s".formatted(sorted ? "Tree" : "Hash", kind, operation),
              time.apply(kind),
              "map of lists",
              time.apply("ByHand"),
              operation.equals("iterate") ? within(2) : Target.COST);
        }
      }
    }
    Function<String, Figure> time = method -> jvm.time(Case.of("Bounded." + method, EVERYDAY));
    table.compare(
        "`OwningRing`, add and evict",
        time.apply("ring"),
        "`ArrayDeque`",
        time.apply("ringByHand"),
        within(1.5));
    table.compare(
        "`OwningArray`, `set` and `get`",
        time.apply("array"),
        "`Arrays.asList`",
        time.apply("arrayByHand"),
        within(1.5));
    Function<String, Figure> owner =
        method -> jvm.time(Case.allocating("Owner." + method, EVERYDAY));
    table.compare(
        "`OwningLruMap`, `get` and on a miss `put`",
        owner.apply("cache"),
        "access-ordered `LinkedHashMap`",
        owner.apply("cacheByHand"),
        within(1.5));
    table.compare(
        "`OwningScope`, `adopt` and `erase`",
        owner.apply("scope"),
        "synchronized `LinkedHashMap`",
        owner.apply("scopeByHand"),
        within(1.5));
    return table.toString();
  }

  static String closeable(Bench jvm) {
    Table table = Table.ofComparisons();
    for (String kind : List.of("ArrayList", "HashSet", "HashMap")) {
      table.compare(
          "`Owning" + kind + "`, remove",
          jvm.time(
              container(kind, "remove", Library.POLYHOLD).with("closeable", true).allocating()),
          "the JDK's",
          jvm.time(container(kind, "remove", Library.JDK).with("closeable", true)),
          within(kind.equals("ArrayList") ? 4 : 2));
    }
    return table.toString();
  }

  static String bulk(Bench jvm) {
    Table table = Table.ofComparisons();
    table.compare(
        "Transfer a whole array list, there and back",
        jvm.time(Case.allocating("Bulk.transferArray", SIZE)),
        "`addAll` and `clear`",
        jvm.time(Case.allocating("Bulk.addAllAndClear", SIZE)),
        within(1.2));
    table.compare(
        "The same for a linked list of 1,000,000, ns per call",
        jvm.time(Case.allocating("Bulk.transferLinked", 10 * SIZE)).times(10 * SIZE),
        "of 100,000",
        jvm.time(Case.allocating("Bulk.transferLinked", SIZE)).times(SIZE),
        within(1.2));
    for (List<String> work :
        List.of(
            List.of("removeIf", "`removeIf` of half"),
            List.of("clear", "`clear`"),
            List.of("transferHalf", "Transfer half to a deque"))) {
      String method = "Bulk." + work.get(0);
      table.compare(
          work.get(1) + ", 1,000,000",
          jvm.time(Case.allocating(method, 10 * SIZE)),
          "of 100,000",
          jvm.time(Case.allocating(method, SIZE)),
          within(2));
    }
    table.compare(
        "Put and find 32,768 colliding strings",
        jvm.time(Case.allocating("Collision.owningHashMap", 32_768)),
        "`HashMap`",
        jvm.time(Case.allocating("Collision.hashMap", 32_768)),
        within(2));
    return table.toString();
  }

  /**
   * A ratio of 3 lies halfway, on a scale of factors, between the same complexity and a worse one.
   */
  static String growth() throws IOException, InterruptedException {
    List<Map.Entry<String, Figure>> ratios =
        Programs.growth().entrySet().stream()
            .sorted(Comparator.comparing(entry -> entry.getValue().median()))
            .toList();
    ratios.forEach(
        entry ->
            within(3)
                .judge(entry.getKey(), entry.getValue(), "the JDK's growth", new Figure(1, 0)));
    Map.Entry<String, Figure> highest = ratios.get(ratios.size() - 1);
    Table table = new Table("Operations", "Median ratio", "Highest ratio");
    table.row(
        ratios.size(),
        ratios.get(ratios.size() / 2).getValue(),
        highest.getValue() + ", `" + highest.getKey() + "`");
    return table.toString();
  }

  static String memory() throws IOException, InterruptedException {
    Map<String, Figure> figures = Programs.costs("memory", 1);
    BiFunction<Library, String, Figure> bytes =
        (library, kind) -> requireNonNull(figures.get("memory " + library + " " + kind));
    Table table = Table.ofComparisons();
    for (String kind : KINDS) {
      table.compare(
          "`Owning" + kind + "`",
          bytes.apply(Library.POLYHOLD, kind),
          "the JDK's",
          bytes.apply(Library.JDK, kind),
          within(1.05));
    }
    Figure arrayList = bytes.apply(Library.JDK, "ArrayList");
    table.compare(
        "`OwningArrayList` with its identity index",
        bytes.apply(Library.POLYHOLD, "Indexed"),
        "`ArrayList`",
        arrayList,
        Target.COST);
    table.compare(
        "`ArrayClassifier`",
        bytes.apply(Library.POLYHOLD, "Classifier"),
        "`ArrayList`",
        arrayList,
        within(1.1));
    Figure components = new Figure(2 * Integer.BYTES, 0);
    table.compare(
        "`PackedClassifier` of two ints, at worst",
        bytes.apply(Library.POLYHOLD, "Columns"),
        "the components",
        components,
        within(1.5));
    table.compare(
        "The same after `trimToSize`",
        bytes.apply(Library.POLYHOLD, "Trimmed"),
        "the components",
        components,
        within(1.02));
    table.compare(
        "Two `@Flat` vectors of three doubles, after `trimToSize`",
        bytes.apply(Library.POLYHOLD, "Flat"),
        "the doubles",
        new Figure(6 * Double.BYTES, 0),
        within(1.02));
    table.compare(
        "`HashClassifier`",
        bytes.apply(Library.POLYHOLD, "Keyed"),
        "`HashMap`",
        bytes.apply(Library.JDK, "Keyed"),
        Target.COST);
    return table.toString();
  }

  static String copying(Bench jvm) {
    Table table = Table.ofComparisons();
    Function<String, Figure> time = method -> jvm.time(Case.allocating("Copy." + method, SIZE));
    table.compare(
        "List of `Clonable` elements",
        time.apply("owningList"),
        "hand-written loop",
        time.apply("byHand"),
        within(1.3));
    table.compare(
        "`ArrayClassifier` of `Clonable` elements",
        time.apply("classifier"),
        "Kryo",
        time.apply("byKryo"),
        atLeast(30));
    Figure records = time.apply("records");
    table.compare(
        "Records with an array and a list",
        records,
        "Kryo, told how to copy them",
        time.apply("recordsByKryo"),
        atLeast(3));
    table.compare(
        "The same",
        records,
        "Kryo by default, which copies none",
        time.apply("recordsSharedByKryo"),
        Target.COST);
    table.compare(
        "The same", records, "hand-written loop", time.apply("recordsByHand"), Target.COST);
    Case lifetime = Case.allocating("Audit.lifetime", 16);
    table.compare(
        "Fill and close a list of 16, after an audit has ended",
        jvm.time(lifetime.with("audited", true)),
        "never audited",
        jvm.time(lifetime.with("audited", false)),
        within(1.05));
    return table.toString();
  }

  static String handles(Bench jvm) {
    Table table = Table.ofComparisons();
    Function<String, Figure> time =
        method ->
            jvm.time(
                Case.allocating("Handle." + method, method.startsWith("snapshot") ? SIZE : 1_000));
    table.compare(
        "`Shared.get`", time.apply("sharedGet"), "plain holder", time.apply("holder"), within(1.2));
    table.compare(
        "`CopyOnWrite.read`",
        time.apply("copyOnWriteRead"),
        "plain holder",
        time.apply("holder"),
        within(1.2));
    table.compare(
        "`share` and `close`",
        time.apply("shareAndClose"),
        "Netty's `retain` and `release`",
        time.apply("retainAndRelease"),
        within(1.5));
    table.compare(
        "Snapshot 1 KB values, then write 1%",
        time.apply("snapshotOnWrite"), "deep copy", time.apply("snapshotDeep"), atLeast(5));
    table.compare(
        "The same, and close the snapshot",
        time.apply("snapshotOnWriteAndClose"),
        "deep copy",
        time.apply("snapshotDeep"),
        Target.SPEED_UP);
    return table.toString();
  }

  static String cache(Bench jvm) {
    Table table = Table.ofComparisons();
    Function<String, Figure> time =
        method -> jvm.time(Case.slowToWarm("Cache." + method, 1_000).allocating());
    table.compare(
        "Acquire and close an idle value",
        time.apply("sharedTable"),
        "Caffeine",
        time.apply("caffeine"),
        within(1));
    table.compare(
        "The same on two threads",
        time.apply("sharedTableOnTwoThreads"),
        "Caffeine",
        time.apply("caffeineOnTwoThreads"),
        within(1));
    return table.toString();
  }
}
