package io.polyhold.json;

import io.polyhold.api.ClassifiedList;
import io.polyhold.api.Classifier;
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
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.associative.OwningHashMultiset;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.associative.OwningLruMap;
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
import io.polyhold.sequence.OwningArray;
import io.polyhold.sequence.OwningArrayDeque;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningLinkedList;
import io.polyhold.sequence.OwningRing;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/** Every container type that can be declared, with the class that is read for it. */
public enum Sample {
  COLLECTION(OwningCollection.class, OwningArrayList.class),
  LIST(OwningList.class, OwningArrayList.class),
  DEQUE(OwningDeque.class, OwningArrayDeque.class),
  SET(OwningSet.class, OwningHashSet.class),
  SORTED_SET(OwningSortedSet.class, OwningTreeSet.class),
  MULTISET(OwningMultiset.class, OwningHashMultiset.class),
  CLASSIFIER(Classifier.class, ArrayClassifier.class),
  CLASSIFIED_LIST(ClassifiedList.class, ClassifiedArrayList.class),
  MAP(OwningMap.class, OwningHashMap.class),
  SORTED_MAP(OwningSortedMap.class, OwningTreeMap.class),
  KEYED_CLASSIFIER(KeyedClassifier.class, HashClassifier.class),
  MULTIMAP(OwningMultimap.class, OwningHashMultimap.class),
  ARRAY_LIST(OwningArrayList.class),
  LINKED_LIST(OwningLinkedList.class),
  ARRAY(OwningArray.class),
  ARRAY_DEQUE(OwningArrayDeque.class),
  RING(OwningRing.class),
  HASH_SET(OwningHashSet.class),
  TREE_SET(OwningTreeSet.class),
  HASH_MULTISET(OwningHashMultiset.class),
  TREE_MULTISET(OwningTreeMultiset.class),
  ARRAY_CLASSIFIER(ArrayClassifier.class),
  PACKED_CLASSIFIER(PackedClassifier.class),
  CLASSIFIED_ARRAY_LIST(ClassifiedArrayList.class),
  PACKED_ARRAY_LIST(PackedArrayList.class),
  HASH_MAP(OwningHashMap.class),
  TREE_MAP(OwningTreeMap.class),
  LRU_MAP(OwningLruMap.class),
  HASH_CLASSIFIER(HashClassifier.class),
  PACKED_HASH_CLASSIFIER(PackedHashClassifier.class),
  HASH_MULTIMAP(OwningHashMultimap.class),
  TREE_MULTIMAP(OwningTreeMultimap.class);

  final Class<?> declared;
  final Class<?> created;

  Sample(Class<?> type) {
    this(type, type);
  }

  Sample(Class<?> declared, Class<?> created) {
    this.declared = declared;
    this.created = created;
  }

  Type holding(Type element) {
    return Collection.class.isAssignableFrom(declared)
        ? Types.of(declared, element)
        : Types.of(declared, String.class, element);
  }

  /** Returns the {@code java.util} type that Jackson must treat as it treats this one. */
  Type twinHolding(Type element) {
    boolean sorted = created.getSimpleName().contains("Tree");
    if (Collection.class.isAssignableFrom(declared)) {
      return Types.of(sorted ? TreeSet.class : List.class, element);
    }
    Class<?> map = sorted ? TreeMap.class : Map.class;
    return Types.of(map, String.class, isMultimap() ? Types.of(List.class, element) : element);
  }

  boolean isMultimap() {
    return OwningMultimap.class.isAssignableFrom(declared);
  }

  /** Returns the JSON of a container with two elements. */
  String json(String first, String second) {
    String json = elementsJson(first, second);
    return Containers.hasCapacity(declared) ? "{\"capacity\":3,\"elements\":" + json + "}" : json;
  }

  /** Returns the same JSON without a capacity. */
  String elementsJson(String first, String second) {
    if (Collection.class.isAssignableFrom(declared)) {
      return "[" + first + "," + second + "]";
    }
    return isMultimap()
        ? "{\"x\":[" + first + "," + second + "]}"
        : "{\"x\":" + first + ",\"y\":" + second + "}";
  }
}
