package io.polyhold.perf.report;

import static io.polyhold.perf.Holder.CLASSIFIED_LIST;
import static io.polyhold.perf.Holder.PACKED;
import static io.polyhold.perf.Holder.PACKED_LIST;
import static io.polyhold.perf.Holder.REFERENCES;
import static io.polyhold.perf.report.Comparison.LEVEL;
import static io.polyhold.perf.report.Comparison.query;
import static io.polyhold.perf.report.Comparison.sameCode;

import java.util.List;

/** The tables of the classified lists, and of containers with only a few elements. */
final class ListTables {
  private static final int SIZE = 100_000;
  private static final int FEW = 8;

  private ListTables() {}

  private static Case objects(String method) {
    return Case.slowToWarm("List." + method, SIZE);
  }

  private static Case records(String method) {
    return Case.slowToWarm("PackedList." + method, SIZE);
  }

  static Section byReference() {
    Case tick = objects("tick").allocating().warmedLonger(); // It has three queries to compile.
    return Section.onEachJdk(
        "Classified lists",
        """
        A `ClassifiedArrayList` holds 100,000 mutable objects of eight shuffled classes. Each object has two
        ints, and each loop calls a one-line method. The tick removes with `removeIf`, and its queries are
        `sumOfLong`, `count` and `findMin`.
        """,
        List.of(
            sameCode("`for` loop", objects("forLoop"), CLASSIFIED_LIST).atLeast(LEVEL),
            sameCode("`add`", objects("add").allocating(), CLASSIFIED_LIST).atLeast(0.7),
            sameCode("`forEach`", objects("forEach"), CLASSIFIED_LIST).atLeast(1.7),
            query("`sumOfLong`", objects("sumOfLong"), CLASSIFIED_LIST, "forLoop").atLeast(8),
            query("`findMin`", objects("findMin"), CLASSIFIED_LIST, "findMinByLoop").atLeast(8),
            query(
                    "`allOf` a class that is 1%",
                    objects("allOf").allocating(), CLASSIFIED_LIST, "allOfByLoop")
                .atLeast(30),
            query(
                    "A tick: remove 1%, append 1%, three queries",
                    tick, CLASSIFIED_LIST, "tickByLoop")
                .atLeast(3)));
  }

  static Section packed() {
    Case sort = records("sortByLong").allocating();
    return Section.onEachJdk(
        "Packed lists",
        """
        A `PackedArrayList` holds 100,000 records of eight shuffled classes, each with two ints. The sort's
        keys have a million different values.
        """,
        List.of(
            sameCode("`for` loop", records("forLoop").allocating(), PACKED_LIST).atLeast(0.8),
            sameCode("`add`", records("add").allocating(), PACKED_LIST),
            sameCode("`forEach`", records("forEach"), PACKED_LIST).atLeast(1.5),
            query("`sumOfLong`", records("sumOfLong"), PACKED_LIST, "forLoop").atLeast(30),
            query("`sortByLong`", sort, PACKED_LIST, "sortByComparator")
                .peerNamed("`ArrayList.sort`")
                .atLeast(15)));
  }

  static Section small() {
    Case overObjects = objects("forLoop").with("size", FEW);
    Case overRecords = records("forLoop").with("size", FEW);
    return Section.onEachJdk(
        "Eight elements",
        """
        The elements are those of the last two tables, but there are only eight. A classifier then has about one
        element in each segment, so it pays for a segment at every step.
        """,
        List.of(
            sameCode("`for` loop, `ClassifiedArrayList`", overObjects, CLASSIFIED_LIST)
                .atLeast(LEVEL),
            query(
                    "`sumOfLong`, `ClassifiedArrayList`",
                    overObjects.sibling("sumOfLong"),
                    CLASSIFIED_LIST,
                    "forLoop")
                .atLeast(LEVEL),
            sameCode(
                "Making, filling and reading a `ClassifiedArrayList`",
                overObjects.sibling("shortLived").allocating(),
                CLASSIFIED_LIST),
            sameCode("`for` loop, `PackedArrayList`", overRecords, PACKED_LIST).atLeast(LEVEL),
            sameCode("`forEach`, `ArrayClassifier`", overObjects.sibling("forEach"), REFERENCES)
                .atLeast(LEVEL),
            sameCode("`for` loop, `PackedClassifier`", overRecords.allocating(), PACKED)
                .atLeast(LEVEL)));
  }
}
