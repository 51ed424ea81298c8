package io.polyhold.perf;

import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.associative.OwningMaps;
import io.polyhold.associative.OwningSets;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.classifier.HashClassifier;
import io.polyhold.classifier.PackedHashClassifier;
import io.polyhold.sequence.OwningArrayDeque;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningLinkedList;
import io.polyhold.sequence.OwningLists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.eclipse.collections.impl.map.mutable.UnifiedMap;
import org.eclipse.collections.impl.map.sorted.mutable.TreeSortedMap;
import org.eclipse.collections.impl.set.mutable.UnifiedSet;
import org.eclipse.collections.impl.set.sorted.mutable.TreeSortedSet;

/** Each library's containers, by kind. Eclipse Collections has no linked list or deque. */
public enum Library {
  POLYHOLD,
  JDK,
  ECLIPSE;

  @SuppressWarnings("JdkObsolete") // It is the counterpart.
  <E> Map<String, Supplier<Collection<E>>> collections() {
    return switch (this) {
      case POLYHOLD ->
          Map.of(
              "ArrayList",
              OwningArrayList::new,
              "LinkedList",
              OwningLinkedList::new,
              "ArrayDeque",
              OwningArrayDeque::new,
              "HashSet",
              OwningHashSet::new,
              "TreeSet",
              OwningTreeSet::new,
              "AdaptedList",
              () -> OwningLists.over(ArrayList::new),
              "AdaptedSet",
              () -> OwningSets.over(HashSet::new));
      case JDK ->
          Map.of(
              "ArrayList",
              ArrayList::new,
              "LinkedList",
              LinkedList::new,
              "ArrayDeque",
              ArrayDeque::new,
              "HashSet",
              LinkedHashSet::new,
              "TreeSet",
              TreeSet::new,
              "AdaptedList",
              ArrayList::new,
              "AdaptedSet",
              HashSet::new);
      case ECLIPSE ->
          Map.of(
              "ArrayList",
              FastList::new,
              "HashSet",
              UnifiedSet::new,
              "TreeSet",
              TreeSortedSet::new);
    };
  }

  <K, V> Map<String, Supplier<Map<K, V>>> maps() {
    return switch (this) {
      case POLYHOLD ->
          Map.of(
              "HashMap",
              OwningHashMap::new,
              "TreeMap",
              OwningTreeMap::new,
              "Keyed",
              HashClassifier::new,
              "Packed",
              PackedHashClassifier::new,
              "AdaptedMap",
              () -> OwningMaps.over(HashMap::new));
      case JDK ->
          Map.of(
              "HashMap",
              LinkedHashMap::new,
              "TreeMap",
              TreeMap::new,
              "Keyed",
              HashMap::new,
              "Packed",
              HashMap::new,
              "AdaptedMap",
              HashMap::new);
      case ECLIPSE -> Map.of("HashMap", UnifiedMap::new, "TreeMap", TreeSortedMap::new);
    };
  }
}
