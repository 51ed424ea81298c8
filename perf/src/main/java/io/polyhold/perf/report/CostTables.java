package io.polyhold.perf.report;

import static java.util.Objects.requireNonNull;

import io.polyhold.perf.ColdStart;
import io.polyhold.perf.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The tables of what JMH cannot measure: the first calls in a JVM, and memory. */
final class CostTables {
  private static final int JVMS = 9;

  private CostTables() {}

  static Section warmUp() {
    return Section.withoutJmh(
        "Warming up",
        """
        Each row runs nine pairs of new JVMs, and its times are in milliseconds. The loop is a `forEach` over
        100,000 objects of eight classes in an `ArrayClassifier`. Kryo's time includes creating it.
        """,
        CostTables::measureWarmUp);
  }

  private static Table measureWarmUp() {
    Table table =
        new Table("Work", "Peer", "JDK " + Commands.versionOf(Commands.JAVA), "Ours / peer's");
    addColdStart(table, "The first loop", "classifier 1", "`ArrayList`", "list 1");
    addColdStart(table, "The first 100 loops", "classifier 100", "`ArrayList`", "list 100");
    addColdStart(table, "The first deep copy of a bean", "copy", "Kryo", "kryo");
    return table;
  }

  private static void addColdStart(
      Table table, String work, String ours, String peer, String theirs) {
    Paired times = Paired.steady(() -> alternate(ours, theirs));
    table.row(work, peer, times.ratio(), times.times());
  }

  private static Paired alternate(String ours, String theirs) {
    List<Double> ourTimes = new ArrayList<>();
    List<Double> theirTimes = new ArrayList<>();
    for (int i = 0; i < JVMS; i++) {
      ourTimes.addAll(Commands.figuresOf(ColdStart.class, ours).values());
      theirTimes.addAll(Commands.figuresOf(ColdStart.class, theirs).values());
    }
    return Paired.of(ourTimes, theirTimes);
  }

  static Section memory() {
    return Section.withoutJmh(
        "Memory",
        """
        These are bytes per element, with the element itself, as OpenJDK's JOL counts them. The containers are
        filled one element at a time. Spare capacity comes and goes as they grow, so each row is the worst of six
        sizes from 100,000 to 150,000. A classified list builds its index at the first query that needs it. An
        owner builds its identity index when insertions and disposals alternate. Objects have two ints, and
        records have three or four components. Metaspace is what remains after a full collection.
        """,
        CostTables::measureMemory);
  }

  private static Table measureMemory() {
    Map<String, Double> bytes = Commands.figuresOf(Memory.class, "containers");
    Table table = new Table("Container", "Peer", "Memory", "Ours / peer's");
    for (Memory.Row<?> row : Memory.rows()) {
      double ours = requireNonNull(bytes.get(row.name()));
      double theirs = requireNonNull(bytes.get(row.name() + " peer"));
      table.row(
          row.name(),
          row.peer(),
          Table.number(ours / theirs) + "x as large",
          Table.number(ours) + " / " + Table.number(theirs));
    }
    Commands.figuresOf(Memory.class, "metaspace")
        .forEach((name, megabytes) -> table.row(name, "", Table.number(megabytes) + " MB", ""));
    return table;
  }
}
