package io.polyhold.perf;

import io.polyhold.api.ClassifiedList;
import io.polyhold.api.Classifier;
import io.polyhold.api.OwningList;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.ClassifiedArrayList;
import io.polyhold.classifier.PackedArrayList;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.sequence.OwningArrayList;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.openjdk.jol.info.GraphLayout;

/** Measures memory, and prints a name and a number per line. */
public final class Memory {
  private static final int SIZE = 100_000;
  private static final int FEW = 100;

  /** Two ways to hold the same elements. */
  public record Row<E>(
      String name,
      String peer,
      IntFunction<List<E>> elements,
      Function<List<E>, Object> ours,
      Function<List<E>, Object> theirs) {}

  private Memory() {}

  /** Measures the "containers" or the "metaspace", which needs a JVM of its own. */
  public static void main(String[] arguments) {
    if (arguments[0].equals("containers")) {
      rows().forEach(Memory::printWorst);
    } else {
      metaspace();
    }
  }

  /** Returns the containers that are measured. */
  public static List<Row<?>> rows() {
    IntFunction<List<Shape>> objects = Populations::shuffled;
    return List.of(
        besideList("`OwningArrayList`", objects, all -> filled(new OwningArrayList<>(), all)),
        besideList(
            "`OwningArrayList` with its identity index",
            size -> List.of(Item.shuffled(size, Item.Closeable::new)),
            Memory::withIdentityIndex),
        new Row<>(
            "`OwningHashMap`",
            "`LinkedHashMap`",
            objects,
            all -> filled(new OwningHashMap<>(), all),
            all -> filled(new LinkedHashMap<>(), all)),
        besideList(
            "`ClassifiedArrayList` with its index",
            objects,
            all -> indexed(new ClassifiedArrayList<>(), all)),
        besideList(
            "`PackedArrayList` with its index",
            Event::shuffled,
            all -> indexed(new PackedArrayList<>(), all)),
        besideList("`ArrayClassifier`", objects, all -> filled(new ArrayClassifier<>(), all)),
        besideList(
            "`PackedClassifier`", Event::shuffled, all -> filled(new PackedClassifier<>(), all)));
  }

  private static <E> Row<E> besideList(
      String name, IntFunction<List<E>> elements, Function<List<E>, Object> ours) {
    return new Row<>(name, "`ArrayList`", elements, ours, all -> filled(new ArrayList<>(), all));
  }

  private static <E> Object filled(Collection<E> collection, List<E> elements) {
    elements.forEach(collection::add);
    return collection;
  }

  private static <E> Object filled(Map<E, E> map, List<E> elements) {
    elements.forEach(element -> map.put(element, element));
    return map;
  }

  private static <E> Object indexed(ClassifiedList<E> list, List<E> elements) {
    elements.forEach(list::add);
    var unused = list.types();
    return list;
  }

  private static Object withIdentityIndex(List<Item> resources) {
    OwningList<Item> list = new OwningArrayList<>();
    resources.forEach(list::add);
    list.add(resources.get(0));
    list.erase(0);
    return list;
  }

  private static <E> void printWorst(Row<E> row) {
    double ours = 0;
    double theirs = 1;
    for (int size = SIZE; size <= 3 * SIZE / 2; size += SIZE / 10) {
      List<E> elements = row.elements.apply(size);
      double ourBytes = bytesEach(row.ours, elements);
      double theirBytes = bytesEach(row.theirs, elements);
      if (ourBytes / theirBytes > ours / theirs) {
        ours = ourBytes;
        theirs = theirBytes;
      }
    }
    print(row.name, ours);
    print(row.name + " peer", theirs);
  }

  /** Subtracts a small container, for what all containers share, such as classes. */
  private static <E> double bytesEach(Function<List<E>, Object> container, List<E> elements) {
    Object many = container.apply(elements);
    Object few = container.apply(elements.subList(0, FEW));
    var unused = bytesOf(few); // Reflection fills caches that would count the first time.
    return (double) (bytesOf(many) - bytesOf(few)) / (elements.size() - FEW);
  }

  private static long bytesOf(Object graph) {
    return GraphLayout.parseInstance(graph).totalSize();
  }

  private static void print(String name, double value) {
    System.out.println(name + "\t" + value);
  }

  /** Makes all 40,000 pairs of 200 classes and 200 actions hot. */
  private static void metaspace() {
    Classifier<Shape> classifier = new ArrayClassifier<>();
    for (Supplier<Shape> kind : Populations.copiesOfClass(Shape.Kind0.class, Shape.class, 200)) {
      classifier.addAll(Collections.nCopies(1_000, kind.get()));
    }
    List<Action> actions =
        Populations.copiesOfClass(Grow.class, Action.class, 200).stream()
            .map(Supplier::get)
            .toList();
    double before = metaspaceMegabytes();
    for (Action action : actions) {
      // A loop is hot only after many visits in several runs.
      Collections.nCopies(12, action).forEach(classifier::forEach);
    }
    print("Metaspace for 200 classes and 200 hot actions", metaspaceMegabytes() - before);
  }

  private static double metaspaceMegabytes() {
    System.gc(); // Unloads the loops that were displaced.
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getName().equals("Metaspace"))
        .map(MemoryPoolMXBean::getUsage)
        .mapToDouble(usage -> usage.getUsed() / 1e6)
        .sum();
  }

  interface Action extends Consumer<Shape> {}

  static final class Grow implements Action {
    @Override
    public void accept(Shape shape) {
      shape.grow();
    }
  }
}
