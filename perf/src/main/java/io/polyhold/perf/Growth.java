package io.polyhold.perf;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.OwningMultimap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.associative.OwningHashMultiset;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.sequence.OwningRing;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Times each operation on containers of two sizes, ten times apart, beside its JDK counterpart.
 * Prints by how much more its time grew than the counterpart's: about 1 if both have the same
 * complexity, and about 10 if ours is worse by a factor of the size.
 */
public final class Growth {
  private static final int SMALL = 3_000;
  private static final int ROUNDS = 7;

  /** Keeps results from being optimized away. */
  static long sink;

  /** Work on a container that holds the numbers from 0 up to a size. */
  private interface Work<C> {
    void run(C full, int size);
  }

  private Growth() {}

  /** Takes no arguments. */
  public static void main(String[] arguments) {
    for (String kind : new TreeSet<>(Library.POLYHOLD.collections().keySet())) {
      collectionWork(kind)
          .forEach(
              (name, work) ->
                  compare(
                      Library.nameOf(kind) + "." + name,
                      collection(Library.POLYHOLD, kind),
                      collection(Library.JDK, kind),
                      work));
    }
    for (String kind : new TreeSet<>(Library.POLYHOLD.maps().keySet())) {
      mapWork()
          .forEach(
              (name, work) ->
                  compare(
                      Library.nameOf(kind) + "." + name,
                      map(Library.POLYHOLD, kind),
                      map(Library.JDK, kind),
                      work));
    }
    collectionWork("any")
        .forEach(
            (name, work) ->
                compare(
                    "ArrayClassifier." + name,
                    filled(ArrayClassifier::new),
                    filled(ArrayList::new),
                    work));
    ofKindsWithoutATwin();
  }

  private static Map<String, Work<Collection<Integer>>> collectionWork(String kind) {
    Map<String, Work<Collection<Integer>>> work = new LinkedHashMap<>();
    work.put("add", each((it, i) -> it.add(~i)));
    work.put("addAll", each((it, i) -> it.addAll(List.of(~i))));
    work.put("iterator", each((it, i) -> sink += it.iterator().next() + it.size()));
    work.put("stream", each((it, i) -> sink += it.stream().findFirst().orElseThrow()));
    work.put("removeIf", (it, size) -> it.removeIf(i -> i % 2 == 0));
    work.put("retainAll", (it, size) -> it.retainAll(Set.of(1, 2)));
    work.put("toArray and clear", (it, size) -> IntStream.range(0, 3).forEach(round -> refill(it)));
    if (kind.endsWith("Set") || kind.equals("LinkedList") || kind.equals("ArrayDeque")) {
      work.put("remove", each((it, i) -> it.remove(i)));
      work.put("Iterator.remove", each((it, i) -> removeFirst(it)));
    }
    if (kind.endsWith("Set")) {
      work.put("contains", each((it, i) -> sink += it.contains(i) ? 1 : 0));
      work.put("removeAll", each((it, i) -> it.removeAll(List.of(i, ~i))));
    }
    if (kind.equals("TreeSet")) {
      work.put("range", each((it, i) -> ((SortedSet<Integer>) it).headSet(i + 1).clear()));
    }
    if (kind.endsWith("List")) {
      work.put("remove last", each((it, i) -> sink += ((List<Integer>) it).remove(it.size() - 1)));
      work.put("sort", (it, size) -> ((List<Integer>) it).sort(Comparator.reverseOrder()));
      work.put("replaceAll", (it, size) -> ((List<Integer>) it).replaceAll(i -> i + 1));
      work.put(
          "subList",
          (it, size) ->
              IntStream.range(1, 30)
                  .forEach(
                      round ->
                          ((List<Integer>) it)
                              .subList(1, it.size() - 1)
                              .removeIf(i -> i == round)));
    }
    return work;
  }

