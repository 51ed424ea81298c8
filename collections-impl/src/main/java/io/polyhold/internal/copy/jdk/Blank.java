package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.SerialField;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * Makes an empty collection or map with the same class, order, bound and capacity as an original.
 */
@FunctionalInterface
interface Blank {
  /**
   * Clones the original and clears the clone. This is the only way to keep some settings, such as
   * the key type of an {@code EnumMap}.
   */
  Blank CLEARED_CLONE =
      (original, context) -> {
        Inherited jdk = Inherited.by(original);
        Object copy = jdk.get(original, "clone");
        jdk.call(copy, "clear");
        return copy;
      };

  Object like(Object original, CopyContext context);

  /** Uses the constructor that takes nothing. */
  static Blank plain(Class<?> type) {
    Constructor<?> constructor = Inherited.constructor(type);
    return (original, context) -> Inherited.construct(original, constructor);
  }

  /** Makes an {@code ArrayList} with room for the members. */
  static Blank sized(Class<?> type) {
    Blank ofSubclass = plain(type);
    return (original, context) ->
        original.getClass() == type
            ? new ArrayList<>(((ArrayList<?>) original).size())
            : ofSubclass.like(original, context);
  }

  /** Uses the constructor that takes a capacity and a load factor. */
  static Blank hashed(Class<?> type) {
    Constructor<?> constructor = Inherited.constructor(type, int.class, float.class);
    return (original, context) -> {
      // For the two usual classes, reflection would take longer than the rest.
      if (original.getClass() == HashMap.class) {
        return Capacities.like(((HashMap<?, ?>) original).keySet(), HashMap::new);
      }
      return original.getClass() == HashSet.class
          ? Capacities.like((HashSet<?>) original, HashSet::new)
          : Capacities.like(
              membersOf(original),
              (capacity, load) -> Inherited.construct(original, constructor, capacity, load));
    };
  }

  /** Keeps a {@code LinkedHashMap}'s access order. */
  static Blank linked() {
    SerialField order = new SerialField(LinkedHashMap.class, "accessOrder");
    Constructor<?> constructor =
        Inherited.constructor(LinkedHashMap.class, int.class, float.class, boolean.class);
    return order.isReadable()
        ? (original, context) ->
            Inherited.construct(original, constructor, 16, 0.75f, order.of(original))
        : CLEARED_CLONE;
  }

  /** Uses the constructor that takes the number of mappings that a concurrent map expects. */
  static Blank concurrent(Class<?> type) {
    Constructor<?> constructor = Inherited.constructor(type, int.class);
    return (original, context) ->
        Inherited.construct(original, constructor, Capacities.expectedBy(membersOf(original)));
  }

  /** Uses the constructor that takes a blocking queue's bound. */
  static Blank bounded(Class<?> type) {
    Constructor<?> constructor = Inherited.constructor(type, int.class);
    return (original, context) -> {
      BlockingQueue<?> queue = (BlockingQueue<?>) original;
      long bound = (long) queue.size() + queue.remainingCapacity();
      return Inherited.construct(original, constructor, (int) Math.min(Integer.MAX_VALUE, bound));
    };
  }

  /** Uses the constructor that takes a sorted set's or map's comparator. */
  static Blank sorted(Class<?> type) {
    Constructor<?> constructor = Inherited.constructor(type, Comparator.class);
    return (original, context) ->
        Inherited.construct(original, constructor, context.copyNow(orderOf(original)));
  }

  /** Uses the constructor that takes a priority queue's initial capacity and its comparator. */
  static Blank prioritized(Class<?> type) {
    Constructor<?> constructor = Inherited.constructor(type, int.class, Comparator.class);
    return (original, context) ->
        Inherited.construct(original, constructor, 1, context.copyNow(orderOf(original)));
  }

  /**
   * Returns a collection unchanged. For a map, returns the key set that the JDK's class provides,
   * even if a subclass overrides {@code keySet}.
   */
  static Collection<?> membersOf(Object original) {
    return original instanceof Map
        ? Inherited.by(original).<Collection<?>>get(original, "keySet")
        : (Collection<?>) original;
  }

  private static @Nullable Comparator<?> orderOf(Object original) {
    if (original instanceof SortedMap<?, ?> map) {
      return map.comparator();
    } else if (original instanceof SortedSet<?> set) {
      return set.comparator();
    }
    return original instanceof PriorityQueue<?> queue
        ? queue.comparator()
        : ((PriorityBlockingQueue<?>) original).comparator();
  }
}
