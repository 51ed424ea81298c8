package io.polyhold.perf;

import io.polyhold.api.Classifier;
import io.polyhold.api.OwningCollection;
import io.polyhold.associative.OwningHashMultiset;
import io.polyhold.associative.OwningTreeMultiset;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.handle.Unique;
import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayDeque;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningLinkedList;
import io.polyhold.sequence.OwningRing;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.FastList;

/**
 * Gives shared code the type profiles that it has in a real program. Without this, a loop that has
 * only ever seen one action or one kind of container would be compiled as if there were no other.
 */
final class Pollution {
  static long sink;

  private Pollution() {}

  /** Runs other actions over all eight classes, through every loop that is measured. */
  static void ofLoops() {
    List<Shape> shapes = Populations.shuffled(256);
    Classifier<Shape> classifier = new ArrayClassifier<>(shapes);
    List<Iterable<Shape>> all = List.of(shapes, FastList.newList(shapes), classifier);
    List<Consumer<Shape>> actions =
        List.of(
            shape -> shape.size++,
            shape -> sink += shape.weight(),
            shape -> shape.grow(),
            shape -> sink ^= shape.size);
    List<ToLongFunction<Shape>> functions =
        List.of(shape -> shape.size, shape -> -shape.weight(), shape -> 1);
    for (int round = 0; round < 2_000; round++) {
      actions.forEach(action -> all.forEach(each -> each.forEach(action)));
      actions.forEach(classifier::forEachUnordered);
      functions.forEach(function -> sink += classifier.sumOfLong(function));
    }
    ofRecords();
  }

  /** Gives the records' methods, and the code around the packed loops, several classes too. */
  private static void ofRecords() {
    List<Object> records = new ArrayList<>(Populations.fill(new ArrayList<>(), 32, Body.KINDS));
    records.addAll(Populations.fill(new ArrayList<>(), 16, Particle.KINDS));
    records.addAll(Populations.fill(new ArrayList<>(), 16, Mover.KINDS));
    records.add("a reference");
    List<UnaryOperator<Object>> operators =
        List.of(
            each -> each,
            each -> each instanceof Body body ? body.grown() : each,
            each -> each instanceof Particle particle ? particle.moved() : each);
    for (int round = 0; round < 500; round++) {
      Classifier<Object> packed = new PackedClassifier<>(records);
      operators.forEach(packed::replaceAll);
      operators.forEach(records::replaceAll);
      sink += packed.sumOfLong(each -> each instanceof Body body ? body.weight() : 0);
    }
  }

  /** Runs other pipelines, iterators and loops by key, over every kind of container. */
  static void ofEvents() {
    ofRecords();
    List<Event> all = Event.shuffled(128);
    List<Predicate<Event>> tests =
        List.of(
            event -> event.amount() > 7,
            event -> event.account().isEmpty(),
            event -> event.aged() != event);
    List<ToLongFunction<Event>> numbers =
        List.of(event -> event.amount() + 1, event -> event.account().length(), event -> 1);
    List<Function<Event, Object>> keys =
        List.of(Event::getClass, event -> event.amount() & 3, event -> event.account().length());
    for (int round = 0; round < 200; round++) {
      Predicate<Event> test = tests.get(round % 3);
      ToLongFunction<Event> number = numbers.get(round / 3 % 3);
      Function<Event, Object> key = keys.get(round % 3);
      for (Holder holder : List.of(Holder.JDK, Holder.REFERENCES, Holder.PACKED)) {
        Collection<Event> events = holder.of(all);
        sink += events.stream().filter(test).mapToLong(number).sum();
        sink += events.stream().map(key).filter(each -> each != all).toList().size();
        sink +=
            events.stream()
                .collect(Collectors.groupingBy(key, Collectors.summingLong(number)))
                .size();
        sink += events.stream().max(Comparator.comparingLong(number)).orElseThrow().amount();
        sink += (long) events.stream().mapToLong(number).asDoubleStream().average().orElseThrow();
        sink +=
            events.stream()
                .limit(8)
                .sorted(Comparator.comparingLong(number))
                .map(key)
                .distinct()
                .count();
        for (Event event : events) {
          sink += event.amount();
        }
        if (events instanceof Classifier<Event> classifier) {
          classifier
              .types()
              .forEach(type -> sink += classifier.segment(type).iterator().next().amount());
        }
        events.removeIf(test);

        Map<Long, Event> byId = holder.byIndex(all);
        List.<BiConsumer<Long, Event>>of(
                (id, event) -> sink += id,
                (id, event) -> sink--,
                (id, event) -> sink += event.amount())
            .forEach(byId::forEach);
        List.<BiFunction<Long, Event, Event>>of(
                (id, event) -> event, (id, event) -> event.aged(), (id, event) -> all.get(0))
            .forEach(byId::replaceAll);
        List.<Predicate<Map.Entry<Long, Event>>>of(
                entry -> false, entry -> entry.getKey() < 9, entry -> test.test(entry.getValue()))
            .forEach(byId.entrySet()::removeIf);
      }
    }
  }

