package io.polyhold.perf;

import io.polyhold.api.ClassifiedList;
import io.polyhold.classifier.ClassifiedArrayList;
import io.polyhold.classifier.PackedArrayList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.openjdk.jol.info.GraphLayout;

/** The bytes per element of the classified lists, with their elements. */
final class ListMemory {
  private static final int SIZE = 100_000;
  private static final int FEW = 100;

  private ListMemory() {}

  /** Returns ours and the peer's under each name, at the size where ours compares worst. */
  static Map<String, Double> measure() {
    Map<String, Double> figures = new LinkedHashMap<>();
    IntFunction<List<Mover>> movers =
        size -> Populations.fill(new ArrayList<>(), size, Mover.KINDS);
    for (boolean indexed : List.of(false, true)) {
      compare(
          figures, "objects " + indexed, Populations::shuffled, ClassifiedArrayList::new, indexed);
      compare(figures, "records " + indexed, Event::shuffled, PackedArrayList::new, indexed);
      compare(figures, "vectors " + indexed, movers, PackedArrayList::new, indexed);
    }
    return figures;
  }

  private static <E> void compare(
      Map<String, Double> figures,
      String name,
      IntFunction<List<E>> elements,
      Supplier<ClassifiedList<E>> lists,
      boolean indexed) {
    double worst = 0;
    for (int size = SIZE; size <= 3 * SIZE / 2; size += SIZE / 20) {
      List<E> all = elements.apply(size);
      double theirs = bytesEach(all, ArrayList::new, false);
      double ours = bytesEach(all, lists, indexed);
      if (ours / theirs > worst) {
        worst = ours / theirs;
        figures.put(name, ours);
        figures.put(name + " peer", theirs);
      }
    }
  }

  /** Subtracts a short list, for what all lists share, such as classes. */
  private static <E> double bytesEach(
      List<E> elements, Supplier<? extends List<E>> lists, boolean indexed) {
    List<E> many = filled(lists.get(), elements, indexed);
    List<E> few = filled(lists.get(), elements.subList(0, FEW), indexed);
    var unused = bytesOf(few); // Reflection fills caches that would count the first time.
    return (double) (bytesOf(many) - bytesOf(few)) / (elements.size() - FEW);
  }

  private static <E> List<E> filled(List<E> list, List<E> elements, boolean indexed) {
    elements.forEach(list::add);
    if (indexed) {
      var unused = ((ClassifiedList<E>) list).types();
    }
    return list;
  }

  private static long bytesOf(Object graph) {
    return GraphLayout.parseInstance(graph).totalSize();
  }
}
