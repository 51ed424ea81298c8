package io.polyhold.testing;

import io.polyhold.api.Handlers;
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
import io.polyhold.sequence.OwningArrayDeque;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningLinkedList;
import io.polyhold.sequence.OwningLists;
import io.polyhold.sequence.OwningRing;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Function;
import org.eclipse.collections.impl.list.mutable.FastList;

/** Every kind of container that can grow. A new kind gets the shared tests by joining this list. */
public enum Kind {
  ARRAY_LIST(Order.INSERTION, false, OwningArrayList::new),
  LINKED_LIST(Order.INSERTION, false, OwningLinkedList::new),
  LIST_ADAPTER(Order.INSERTION, false, handlers -> OwningLists.over(FastList::new, handlers)),
  CLASSIFIED_LIST(Order.INSERTION, false, ClassifiedArrayList::new),
  PACKED_LIST(Order.INSERTION, false, PackedArrayList::new),
  ARRAY_DEQUE(Order.INSERTION, false, OwningArrayDeque::new),
  RING(Order.INSERTION, false, handlers -> new OwningRing<>(1 << 20, handlers)),
  HASH_SET(Order.INSERTION, true, OwningHashSet::new),
  TREE_SET(Order.SORTED, true, OwningTreeSet::new),
  SET_ADAPTER(Order.INSERTION, true, handlers -> OwningSets.over(LinkedHashSet::new, handlers)),
  HASH_MULTISET(Order.BY_KEY, false, OwningHashMultiset::new),
  TREE_MULTISET(Order.SORTED, false, OwningTreeMultiset::new),
  CLASSIFIER(Order.BY_CLASS, false, ArrayClassifier::new),
  PACKED_CLASSIFIER(Order.BY_CLASS, false, PackedClassifier::new),
  HASH_MAP(Order.INSERTION, true, OwningHashMap::new),
  LRU_MAP(Order.UNSPECIFIED, true, handlers -> new OwningLruMap<>(Integer.MAX_VALUE, handlers)),
  TREE_MAP(Order.SORTED, true, OwningTreeMap::new),
  MAP_ADAPTER(Order.INSERTION, true, handlers -> OwningMaps.over(LinkedHashMap::new, handlers)),
  HASH_CLASSIFIER(Order.UNSPECIFIED, true, HashClassifier::new),
  PACKED_HASH_CLASSIFIER(Order.UNSPECIFIED, true, PackedHashClassifier::new),
  HASH_MULTIMAP(Order.BY_KEY, false, OwningHashMultimap::new),
  TREE_MULTIMAP(Order.SORTED, false, OwningTreeMultimap::new);

  /** How a kind orders its elements. */
  public enum Order {
    INSERTION,
    SORTED,
    BY_KEY,
    BY_CLASS,
    UNSPECIFIED
  }

  public final Order order;
  public final boolean refusesDuplicates;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Function<Handlers, AutoCloseable> factory;

  Kind(Order order, boolean refusesDuplicates, Function<Handlers, AutoCloseable> factory) {
    this.order = order;
    this.refusesDuplicates = refusesDuplicates;
    this.factory = factory;
  }

  public Box create(Handlers handlers) {
    return Box.of(createOwner(handlers));
  }

  public AutoCloseable createOwner(Handlers handlers) {
    return factory.apply(handlers);
  }

  public Box of(List<Resource> elements) {
    Box box = create(TypeHandlers.standard());
    elements.forEach(box::add);
    return box;
  }

  public Box of(Resource... elements) {
    return of(List.of(elements));
  }

  /** Returns whether this kind hashes, so that a failing {@code equals} may stop a bulk change. */
  public boolean hashes() {
    return name().contains("HASH") || this == LRU_MAP || this == SET_ADAPTER || this == MAP_ADAPTER;
  }
}
