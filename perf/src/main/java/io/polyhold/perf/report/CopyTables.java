package io.polyhold.perf.report;

import io.polyhold.perf.Holder;
import java.util.List;

/** The tables of copies and of serialization. */
final class CopyTables {
  private static final int SIZE = 100_000;
  private static final int MILLION = 1_000_000;

  private CopyTables() {}

  static Section copying() {
    Case game = Case.slowToWarm("SmallCopy.ours", 1).allocating();
    Case graph = Case.slowToWarm("DeepCopy.ours", SIZE).allocating().with("subject", "graph");
    Case tree = graph.with("subject", "tree");
    Case clonable = Case.of("Copy.owningList", SIZE).allocating();
    Case records = clonable.sibling("records");
    Case snapshot = Case.of("Handle.snapshotOnWrite", SIZE).allocating();
    return Section.onFirstJdk(
        "Copying",
        """
        The first three rows use the deep rules, and Kryo and Fory keep references. The game has cycles and eight
        kinds of collection. Its time is for a whole copy, which is made from the previous copy, as in a search.
        The other rows copy 100,000 objects or elements.
        """,
        List.of(
            Comparison.of("A game of 43 objects", game, "Fory", game.sibling("byFory")).atLeast(2),
            Comparison.of("Beans with lists and cycles", graph, "Kryo", graph.sibling("byKryo"))
                .atLeast(1),
            Comparison.of("A JavaParser tree", tree, "Fory", tree.sibling("byFory")).atLeast(1),
            Comparison.of(
                    "A list of `Clonable` elements",
                    clonable,
                    "hand-written loop",
                    clonable.sibling("byHand"))
                .within(1.3),
            Comparison.of(
                "Records with an array and a list",
                records,
                "hand-written loop",
                records.sibling("recordsByHand")),
            Comparison.of(
                    "`CopyOnWrite` values of 1 KB, of which 1% are then written",
                    snapshot, "deep copy", snapshot.sibling("snapshotDeep"))
                .atLeast(5)));
  }

  static Section serialization() {
    Case java = Case.of("Serial.packed", MILLION).allocating();
    Case kryo = Case.of("Kryo.roundTrip", MILLION).allocating();
    return Section.onFirstJdk(
        "Serialization",
        """
        A `PackedClassifier` of a million records is written to a byte array, and read back. Kryo 5 uses
        `polyhold-kryo` for the classifier, and its own serializers for the list.
        """,
        List.of(
            Comparison.of("Java, records of numbers", java, "`ArrayList`", java.sibling("list"))
                .atLeast(10),
            Comparison.sameCode("Kryo, records of numbers", kryo, Holder.PACKED).atLeast(5),
            Comparison.sameCode(
                    "Kryo, records with an enum and a string",
                    kryo.with("references", true),
                    Holder.PACKED)
                .atLeast(5)));
  }
}
