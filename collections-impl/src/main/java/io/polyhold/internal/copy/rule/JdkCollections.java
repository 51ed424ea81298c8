package io.polyhold.internal.copy.rule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Properties;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Copiers for the JDK's collections, by exact class: a subclass may have state that we cannot see.
 * A class that is private is known by what its factory makes of a sample.
 */
@SuppressWarnings("JdkObsolete") // Users keep every kind of collection.
final class JdkCollections {
  private static final Map<Class<?>, Copier> COPIERS = new HashMap<>();

  private static final Copier.Leaf ENUM_SET = original -> ((EnumSet<?>) original).clone();

  static {
    addMutable();
    addImmutable();
    JdkViews.addTo(COPIERS);
  }

  private JdkCollections() {}

  static @Nullable Copier copierFor(Class<?> type) {
    return EnumSet.class.isAssignableFrom(type) ? ENUM_SET : COPIERS.get(type);
  }

  private static void addMutable() {
    COPIERS.put(ArrayList.class, new ArrayLists());
    COPIERS.put(HashMap.class, new HashMaps(original -> new HashMap<>()));
    Stream.<Supplier<Object>>of(
            LinkedList::new,
            Vector::new,
            Stack::new,
            CopyOnWriteArrayList::new,
            ArrayDeque::new,
            ConcurrentLinkedQueue::new,
            ConcurrentLinkedDeque::new,
            LinkedTransferQueue::new,
            SynchronousQueue::new,
            DelayQueue::new,
            HashSet::new,
            LinkedHashSet::new,
            CopyOnWriteArraySet::new,
            ConcurrentHashMap::newKeySet,
            Hashtable::new,
            IdentityHashMap::new,
            ConcurrentHashMap::new)
        .forEach(empty -> mutable(empty.get().getClass(), original -> empty.get()));
    bounded(LinkedBlockingQueue.class, LinkedBlockingQueue::new);
    bounded(LinkedBlockingDeque.class, LinkedBlockingDeque::new);
    bounded(ArrayBlockingQueue.class, ArrayBlockingQueue::new);
    sorted(
        PriorityQueue.class,
        (PriorityQueue<Object> queue) -> queue.comparator(),
        PriorityQueue::new);
    sorted(
        PriorityBlockingQueue.class,
        (PriorityBlockingQueue<Object> queue) -> queue.comparator(),
        order -> new PriorityBlockingQueue<>(1, order));
    sorted(TreeSet.class, (SortedSet<Object> set) -> set.comparator(), TreeSet::new);
    sorted(
        ConcurrentSkipListSet.class,
        (SortedSet<Object> set) -> set.comparator(),
        ConcurrentSkipListSet::new);
    sorted(TreeMap.class, (SortedMap<Object, ?> map) -> map.comparator(), TreeMap::new);
    sorted(
        ConcurrentSkipListMap.class,
        (SortedMap<Object, ?> map) -> map.comparator(),
        ConcurrentSkipListMap::new);
    // Only clone() reveals an access order, a key type or the defaults.
    COPIERS.put(LinkedHashMap.class, new HashMaps(map -> emptied(((HashMap<?, ?>) map).clone())));
    mutable(EnumMap.class, (EnumMap<?, ?> map) -> emptied(map.clone()));
    mutable(
        Properties.class,
        (Properties properties) -> withDefaultsOf((Properties) emptied(properties.clone())));
    COPIERS.put(
        Arrays.asList(0, 0).getClass(),
        Structure.<List<@Nullable Object>>filled(
            list -> Arrays.asList(new Object[list.size()]),
            List::toArray,
            (list, copies) -> Collections.copy(list, Arrays.asList(copies))));
  }

  private static void addImmutable() {
    Stream.of(
            Collections.emptyList(),
            Collections.emptySet(),
            Collections.emptyMap(),
            Collections.emptyNavigableSet(),
            Collections.emptyNavigableMap())
        .forEach(empty -> COPIERS.put(empty.getClass(), Copier.Keep.SHARE));
    list(List.of(0), List::of);
    list(List.of(0, 0, 0), members -> Arrays.stream(members).toList());
    list(
        List.of(0, 0, 0).subList(0, 1),
        members -> Arrays.stream(members).toList().subList(0, members.length));
    list(Collections.singletonList(0), members -> Collections.singletonList(members[0]));
    immutableSet(Set.of(0), Set::copyOf);
    immutableSet(Set.of(0, 1, 2), Set::copyOf);
    immutableSet(Collections.singleton(0), set -> Collections.singleton(set.iterator().next()));
    immutableMap(Map.of(0, 0), Map::copyOf);
    immutableMap(Map.of(0, 0, 1, 1), Map::copyOf);
    immutableMap(Collections.singletonMap(0, 0), JdkCollections::singletonOf);
  }

  private static <C> void mutable(Class<?> type, Function<C, Object> emptyTwin) {
    COPIERS.put(type, Members.<C>mutable((original, context) -> emptyTwin.apply(original)));
  }

  private static void bounded(Class<?> type, IntFunction<Object> withCapacity) {
    mutable(
        type,
        (BlockingQueue<?> queue) ->
            withCapacity.apply(
                (int)
                    Math.min(Integer.MAX_VALUE, (long) queue.size() + queue.remainingCapacity())));
  }

  private static <C> void sorted(
      Class<?> type,
      Function<C, @Nullable Comparator<Object>> orderOf,
      Function<@Nullable Comparator<Object>, Object> inOrder) {
    COPIERS.put(
        type,
        Members.<C>mutable(
            (original, context) -> inOrder.apply(context.orderLike(orderOf.apply(original)))));
  }

  private static void list(List<?> sample, Function<Object[], List<Object>> factory) {
    COPIERS.put(
        sample.getClass(),
        Structure.<List<?>>built(List::toArray, (original, copies) -> factory.apply(copies)));
  }

  private static void immutableSet(Set<?> sample, Function<Set<Object>, Object> factory) {
    COPIERS.put(sample.getClass(), Members.immutable(HashSet::new, factory));
  }

  private static void immutableMap(
      Map<?, ?> sample, Function<Map<Object, Object>, Object> factory) {
    COPIERS.put(sample.getClass(), Members.immutable(HashMap::new, factory));
  }

  private static Object emptied(Object map) {
    ((Map<?, ?>) map).clear();
    return map;
  }

  private static Properties withDefaultsOf(Properties empty) {
    Properties defaults = new Properties();
    empty
        .stringPropertyNames()
        .forEach(name -> defaults.setProperty(name, empty.getProperty(name)));
    return defaults.isEmpty() ? defaults : new Properties(defaults);
  }

  private static Map<Object, Object> singletonOf(Map<Object, Object> map) {
    Map.Entry<Object, Object> only = map.entrySet().iterator().next();
    return Collections.singletonMap(only.getKey(), only.getValue());
  }
}
