package io.polyhold.perf;

import io.polyhold.api.Classifier;
import io.polyhold.api.OwningList;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.sequence.OwningArrayList;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.openjdk.jol.info.GraphLayout;

/** What JMH cannot measure: memory and warm-up. Prints a name and a number per line. */
public final class Costs {
  private static final int SIZE = 100_000;

  private Costs() {}

  /**
   * Runs one of "memory", "lists", "warm-up" and "metaspace", each of which needs a JVM of its own.
   */
  public static void main(String[] arguments) {
    switch (arguments[0]) {
      case "memory" -> memory();
      case "lists" -> ListMemory.measure().forEach(Costs::print);
      case "warm-up" -> warmUp();
      default -> metaspace();
    }
  }

  private static void print(String name, double value) {
    System.out.println(name + "\t" + value);
  }

  private static void memory() {
    List<Item> items = List.of(Item.shuffled(SIZE, Item::new));
    for (Library library : Library.values()) {
      library
          .<Item>collections()
          .forEach(
              (kind, factory) ->
                  printOverhead(library + " " + kind, items, part -> filled(factory.get(), part)));
      library
          .<Item, Item>maps()
          .forEach(
              (kind, factory) ->
                  printOverhead(library + " " + kind, items, part -> filled(factory.get(), part)));
    }
    printOverhead(
        "POLYHOLD Classifier",
        Populations.shuffled(SIZE),
        part -> filled(new ArrayClassifier<>(), part));
    printPacked();
    printFlat();
    printOverhead(
        "POLYHOLD Indexed",
        List.of(Item.shuffled(SIZE, Item.Closeable::new)),
        part -> {
          OwningList<Item> list = new OwningArrayList<>();
          filled(list, part).add(part.get(0));
          list.erase(0);
          return list;
        });
  }

  /** Spare capacity comes and goes as the arrays grow, so this takes the worst of many sizes. */
  private static void printPacked() {
    double worst = 0;
    for (int size = SIZE; size <= 3 * SIZE / 2; size += SIZE / 50) {
      Classifier<Body> few = Populations.fill(new PackedClassifier<>(), 100, Body.KINDS);
      Classifier<Body> many = Populations.fill(new PackedClassifier<>(), size, Body.KINDS);
      var unused = bytesOf(few);
      worst = Math.max(worst, (bytesOf(many) - bytesOf(few)) / (size - 100.0));
      if (size == SIZE) {
        List.of(few, many).forEach(Classifier::trimToSize);
        print("memory POLYHOLD Trimmed", (bytesOf(many) - bytesOf(few)) / (size - 100.0));
      }
    }
    print("memory POLYHOLD Columns", worst);
  }

  private static void printFlat() {
    Classifier<Mover> balls =
        Populations.fill(new PackedClassifier<>(), SIZE, Mover.KINDS.subList(0, 1));
    Classifier<Mover> one =
        Populations.fill(new PackedClassifier<>(), 1, Mover.KINDS.subList(0, 1));
    List.of(balls, one).forEach(Classifier::trimToSize);
    var unused = bytesOf(one);
    print("memory POLYHOLD Flat", (bytesOf(balls) - bytesOf(one)) / (SIZE - 1.0));
  }

  private static long bytesOf(Object graph) {
    return GraphLayout.parseInstance(graph).totalSize();
  }

  private static <E> Collection<E> filled(Collection<E> collection, List<E> elements) {
    elements.forEach(collection::add);
    return collection;
  }

  private static <E> Map<E, E> filled(Map<E, E> map, List<E> elements) {
    elements.forEach(element -> map.put(element, element));
    return map;
  }

  /**
   * Subtracts the elements, and a small container for what all containers share, such as classes.
   */
  private static <E> void printOverhead(
      String name, List<E> elements, Function<List<E>, Object> factory) {
    Function<List<E>, Long> overhead =
        part ->
            GraphLayout.parseInstance(factory.apply(part)).totalSize()
                - GraphLayout.parseInstance(part.toArray()).totalSize();
    List<E> few = elements.subList(0, 100);
    var unused = overhead.apply(few); // Reflection fills caches that would count the first time.
    print(
        "memory " + name,
        (double) (overhead.apply(elements) - overhead.apply(few)) / (SIZE - few.size()));
  }

  /**
   * Alternates the two loops from a cold start, until the classifier has taken less time in all.
   */
  private static void warmUp() {
    List<Shape> list = Populations.shuffled(SIZE);
    Classifier<Shape> classifier = new ArrayClassifier<>(Populations.shuffled(SIZE));
    Consumer<Shape> grow = Shape::grow;
    long ours = 0;
    long theirs = 0;
    for (int calls = 1; calls == 1 || (ours > theirs && calls <= 10_000); calls++) {
      ours += nanosOf(() -> classifier.forEach(grow));
      theirs += nanosOf(() -> growAll(list));
      if (calls == 1) {
        print("first call", ours / 1e6);
        print("first call of ArrayList", theirs / 1e6);
      }
      if (ours <= theirs) {
        print("calls to break even", calls);
        print("time to break even", ours / 1e6);
      }
    }
  }

  private static void growAll(List<Shape> list) {
    for (Shape shape : list) {
      shape.grow();
    }
  }

  private static long nanosOf(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return System.nanoTime() - start;
  }

  /** Makes all 40,000 pairs of 200 classes and 200 actions hot. */
  private static void metaspace() {
    Classifier<Shape> classifier = new ArrayClassifier<>();
    for (Supplier<Shape> kind : Populations.copiesOfClass(Shape.Kind0.class, Shape.class, 200)) {
      classifier.addAll(Collections.nCopies(10_000, kind.get()));
    }
    List<Action> actions =
        Populations.copiesOfClass(Grow.class, Action.class, 200).stream()
            .map(Supplier::get)
            .toList();
    double before = metaspaceMegabytes();
    actions.subList(0, 20).forEach(classifier::forEach);
    print("metaspace after 20 actions", metaspaceMegabytes() - before);
    actions.forEach(classifier::forEach);
    print("metaspace after 200 actions", metaspaceMegabytes() - before);
  }

  private static double metaspaceMegabytes() {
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