  private static Map<String, Work<Map<Integer, Integer>>> mapWork() {
    Map<String, Work<Map<Integer, Integer>>> work = new LinkedHashMap<>();
    work.put("put", each((it, i) -> it.put(~i, i)));
    work.put("putAll", each((it, i) -> it.putAll(Map.of(i, ~i, ~i, i))));
    work.put("merge", each((it, i) -> it.merge(i, 1, Integer::sum)));
    work.put("remove", each((it, i) -> it.remove(i)));
    work.put("keySet.removeAll", each((it, i) -> it.keySet().removeAll(List.of(i, ~i))));
    work.put(
        "entrySet.removeAll", each((it, i) -> it.entrySet().removeAll(List.of(Map.entry(i, i)))));
    work.put(
        "entrySet.removeIf",
        (it, size) -> it.entrySet().removeIf(entry -> entry.getKey() % 2 == 0));
    work.put("setValue", (it, size) -> it.entrySet().forEach(entry -> entry.setValue(0)));
    work.put("replaceAll", (it, size) -> it.replaceAll((key, value) -> key));
    return work;
  }

  /** These are held to any linear work. */
  private static void ofKindsWithoutATwin() {
    double linear = growth(filled(ArrayDeque::new), each((it, i) -> it.add(i)));
    print(
        "OwningRing.setCapacity",
        growth(
                size -> new OwningRing<Integer>(1),
                each((it, i) -> it.setCapacity(it.add(i) ? i + 2 : 1)))
            / linear);
    print(
        "OwningHashMultiset.remove of equal elements",
        growth(
                size -> new OwningHashMultiset<>(Collections.nCopies(10 * size, 0)),
                (it, size) -> IntStream.range(0, 10 * size).forEach(i -> it.remove(0)))
            / linear);
    IntFunction<OwningMultimap<Integer, Integer>> oneKey =
        size -> {
          OwningMultimap<Integer, Integer> multimap = new OwningHashMultimap<>();
          multimap.putAll(0, Collections.nCopies(10 * size, 0));
          return multimap;
        };
    print(
        "OwningHashMultimap.replaceValues",
        growth(
                oneKey,
                (it, size) -> it.asRich().replaceValues(0, Collections.nCopies(10 * size, 1)))
            / linear);
  }

  private static <C> Work<C> each(ObjIntConsumer<C> step) {
    return (full, size) -> IntStream.range(0, size).forEach(i -> step.accept(full, i));
  }

  private static void refill(Collection<Integer> collection) {
    List<Integer> all = new ArrayList<>(collection);
    collection.clear();
    collection.addAll(all);
  }

  private static void removeFirst(Collection<Integer> collection) {
    Iterator<Integer> cursor = collection.iterator();
    cursor.next();
    cursor.remove();
  }

  private static IntFunction<Collection<Integer>> collection(Library library, String kind) {
    return filled(requireNonNull(library.<Integer>collections().get(kind)));
  }

  private static IntFunction<Collection<Integer>> filled(Supplier<Collection<Integer>> empty) {
    return size -> IntStream.range(0, size).boxed().collect(Collectors.toCollection(empty));
  }

  private static IntFunction<Map<Integer, Integer>> map(Library library, String kind) {
    Supplier<Map<Integer, Integer>> empty =
        requireNonNull(library.<Integer, Integer>maps().get(kind));
    return size ->
        IntStream.range(0, size)
            .boxed()
            .collect(Collectors.toMap(i -> i, i -> i, Integer::sum, empty));
  }

  private static <C> void compare(
      String name, IntFunction<C> ours, IntFunction<C> jdk, Work<C> work) {
    print(name, growth(ours, work) / growth(jdk, work));
  }

  private static void print(String name, double value) {
    System.out.println(name + "\t" + value);
  }

  /** Takes the sizes in turn, so that both meet the same compiled code and the same machine. */
  private static <C> double growth(IntFunction<C> factory, Work<C> work) {
    double[] ratios = new double[2 * ROUNDS];
    for (int round = 0; round < ratios.length; round++) {
      ratios[round] = time(factory, work, 10 * SMALL) / time(factory, work, SMALL);
    }
    Arrays.sort(ratios, ROUNDS, ratios.length); // The first half is to warm up.
    return ratios[ROUNDS + ROUNDS / 2];
  }

  private static <C> double time(IntFunction<C> factory, Work<C> work, int size) {
    C full = factory.apply(size);
    long start = System.nanoTime();
    work.run(full, size);
    return (double) (System.nanoTime() - start);
  }
}
