package io.polyhold.perf.report;

import static io.polyhold.perf.report.ClassifierReport.LARGE;
import static io.polyhold.perf.report.ClassifierReport.LIST;
import static io.polyhold.perf.report.ClassifierReport.MEDIUM;
import static io.polyhold.perf.report.ClassifierReport.count;
import static io.polyhold.perf.report.ClassifierReport.loop;
import static io.polyhold.perf.report.Target.atLeast;
import static io.polyhold.perf.report.Target.within;

import io.polyhold.perf.Holder;
import io.polyhold.perf.Library;
import java.util.ArrayList;
import java.util.List;

/** The tables of the packed classifiers. */
final class PackedReport {
  private static final int INSTRUCTIONS = 1_500_000;

  private PackedReport() {}

  static Case packed(String method, int size) {
    return Case.of("Packed." + method, size);
  }

  private static Case allocating(String method) {
    return Case.allocating("Packed." + method, MEDIUM);
  }

  static Comparison bytecode(String work, String method, String kind, Target target) {
    Case question = Case.of("Bytecode." + method, INSTRUCTIONS);
    return new Comparison(
        work, question.with("kind", kind), LIST, question.with("kind", "ArrayList"), target);
  }

  static List<Comparison> loops() {
    List<Comparison> rows = new ArrayList<>();
    String byHand = "hand-written columns";
    for (int size : List.of(MEDIUM, LARGE)) {
      Target target = atLeast(size == MEDIUM ? 50 : 25);
      String work = "`replaceAll`, " + count(size);
      Case ours = packed("replaceAll", size);
      rows.add(new Comparison(work, ours, LIST, loop("arrayList", size), target));
      rows.add(new Comparison(work, ours, byHand, packed("replaceAllByHand", size), within(1.3)));
      work = "`sumOfLong`, " + count(size);
      ours = packed("sumOfLong", size);
      rows.add(new Comparison(work, ours, LIST, loop("sumArrayList", size), target));
      rows.add(new Comparison(work, ours, byHand, packed("sumByHand", size), within(1.3)));
    }
    rows.add(
        new Comparison(
            "`replaceAll`, a string and six floats",
            packed("wide", MEDIUM),
            LIST,
            packed("wideList", MEDIUM),
            atLeast(8)));
    rows.add(
        bytecode(
            "Bytecode: the example's average", "weightedSize", "PackedClassifier", atLeast(25)));
    rows.add(
        bytecode("Bytecode: a sum with a branch", "bytesOver", "PackedClassifier", atLeast(25)));
    rows.add(bytecode("Bytecode: the same as a stream", "stream", "PackedClassifier", atLeast(30)));
    return rows;
  }

  static List<Comparison> allocatingLoops() {
    Case large = Case.allocating("LargeMethod.sum", MEDIUM);
    return List.of(
        allocatingLoop("notInlined", "`replaceAll`, the action is not inlined"),
        allocatingLoop("escaping", "`forEach`, the action keeps the element"),
        allocatingLoop("nested", "`replaceAll`, a record within the record"),
        new Comparison(
            "`sumOfLong`, one class whose method is not inlined",
            large.with("holder", Holder.PACKED),
            LIST,
            large.with("holder", Holder.JDK),
            Target.SPEED_UP));
  }

  private static Comparison allocatingLoop(String method, String work) {
    return new Comparison(work, allocating(method), LIST, allocating(method + "List"), atLeast(1));
  }

  /** What is not a loop, for both kinds of storage. */
  static List<Comparison> changes() {
    List<Comparison> rows = new ArrayList<>();
    Case byHand = Case.allocating("Copy.byHand", MEDIUM);
    Case add = Case.allocating("Loop.add", MEDIUM);
    rows.add(
        new Comparison(
            "Packed `copy`", allocating("copy"), "hand-written loop", byHand, atLeast(10)));
    rows.add(
        new Comparison(
            "`ArrayClassifier.copy`",
            Case.allocating("Copy.classifier", MEDIUM),
            "hand-written loop",
            byHand,
            atLeast(4)));
    rows.add(
        new Comparison(
            "Packed `add`", allocating("add"), LIST, allocating("addToList"), within(2)));
    rows.add(
        new Comparison(
            "`ArrayClassifier.add`",
            add,
            LIST,
            Case.allocating("Loop.addArrayList", MEDIUM),
            within(2)));
    rows.add(
        new Comparison(
            "`ArrayClassifier.add`",
            add,
            "map from class to list",
            Case.allocating("Loop.addMapOfLists", MEDIUM),
            Target.COST));
    for (String kind : List.of("Keyed", "Packed")) {
      String name = kind.equals("Keyed") ? "`HashClassifier." : "`PackedHashClassifier.";
      rows.add(keyed(name + "put`", Case.allocating("Map.insert", MEDIUM), kind, within(1.5)));
      rows.add(
          keyed(
              name + "get`",
              Case.allocating("Map.lookup", MEDIUM),
              kind,
              kind.equals("Keyed") ? within(1.5) : Target.COST));
      rows.add(keyed(name + "remove`", Case.allocating("Map.remove", MEDIUM), kind, within(1.5)));
    }
    Case mixed = Case.slowToWarm("PackedList.keyedGet", MEDIUM).allocating();
    rows.add(
        new Comparison(
            "`PackedHashClassifier.get` of eight shuffled classes",
            mixed.with("holder", Holder.PACKED),
            "`HashMap`",
            mixed.with("holder", Holder.JDK),
            Target.COST));
    return rows;
  }

  private static Comparison keyed(String work, Case operation, String kind, Target target) {
    return new Comparison(
        work,
        operation.with("kind", kind).with("library", Library.POLYHOLD),
        "`HashMap`",
        operation.with("kind", "Keyed").with("library", Library.JDK),
        target);
  }
}
