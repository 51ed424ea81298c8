package io.polyhold.kryo;

import io.polyhold.api.Classifier;
import io.polyhold.api.Flat;
import io.polyhold.api.Handlers;
import io.polyhold.api.Nullable;
import io.polyhold.api.Owner;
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
 * A container of each kind, with elements that are not {@code Serializable}. Their forms are
 * committed, so neither these values nor the class names in them may change.
 */
enum Sample {
  ARRAY,
  ARRAY_DEQUE,
  ARRAY_LIST,
  LINKED_LIST,
  RING,
  LIST_ADAPTER,
  RANDOM_ACCESS_ADAPTER,
  SET_ADAPTER,
  MAP_ADAPTER,
  CONCURRENT_MAP,
  HASH_MAP,
  HASH_MULTIMAP,
  HASH_MULTISET,
  HASH_SET,
  LRU_MAP,
  TREE_MAP,
  TREE_MULTIMAP,
  TREE_MULTISET,
  TREE_SET,
  CLASSIFIER,
  CLASSIFIED_LIST,
  HASH_CLASSIFIER,
  PACKED_LIST,
  PACKED_CLASSIFIER,
  PACKED_HASH_CLASSIFIER;

  @Flat
  record Vec(float x, double y) {}

  record Point(int id, Vec at, String name) {}

  /** Supplies a store that has the order of insertion. */
  static final class Stores<S> implements Supplier<S> {
    String kind;

    @Override
    @SuppressWarnings("unchecked")
    public S get() {
      return (S)
          switch (kind) {
            case "LIST_ADAPTER" -> new LinkedList<>();
            case "SET_ADAPTER" -> new LinkedHashSet<>();
            case "MAP_ADAPTER" -> new LinkedHashMap<>();
            default -> new ArrayList<>();
          };
    }
  }

  static final class ByText implements Comparator<Object> {
    @Override
    public int compare(Object left, Object right) {
      return right.toString().compareTo(left.toString());
    }
  }

  private <S> Supplier<S> stores() {
    Stores<S> stores = new Stores<>();
    stores.kind = name();
    return stores;
  }

  Owner create() {
    return of(
        TypeHandlers.borrowing(),
        List.of(
            new Point(1, new Vec(2, -0.0), "a"),
            "text",
            Nullable.of(3L),
            new Point(4, new Vec(5, 6), null),
            Nullable.empty()));
  }

  @SuppressWarnings("unchecked")
  Owner of(Handlers handlers, List<?> elements) {
    Comparator<Object> keys = (Comparator<Object>) (Comparator<?>) Comparator.reverseOrder();
    Owner owner =
        switch (this) {
          case ARRAY -> new OwningArray<>(elements.size(), elements::get, handlers);
          case ARRAY_DEQUE -> new OwningArrayDeque<>(handlers);
          case ARRAY_LIST -> new OwningArrayList<>(handlers);
          case LINKED_LIST -> new OwningLinkedList<>(handlers);
          case RING -> new OwningRing<>(7, handlers);
          case LIST_ADAPTER, RANDOM_ACCESS_ADAPTER ->
              OwningLists.over(this.<List<Object>>stores(), handlers);
          case SET_ADAPTER -> OwningSets.over(this.<Set<Object>>stores(), handlers);
          case MAP_ADAPTER -> OwningMaps.over(this.<Map<Object, Object>>stores(), handlers);
          case CONCURRENT_MAP -> new OwningConcurrentMap<>(handlers);
          case HASH_MAP -> new OwningHashMap<>(handlers);
          case HASH_MULTIMAP -> new OwningHashMultimap<>(handlers);
          case HASH_MULTISET -> new OwningHashMultiset<>(handlers);
          case HASH_SET -> new OwningHashSet<>(handlers);
          case LRU_MAP -> new OwningLruMap<>(7, handlers);
          case TREE_MAP -> new OwningTreeMap<>(keys, handlers);
          case TREE_MULTIMAP -> new OwningTreeMultimap<>(keys, handlers);
          case TREE_MULTISET -> new OwningTreeMultiset<>(new ByText(), handlers);
          case TREE_SET -> new OwningTreeSet<>(new ByText(), handlers);
          case CLASSIFIER -> new ArrayClassifier<>(handlers);
          case CLASSIFIED_LIST -> new ClassifiedArrayList<>(handlers);
          case HASH_CLASSIFIER -> new HashClassifier<>(handlers);
          case PACKED_LIST -> new PackedArrayList<>(handlers);
          case PACKED_CLASSIFIER -> new PackedClassifier<>(handlers);
          case PACKED_HASH_CLASSIFIER -> new PackedHashClassifier<>(handlers);
        };
    if (owner instanceof Classifier<?> classifier) {
      ((Classifier<Object>) classifier).reserve(Vec.class, 0);
    }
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

  static Collection<?> elementsOf(Object owner) {
    return owner instanceof Map<?, ?> map
        ? map.values()
        : owner instanceof OwningMultimap<?, ?> multimap
            ? multimap.values()
            : (Collection<?>) owner;
  }
}
