package io.polyhold.contract;

import io.polyhold.api.Classifier;
import io.polyhold.api.DeferredChanges;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningDeque;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningMultimap;
import io.polyhold.api.OwningMultiset;
import io.polyhold.api.OwningSet;
import io.polyhold.api.OwningSortedMap;
import io.polyhold.api.OwningSortedSet;
import io.polyhold.api.OwningView;
import io.polyhold.associative.OwningTreeMultiset;
import io.polyhold.testing.Key;
import io.polyhold.testing.Resource;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.tuple.Tuples;

/**
 * A call on a container, for fault injection.
 *
 * @param atomic whether a failure must leave the containers as they were
 */
record Operation(String name, Class<?> receiver, boolean atomic, Consumer<Scene> call) {
  /** The operations that involve the second container, and so are run against every kind of it. */
  static final String TRANSFER = "transfer";

  static List<Operation> all() {
    List<Operation> all = new ArrayList<>();
    onEveryKind(new Catalog<>(all, Object.class, scene -> scene.box.view()));
    onCollections(new Catalog<>(all, OwningCollection.class, scene -> scene.box.collection()));
    onLists(
        new Catalog<>(
            all, OwningList.class, scene -> (OwningList<Resource>) scene.box.collection()));
    onDeques(
        new Catalog<>(
            all, OwningDeque.class, scene -> (OwningDeque<Resource>) scene.box.collection()));
    onSets(all);
    onMaps(new Catalog<>(all, OwningMap.class, scene -> scene.box.map()));
    onSortedMaps(
        new Catalog<>(
            all, OwningSortedMap.class, scene -> (OwningSortedMap<Key, Resource>) scene.box.map()));
    onMultimaps(new Catalog<>(all, OwningMultimap.class, scene -> scene.box.multimap()));
    onClassifiers(all);
    return all;
  }

  private record Catalog<T>(List<Operation> all, Class<?> receiver, Function<Scene, T> subject) {
    void add(String name, BiConsumer<Scene, T> call) {
      all.add(
          new Operation(
              name,
              receiver,
              !name.matches("replaceAll|replaceValues|defer"),
              scene -> call.accept(scene, subject.apply(scene))));
    }
  }

  private static void onEveryKind(Catalog<OwningView<Resource>> view) {
    view.add("add", (s, it) -> s.box.add(s.offer(9)));
    view.add("adopt", (s, it) -> s.box.adopt(s.census.make(9)));
    view.add("adopt duplicate", (s, it) -> s.box.adopt(s.census.make(4)));
    view.add("addCopy", (s, it) -> s.box.addCopy(s.probe(9)));
    view.add("remove", (s, it) -> it.remove(s.probe(5)));
    view.add("removeIf", (s, it) -> it.removeIf(s.keysIn(2, -3, 5)));
    view.add("removeAll", (s, it) -> it.removeAll(s.probes(4, 5)));
    view.add("retainAll", (s, it) -> it.retainAll(s.probes(1, 2)));
    view.add(
        "rich removeIfWith",
        (s, it) -> it.asRich().removeIfWith((each, which) -> which.test(each), s.keysIn(4, 5)));
    view.add("iterator remove", (s, it) -> removeFourth(it));
    view.add("clear", (s, it) -> it.clear());
    view.add("close", (s, it) -> s.box.close());
    view.add("disown", (s, it) -> s.box.disown().forEach(s::take));
    view.add("releaseInstance", (s, it) -> s.inherit(it.releaseInstance(s.census.made().get(4))));
    view.add("releaseIf", (s, it) -> s.heirs.add(it.releaseIf(s.keysIn(4, 5))));
    view.add("releaseAll", (s, it) -> s.heirs.add(it.releaseAll()));
    view.add("copy", (s, it) -> s.heirs.add(s.box.copy().view()));
    view.add(TRANSFER, (s, it) -> s.box.transferFrom(s.other));
  }

  private static void removeFourth(Iterable<?> members) {
    Iterator<?> cursor = members.iterator();
    IntStream.range(0, 4).forEach(i -> cursor.next());
    cursor.remove();
  }

  private static void onCollections(Catalog<OwningCollection<Resource>> collection) {
    collection.add("addAll", (s, it) -> it.addAll(s.offerAll(9, -10, 11)));
    collection.add("addCopies", (s, it) -> it.addCopies(s.probes(9, 4, -10)));
    collection.add(TRANSFER, (s, it) -> it.transferFrom(s.other.view(), s.keysIn(2, -7, 8)));
  }