  /** Copies several kinds of container, with elements that take each rule. */
  static void ofCopying() {
    record Other(String name, List<BitSet> parts) {}
    record Another(int id, int[] values, List<?> tags) {}
    List<Object> elements =
        List.of(
            "text",
            new long[1],
            Optional.of(new TreeSet<>()),
            Map.of(1, 2),
            Unique.of(1),
            new Other("name", List.of(new BitSet())),
            new Another(1, new int[1], new ArrayList<>(List.of(1, "two"))),
            new Object[] {new byte[1], 1.0, new ArrayList<>()});
    List<Sale> plain = Sale.shuffled(16, /* mutable= */ true);
    List<OwningCollection<Object>> sources =
        List.of(
            new OwningArrayList<>(elements),
            new OwningLinkedList<>(elements),
            new OwningArrayDeque<>(elements));
    for (int round = 0; round < 3_000; round++) {
      sources.forEach(source -> source.copy().close());
      sources.forEach(source -> Copies.of(source, TypeHandlers.deep()).close());
      sink += Copies.of(plain, TypeHandlers.deep()).size();
    }
  }

  /** Uses every kind of container, ours and the peers', with several classes of element. */
  static void ofContainers() {
    List<IntFunction<Object>> types =
        List.of(Integer::valueOf, Integer::toString, Item::new, Item.Closeable::new);
    for (int round = 0; round < 500; round++) {
      for (IntFunction<Object> type : types) {
        List<Object> elements = IntStream.range(0, 6).mapToObj(type).toList();
        for (Library library : Library.values()) {
          library
              .<Object>collections()
              .values()
              .forEach(factory -> exercise(factory.get(), elements));
          library
              .<Object, Object>maps()
              .values()
              .forEach(factory -> exercise(factory.get(), elements));
        }
        exercise(new OwningHashMultiset<>(), elements);
        exercise(new OwningTreeMultiset<>(), elements);
        exercise(new OwningRing<>(4), elements);
        exercise(new ArrayClassifier<>(), elements);
        exercise(new PackedClassifier<>(), elements);
      }
    }
  }

  private static void exercise(Collection<Object> collection, List<Object> elements) {
    elements.forEach(collection::add);
    visit(collection);
    elements.forEach(
        element -> sink += collection.contains(element) && collection.remove(element) ? 1 : 0);
  }

  private static void exercise(Map<Object, Object> map, List<Object> elements) {
    elements.forEach(element -> map.put(element, element));
    elements.forEach(element -> map.merge(element, element, (old, offered) -> old));
    elements.forEach(element -> map.merge(element, element, (old, offered) -> offered));
    List.of(map.keySet(), map.values(), map.entrySet()).forEach(Pollution::visit);
    elements.forEach(element -> sink += map.get(element) == map.remove(element) ? 1 : 0);
    elements.forEach(element -> map.computeIfAbsent(element, key -> key));
    elements.forEach(element -> map.computeIfAbsent(element, Object::toString));
    map.clear();
    elements.forEach(element -> map.computeIfAbsent(element, Object::hashCode));
    map.clear();
    elements.forEach(element -> map.computeIfAbsent(element, Object::getClass));
  }

  private static void visit(Collection<?> members) {
    for (Object member : members) {
      sink += member.hashCode();
    }
  }
}
