package io.polyhold.perf.report;

import static io.polyhold.perf.Holder.PACKED;
import static io.polyhold.perf.Holder.REFERENCES;
import static io.polyhold.perf.report.Comparison.sameCode;

import io.polyhold.perf.Layout;
import java.util.List;

/** The tables of the classifiers, which give up the order. */
final class ClassifierTables {
  private static final int SIZE = 100_000;
  private static final String LIST = "`ArrayList`";

  private ClassifierTables() {}

  private static Case of(String method) {
    return Case.slowToWarm(method, SIZE);
  }

  static Section ordinaryCode() {
    Case sum = of("Stream.sum");
    Case loop = of("ForLoop.whole").allocating();
    Case add = Case.of("ForLoop.add", SIZE).allocating();
    return Section.onEachJdk(
        "Classifiers",
        """
        Each row runs the same line of code over a classifier and over its peer. "Packed" means a
        `PackedClassifier` or a `PackedHashClassifier`, and "by reference" an `ArrayClassifier`. All hold the
        same 100,000 records of four classes. Each record has a string, an enum or a second string, and some
        numbers. Their method branches on the enum, which the processor cannot predict. The last row has the
        records of the packed lists instead.
        """,
        List.of(
            sameCode("Filter and sum, packed", sum, PACKED).atLeast(30),
            sameCode("Filter and sum, by reference", sum, REFERENCES).atLeast(15),
            sameCode("`groupingBy`, packed", of("Stream.groupingBy").allocating(), PACKED)
                .atLeast(1.5),
            sameCode("`for` loop, packed", loop, PACKED).atLeast(1),
            sameCode("`for` loop, by reference", loop, REFERENCES),
            sameCode("`removeIf` of half, packed", of("ForLoop.removeHalf"), PACKED).atLeast(4),
            sameCode("`add`, packed", add, PACKED).within(2),
            sameCode("`add`, by reference", add, REFERENCES).within(2),
            sameCode("`forEach` by key, packed", of("KeyedLoop.forEach"), PACKED)
                .peerNamed("`HashMap`")
                .atLeast(8),
            sameCode("`get` by key, packed", of("PackedList.keyedGet").allocating(), PACKED)
                .peerNamed("`HashMap`")));
  }

  static Section extremes() {
    Case update = Case.of("Loop.forEach", SIZE);
    Case scattered = update.with("layout", Layout.SCATTERED);
    Case flat = of("Flat.replaceAll").allocating();
    Case heavy = update.sibling("heavyForEach");
    return Section.onEachJdk(
        "Best and worst cases",
        """
        In the first row, a `PackedClassifier` makes a one-line update to records of two ints, and the list makes
        it to mutable objects. The records of the second row have two `@Flat` vectors of three doubles. In the
        third, they are of one class, whose method is too large to inline.

        The other rows make the first row's update to mutable objects in an `ArrayClassifier`. There are 100,000,
        which have just been created, unless the row says otherwise. Scattered objects lie among other live
        objects.
        """,
        List.of(
            Comparison.of(
                    "`replaceAll`, packed",
                    Case.of("Packed.replaceAll", SIZE),
                    LIST,
                    update.sibling("arrayList"))
                .atLeast(50),
            Comparison.of(
                "`replaceAll` with flat vectors, packed",
                flat,
                LIST,
                flat.sibling("replaceAllList")),
            sameCode(
                "`sumOfLong` of a large method, packed",
                Case.of("LargeMethod.sum", SIZE).allocating(),
                PACKED),
            besideList("`forEach`", update),
            besideList("`forEach`, 2,000,000", update.with("size", 2_000_000)),
            besideList("`forEach`, scattered", scattered),
            besideList(
                "`forEach`, scattered and then compacted", scattered.sibling("forEachCompacted")),
            Comparison.of(
                "`forEach` with a heavy action", heavy, LIST, heavy.sibling("heavyArrayList"))));
  }

  private static Comparison besideList(String work, Case ours) {
    return Comparison.of(work, ours, LIST, ours.sibling("arrayList"));
  }
}