  private static void onLists(Catalog<OwningList<Resource>> list) {
    list.add("addAll at", (s, it) -> it.addAll(1, s.offerAll(9, 10)));
    list.add("erase", (s, it) -> it.erase(1));
    list.add("overwrite", (s, it) -> it.overwrite(1, s.offer(9)));
    list.add("truncate", (s, it) -> it.truncate(2));
    list.add("resize", (s, it) -> it.resize(8, () -> s.produce(9, null)));
    list.add("unique", (s, it) -> it.unique((kept, next) -> kept.compareTo(next) < 0));
    list.add("sort", (s, it) -> it.sort(null));
    list.add("replaceAll", (s, it) -> it.replaceAll(old -> s.produce(9, old)));
    list.add("sublist clear", (s, it) -> it.subList(1, 4).clear());
    list.add("reversed removeIf", (s, it) -> it.reversed().removeIf(s.keysIn(1, 4)));
    list.add(TRANSFER, (s, it) -> it.mergeFrom(s.other.view(), Comparator.naturalOrder()));
  }

  private static void onDeques(Catalog<OwningDeque<Resource>> deque) {
    deque.add("list addAll", (s, it) -> it.asList().addAll(2, s.offerAll(9, 10)));
    deque.add("list sort", (s, it) -> it.asList().sort(null));
    deque.add("list removeIf", (s, it) -> it.asList().removeIf(s.keysIn(2, 5)));
    deque.add("addFirst", (s, it) -> it.addFirst(s.offer(9)));
    deque.add("removeLastOccurrence", (s, it) -> it.removeLastOccurrence(s.probe(2)));
    deque.add("reversed addAll", (s, it) -> it.reversed().addAll(s.offerAll(9, 10)));
  }

  private static void onSets(List<Operation> all) {
    new Catalog<>(all, OwningSet.class, s -> (OwningSet<Resource>) s.box.collection())
        .add("release", (s, it) -> s.inherit(it.release(s.probe(5))));
    var sorted =
        new Catalog<>(
            all, OwningSortedSet.class, s -> (OwningSortedSet<Resource>) s.box.collection());
    sorted.add("range clear", (s, it) -> it.headSet(s.probe(4)).clear());
    sorted.add("range addAll", (s, it) -> it.tailSet(s.probe(4)).addAll(s.offerAll(9, 10)));
    sorted.add("range poll", (s, it) -> s.take(it.tailSet(s.probe(2)).pollFirst()));
    sorted.add("from range", (s, it) -> s.other.transferFrom(it.tailSet(s.probe(2))));
    var counted =
        new Catalog<>(
            all, OwningTreeMultiset.class, s -> (OwningTreeMultiset<Resource>) s.box.collection());
    counted.add("range clear", (s, it) -> it.headMultiset(s.probe(4)).clear());
    counted.add("range addAll", (s, it) -> it.tailMultiset(s.probe(4)).addAll(s.offerAll(9, 10)));
    counted.add(
        "from range",
        (s, it) -> s.other.transferFrom(it.descendingMultiset().headMultiset(s.probe(1))));
    new Catalog<>(all, OwningMultiset.class, s -> (OwningMultiset<Resource>) s.box.collection())
        .add("equalRange clear", (s, it) -> it.equalRange(s.probe(5)).clear());
  }

  private static void onMaps(Catalog<OwningMap<Key, Resource>> map) {
    map.add("put", (s, it) -> s.take(it.put(s.key(5), s.offer(5))));
    map.add("overwrite", (s, it) -> it.overwrite(s.key(5), s.offer(-5)));
    map.add("putCopy", (s, it) -> it.putCopy(s.key(5), s.probe(5)));
    map.add("putAll", (s, it) -> it.putAll(entries(s, 9, 5, 10, 4)));
    map.add("replace", (s, it) -> s.take(it.replace(s.key(5), s.offer(5))));
    map.add("replace if", (s, it) -> it.replace(s.key(5), s.probe(5), s.offer(5)));
    map.add("replaceAll", (s, it) -> it.replaceAll((key, old) -> s.produce(-old.key, old)));
    map.add("computeIfAbsent", (s, it) -> it.computeIfAbsent(s.key(9), key -> s.produce(9, null)));
    map.add(
        "computeIfPresent",
        (s, it) -> it.computeIfPresent(s.key(5), (key, old) -> s.produce(5, old)));
    map.add(
        "compute removes",
        (s, it) -> it.compute(s.key(5), (key, old) -> s.take(old) == old ? null : old));
    map.add("merge", (s, it) -> it.merge(s.key(9), s.offer(9), (old, value) -> value));
    map.add("remove key", (s, it) -> s.take(it.remove(s.key(5))));
    map.add("remove entry", (s, it) -> it.remove(s.key(5), s.probe(5)));
    map.add("erase", (s, it) -> it.erase(s.key(5)));
    map.add("release", (s, it) -> s.inherit(it.release(s.key(5))));
    map.add("keys retainAll", (s, it) -> it.keySet().retainAll(List.of(s.key(1), s.key(2))));
    map.add("keys iterator", (s, it) -> removeFourth(it.keySet()));
    map.add(
        "entries removeIf",
        (s, it) -> it.entrySet().removeIf(entry -> s.keysIn(4, 5).test(entry.getValue())));
    map.add(
        "rich withKeyValues",
        (s, it) -> it.asRich().withAllKeyValues(List.of(Tuples.pair(s.key(5), s.offer(5)))));
    map.add(
        TRANSFER,
        (s, it) -> {
          if (s.other.map() != null) {
            it.transferKey(s.key(8), s.other.map());
          }
        });
  }

