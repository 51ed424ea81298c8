package io.polyhold.interop;

import io.polyhold.api.Handlers;
import io.polyhold.api.Nullable;
import io.polyhold.api.OwningMultimap;
import io.polyhold.associative.OwningConcurrentMap;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.associative.OwningHashMultiset;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.associative.OwningLruMap;
import io.polyhold.associative.OwningMaps;
import io.polyhold.associative.OwningSets;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.associative.OwningTreeMultimap;
import io.polyhold.associative.OwningTreeMultiset;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.ClassifiedArrayList;
import io.polyhold.classifier.HashClassifier;
import io.polyhold.classifier.PackedArrayList;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.classifier.PackedHashClassifier;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArray;
import io.polyhold.sequence.OwningArrayDeque;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningLinkedList;
import io.polyhold.sequence.OwningLists;
import io.polyhold.sequence.OwningRing;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A container of each kind. Their serialized forms are committed, so neither these values nor the
 * class names in them may change.
 */
enum Sample {
  ARRAY_LIST,
  LINKED_LIST,
  ARRAY,
  LIST_ADAPTER,
  ARRAY_DEQUE,
  RING,
  HASH_SET,
  TREE_SET,
  SET_ADAPTER,
  HASH_MULTISET,
  TREE_MULTISET,
  CLASSIFIER,
  HASH_MAP,
  TREE_MAP,
  MAP_ADAPTER,
  HASH_CLASSIFIER,
  HASH_MULTIMAP,
  TREE_MULTIMAP,
  PACKED_CLASSIFIER,
  PACKED_HASH_CLASSIFIER,
  RANDOM_ACCESS_ADAPTER,
  LRU_MAP,
  DEEP_LIST,
  CLASSIFIED_LIST,
  UNPACKED_LIST,
  CONCURRENT_MAP;

  record Point(int x, double y, String name) implements Serializable {}

  record Store<S>(String kind) implements Supplier<S>, Serializable {
    @Override
    @SuppressWarnings("unchecked")
    public S get() {
      return (S)
          switch (kind) {
            case "array" -> new ArrayList<>();
            case "list" -> new LinkedList<>();
            case "set" -> new LinkedHashSet<>();
            default -> new LinkedHashMap<>();
          };
    }
  }

  enum Backwards implements Comparator<Object> {
    INSTANCE;

    @Override
    public int compare(Object left, Object right) {
      return right.toString().compareTo(left.toString());
    }
  }

  /** Returns the committed sample. */
  AutoCloseable create() {
    if (name().startsWith("PACKED")) {
      return of(
          TypeHandlers.standard(),
          List.of(new Point(1, -0.0, "a"), "text", new Point(2, 0.5, null)));
    }
    return of(
        this == DEEP_LIST ? TypeHandlers.deep() : TypeHandlers.standard(),
        List.of(2, "text", Nullable.of(3L), 1, Nullable.empty()));
  }

  @SuppressWarnings("unchecked")
  AutoCloseable of(Handlers handlers, List<?> elements) {
    AutoCloseable owner =
        switch (this) {
          case LRU_MAP -> new OwningLruMap<>(7, handlers);
          case ARRAY_LIST, DEEP_LIST -> new OwningArrayList<>(handlers);
          case CLASSIFIED_LIST -> new ClassifiedArrayList<>(handlers);
          case UNPACKED_LIST -> new PackedArrayList<>(handlers);
          case LINKED_LIST -> new OwningLinkedList<>(handlers);
          case ARRAY -> new OwningArray<>(elements.size(), elements::get, handlers);
          case LIST_ADAPTER -> OwningLists.over(new Store<List<Object>>("list"), handlers);
          case RANDOM_ACCESS_ADAPTER ->
              OwningLists.over(new Store<List<Object>>("array"), handlers);
          case ARRAY_DEQUE -> new OwningArrayDeque<>(handlers);
          case RING -> new OwningRing<>(7, handlers);
          case HASH_SET -> new OwningHashSet<>(handlers);
          case TREE_SET -> new OwningTreeSet<>(Backwards.INSTANCE, handlers);
          case SET_ADAPTER -> OwningSets.over(new Store<Set<Object>>("set"), handlers);
          case HASH_MULTISET -> new OwningHashMultiset<>(handlers);
          case TREE_MULTISET -> new OwningTreeMultiset<>(Backwards.INSTANCE, handlers);
          case CLASSIFIER -> new ArrayClassifier<>(handlers);
          case HASH_MAP -> new OwningHashMap<>(handlers);
          case CONCURRENT_MAP -> new OwningConcurrentMap<>(handlers);
          case TREE_MAP -> new OwningTreeMap<>(Backwards.INSTANCE, handlers);
          case MAP_ADAPTER -> OwningMaps.over(new Store<Map<Object, Object>>("map"), handlers);
          case HASH_CLASSIFIER -> new HashClassifier<>(handlers);
          case PACKED_CLASSIFIER -> new PackedClassifier<>(handlers);
          case PACKED_HASH_CLASSIFIER -> new PackedHashClassifier<>(handlers);
          case HASH_MULTIMAP -> new OwningHashMultimap<>(handlers);
          case TREE_MULTIMAP -> new OwningTreeMultimap<>(Backwards.INSTANCE, handlers);
        };
    for (int i = 0; i < elements.size() && this != ARRAY; i++) {
      if (owner instanceof Collection<?> collection) {
        ((Collection<Object>) collection).add(elements.get(i));
      } else if (owner instanceof Map<?, ?> map) {
        ((Map<Object, Object>) map).put("k" + i, elements.get(i));
      } else {
        ((OwningMultimap<Object, Object>) owner).put("k" + i / 2, elements.get(i));
      }
    }
    return owner;
  }
}
