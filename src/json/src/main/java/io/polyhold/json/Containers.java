package io.polyhold.json;

import io.polyhold.api.Handlers;
import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningMapView;
import io.polyhold.api.OwningMultimap;
import io.polyhold.api.OwningMultimapView;
import io.polyhold.api.OwningSortedMultimapView;
import io.polyhold.api.OwningView;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.associative.OwningHashMultiset;
import io.polyhold.associative.OwningHashSet;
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
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Knows the container classes, and which one is created for a declared type. */
@SuppressWarnings("exports")
public final class Containers {
  /** In order of preference: a declared type gets the first class that it admits. */
  private static final List<Kind> KINDS =
      List.of(
          new Kind(OwningArrayList.class, OwningArrayList::new),
          new Kind(OwningLinkedList.class, OwningLinkedList::new),
          new Kind(OwningArrayDeque.class, OwningArrayDeque::new),
          new Kind(OwningHashSet.class, OwningHashSet::new),
          new Kind(OwningTreeSet.class, OwningTreeSet::new),
          new Kind(OwningHashMultiset.class, OwningHashMultiset::new),
          new Kind(OwningTreeMultiset.class, OwningTreeMultiset::new),
          new Kind(ArrayClassifier.class, ArrayClassifier::new),
          new Kind(PackedClassifier.class, PackedClassifier::new),
          new Kind(ClassifiedArrayList.class, ClassifiedArrayList::new),
          new Kind(PackedArrayList.class, PackedArrayList::new),
          new Kind(OwningHashMap.class, OwningHashMap::new),
          new Kind(OwningTreeMap.class, OwningTreeMap::new),
          new Kind(HashClassifier.class, HashClassifier::new),
          new Kind(PackedHashClassifier.class, PackedHashClassifier::new),
          new Kind(OwningHashMultimap.class, OwningHashMultimap::new),
          new Kind(OwningTreeMultimap.class, OwningTreeMultimap::new));

  /** Computed, so that it follows a relocation. */
  private static final String ROOT_PACKAGE =
      OwningView.class.getPackageName().replaceFirst("api$", "");

  private record Kind(Class<?> type, Supplier<?> constructor) {}

  private Containers() {}

  /** Returns whether a type is one of Polyhold's own containers, or a view of one. */
  public static boolean isBuiltIn(Class<?> type) {
    return (OwningView.class.isAssignableFrom(type)
            || OwningMapView.class.isAssignableFrom(type)
            || OwningMultimapView.class.isAssignableFrom(type))
        && type.getName().startsWith(ROOT_PACKAGE);
  }

  /** Returns whether a type is a class that cannot be created without a capacity. */
  public static boolean hasCapacity(Class<?> type) {
    return BoundedKind.of(type) != null;
  }

  /** Returns whether a type is a container rather than a view. */
  public static boolean isOwner(Class<?> type) {
    return OwningCollection.class.isAssignableFrom(type)
        || OwningMap.class.isAssignableFrom(type)
        || OwningMultimap.class.isAssignableFrom(type);
  }

  /** Returns the elements of any collection, and takes them from it if it owns them. */
  public static Collection<Object> takeAll(Collection<Object> elements) {
    return elements instanceof OwningCollection<Object> owner ? owner.disown() : elements;
  }

  /** Returns a new, empty container of a declared type. */
  static Object create(Class<?> declared) {
    checkOwner(declared);
    for (Kind kind : KINDS) {
      if (declared.isAssignableFrom(kind.type())) {
        return kind.constructor().get();
      }
    }
    throw Refusals.unknownClass(declared);
  }

  /** Refuses a container with a setting that a newly created one would lack. */
  static void checkReproducible(Object container) {
    Class<?> type = container.getClass();
    if (type != OwningArray.class
        && !hasCapacity(type)
        && KINDS.stream().noneMatch(kind -> kind.type() == type)) {
      throw Refusals.setting("store", type);
    }
    if (comparator(container) != null) {
      throw Refusals.setting("comparator", type);
    }
    // Borrowing is no loss: the elements that are read are new, and need an owner.
    Handlers handlers = handlers(container);
    if (handlers != TypeHandlers.standard() && handlers != TypeHandlers.borrowing()) {
      throw Refusals.setting("handlers", type);
    }
  }

  /** Returns the live lists of a multimap in a plain map, which is sorted if the multimap is. */
  public static Map<Object, List<Object>> listsOf(OwningMultimapView<Object, Object> multimap) {
    Map<Object, List<Object>> lists =
        multimap instanceof OwningSortedMultimapView<Object, Object> sorted
            ? new TreeMap<>(sorted.comparator())
            : new LinkedHashMap<>();
    multimap.keySet().forEach(key -> lists.put(key, multimap.get(key)));
    return lists;
  }

  private static Handlers handlers(Object container) {
    if (container instanceof OwningCollection<?> collection) {
      return collection.handlers();
    }
    return container instanceof OwningMap<?, ?> map
        ? map.handlers()
        : ((OwningMultimap<?, ?>) container).handlers();
  }

  static void checkOwner(Class<?> type) {
    if (!isOwner(type)) {
      throw Refusals.view(type);
    }
  }

  /** Returns the comparator of a container, or null if it has none or the natural one. */
  @SuppressWarnings("unchecked") // It is only given what is read for that same container.
  static @Nullable Comparator<Object> comparator(Object container) {
    Comparator<?> comparator = null;
    if (container instanceof SortedSet<?> set) {
      comparator = set.comparator();
    } else if (container instanceof SortedMap<?, ?> map) {
      comparator = map.comparator();
    } else if (container instanceof OwningTreeMultiset<?> multiset) {
      comparator = multiset.comparator();
    } else if (container instanceof OwningTreeMultimap<?, ?> multimap) {
      comparator = multimap.comparator();
    }
    return Comparator.naturalOrder().equals(comparator) ? null : (Comparator<Object>) comparator;
  }
}