  private static Map<Key, Resource> entries(Scene scene, int... keys) {
    List<Map.Entry<Key, Resource>> entries =
        Arrays.stream(keys).mapToObj(key -> Map.entry(scene.key(key), scene.offer(key))).toList();
    return new AbstractMap<>() {
      @Override
      public Set<Entry<Key, Resource>> entrySet() {
        return new LinkedHashSet<>(entries);
      }
    };
  }

  private static void onSortedMaps(Catalog<OwningSortedMap<Key, Resource>> map) {
    map.add("range clear", (s, it) -> it.headMap(s.key(4)).clear());
    map.add("range putAll", (s, it) -> it.tailMap(s.key(2)).putAll(entries(s, 9, 5, 4)));
    map.add("range key poll", (s, it) -> it.tailMap(s.key(2)).navigableKeySet().pollLast());
  }

  private static void onMultimaps(Catalog<OwningMultimap<Key, Resource>> multimap) {
    multimap.add("putAll", (s, it) -> it.putAll(s.key(9), s.offerAll(9, 10)));
    multimap.add("remove entry", (s, it) -> it.remove(s.key(5), s.probe(5)));
    multimap.add("erase", (s, it) -> it.erase(s.key(5)));
    multimap.add("release", (s, it) -> s.heirs.add(it.release(s.key(5))));
    multimap.add("keys retainAll", (s, it) -> it.keySet().retainAll(List.of(s.key(1), s.key(2))));
    multimap.add("keys iterator", (s, it) -> removeFourth(it.keySet()));
    multimap.add(
        TRANSFER,
        (s, it) -> {
          if (s.other.multimap() != null) {
            it.transferKey(s.key(8), s.other.multimap());
          }
        });
  }

  private static void onClassifiers(List<Operation> all) {
    var classifier =
        new Catalog<>(all, Classifier.class, s -> (Classifier<Resource>) s.box.collection());
    classifier.add("compact", (s, it) -> it.compact());
    classifier.add(
        "segment removeIf", (s, it) -> it.segment(Resource.class).removeIf(s.keysIn(2, 5)));
    classifier.add(
        "replaceAll",
        (s, it) -> it.replaceAll(old -> s.produce(old.key % 2 == 0 ? old.key : -old.key, old)));
    classifier.add("allOf clear", (s, it) -> it.allOf(Resource.Negative.class).clear());
    var keyed =
        new Catalog<>(
            all, KeyedClassifier.class, s -> (KeyedClassifier<Key, Resource>) s.box.map());
    keyed.add(
        "defer",
        (s, it) -> {
          try (DeferredChanges<Key, Resource> later = it.defer()) {
            later.adopt(s.key(9), s.census.make(9));
            later.erase(s.key(1));
            later.adopt(s.key(2), s.census.make(2));
          }
        });
    keyed.add("compact", (s, it) -> it.compact());
    keyed.add(
        "replaceValues",
        (s, it) -> it.replaceValues(old -> s.produce(old.key % 2 == 0 ? old.key : -old.key, old)));
    keyed.add(
        "segment sort", (s, it) -> it.segment(Resource.class).sort(Comparator.reverseOrder()));
    keyed.add("segment removeAll", (s, it) -> it.segment(Resource.class).subList(1, 3).clear());
    keyed.add("allOf clear", (s, it) -> it.values().allOf(Resource.class).clear());
  }
}
