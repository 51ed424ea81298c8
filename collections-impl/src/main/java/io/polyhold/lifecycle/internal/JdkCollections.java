package io.polyhold.lifecycle.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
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
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Copiers for the JDK's collections, by exact class: a subclass may have state that we cannot see.
 * Each makes an empty twin, fills it with copies, and perhaps wraps it as unmodifiable.
 */
@SuppressWarnings("JdkObsolete") // Users keep every kind of collection.
final class JdkCollections {
  private static final Map<Class<?>, Copier> COPIERS = new HashMap<>();

  static {
    COPIERS.put(ArrayList.class, JdkCollections::copyArrayList);
    mutable(LinkedList.class, list -> new LinkedList<>());
    mutable(Vector.class, list -> new Vector<>());
    mutable(Stack.class, list -> new Stack<>());
    mutable(CopyOnWriteArrayList.class, list -> new CopyOnWriteArrayList<>());
    mutable(ArrayDeque.class, queue -> new ArrayDeque<>());
    mutable(ConcurrentLinkedQueue.class, queue -> new ConcurrentLinkedQueue<>());
    mutable(ConcurrentLinkedDeque.class, queue -> new ConcurrentLinkedDeque<>());
    mutable(
        LinkedBlockingQueue.class,
        (BlockingQueue<Object> queue) -> new LinkedBlockingQueue<>(capacityOf(queue)));
    mutable(
        LinkedBlockingDeque.class,
        (BlockingQueue<Object> queue) -> new LinkedBlockingDeque<>(capacityOf(queue)));
    mutable(
        PriorityQueue.class,
        (PriorityQueue<Object> queue) -> new PriorityQueue<>(queue.comparator()));
    mutable(HashSet.class, set -> new HashSet<>());
    mutable(LinkedHashSet.class, set -> new LinkedHashSet<>());
    mutable(CopyOnWriteArraySet.class, set -> new CopyOnWriteArraySet<>());
    mutable(ConcurrentHashMap.KeySetView.class, set -> ConcurrentHashMap.newKeySet());
    mutable(TreeSet.class, JdkCollections::emptyTreeSet);
    mutable(
        ConcurrentSkipListSet.class,
        (SortedSet<Object> set) -> new ConcurrentSkipListSet<>(set.comparator()));

    mutableMap(HashMap.class, map -> new HashMap<>());
    mutableMap(Hashtable.class, map -> new Hashtable<>());
    mutableMap(IdentityHashMap.class, map -> new IdentityHashMap<>());
    mutableMap(ConcurrentHashMap.class, map -> new ConcurrentHashMap<>());
    mutableMap(TreeMap.class, JdkCollections::emptyTreeMap);
    mutableMap(
        ConcurrentSkipListMap.class,
        (SortedMap<Object, Object> map) -> new ConcurrentSkipListMap<>(map.comparator()));
    // Only clone() reveals the one's access order and the other's key type.
    mutableMap(LinkedHashMap.class, (HashMap<Object, Object> map) -> emptied(map.clone()));
    mutableMap(EnumMap.class, map -> emptied(((EnumMap<?, ?>) map).clone()));

    for (Object empty :
        List.of(
            Collections.emptyList(),
            Collections.emptySet(),
            Collections.emptyMap(),
            Collections.emptyNavigableSet(),
            Collections.emptyNavigableMap())) {
      COPIERS.put(empty.getClass(), Copier.SHARE);
    }
    fixedList(List.of(0), List::of);
    fixedList(List.of(0, 0, 0), parts -> Arrays.stream(parts).toList());
    fixedList(
        List.of(0, 0, 0).subList(0, 1),
        parts -> Arrays.stream(parts).toList().subList(0, parts.length));
    fixedList(Arrays.asList(0, 0), Arrays::asList);
    fixedList(Collections.singletonList(0), parts -> Collections.singletonList(parts[0]));
    wrapped(list -> new ArrayList<>(), new ArrayList<>(), Collections::unmodifiableList);
    wrapped(list -> new LinkedList<>(), new LinkedList<>(), Collections::unmodifiableList);
    wrapped(all -> new ArrayList<>(), new ArrayList<>(), Collections::unmodifiableCollection);
    wrapped(JdkCollections::emptyLike, Set.of(), Collections::unmodifiableSet);
    wrapped(JdkCollections::emptyTreeSet, new TreeSet<>(), Collections::unmodifiableSortedSet);
    wrapped(JdkCollections::emptyTreeSet, new TreeSet<>(), Collections::unmodifiableNavigableSet);
    wrapped(set -> new HashSet<>(), new HashSet<>(Set.of(0)), Set::copyOf);
    wrapped(set -> new HashSet<>(), new HashSet<>(Set.of(0, 1, 2)), Set::copyOf);
    wrapped(
        set -> new HashSet<>(),
        new HashSet<>(Set.of(0)),
        set -> Collections.singleton(set.iterator().next()));
    wrappedMap(JdkCollections::emptyMapLike, Map.of(), Collections::unmodifiableMap);
    wrappedMap(JdkCollections::emptyTreeMap, new TreeMap<>(), Collections::unmodifiableSortedMap);
    wrappedMap(
        JdkCollections::emptyTreeMap, new TreeMap<>(), Collections::unmodifiableNavigableMap);
    wrappedMap(map -> new HashMap<>(), new HashMap<>(Map.of(0, 0)), Map::copyOf);
    wrappedMap(map -> new HashMap<>(), new HashMap<>(Map.of(0, 0, 1, 1)), Map::copyOf);
    wrappedMap(map -> new HashMap<>(), new HashMap<>(Map.of(0, 0)), JdkCollections::singletonOf);
  }

  private static final Copier ENUM_SET = (original, graph) -> ((EnumSet<?>) original).clone();

  private JdkCollections() {}

  static @Nullable Copier copierFor(Class<?> type) {
    return EnumSet.class.isAssignableFrom(type) ? ENUM_SET : COPIERS.get(type);
  }

  private static <C extends Collection<Object>> void mutable(
      Class<?> type, Function<C, Collection<Object>> emptyTwin) {
    COPIERS.put(
        type,
        (original, graph) ->
            fill(graph.announce(emptyTwin.apply(cast(original))), (Collection<?>) original, graph));
  }

  private static <M extends Map<Object, Object>> void mutableMap(
      Class<?> type, Function<M, Map<Object, Object>> emptyTwin) {
    COPIERS.put(
        type,
        (original, graph) ->
            fill(graph.announce(emptyTwin.apply(cast(original))), (Map<?, ?>) original, graph));
  }

  private static void fixedList(List<?> sample, Function<Object[], List<Object>> factory) {
    COPIERS.put(
        sample.getClass(), (original, graph) -> factory.apply(copiesOf((List<?>) original, graph)));
  }

  /** The wrappers' classes are private, so each is known by what it makes of a sample. */
  private static <S extends Collection<Object>, C extends Collection<Object>> void wrapped(
      Function<S, C> emptyTwin, C sample, Function<C, Object> wrap) {
    COPIERS.put(
        wrap.apply(sample).getClass(),
        (original, graph) ->
            wrap.apply(fill(emptyTwin.apply(cast(original)), (Collection<?>) original, graph)));
  }

  private static <S extends Map<Object, Object>, M extends Map<Object, Object>> void wrappedMap(
      Function<S, M> emptyTwin, M sample, Function<M, Object> wrap) {
    COPIERS.put(
        wrap.apply(sample).getClass(),
        (original, graph) ->
            wrap.apply(fill(emptyTwin.apply(cast(original)), (Map<?, ?>) original, graph)));
  }

  /** By far the most common collection, so it is spared the arrays and casts of the general way. */
  private static Object copyArrayList(Object original, Graph graph) {
    ArrayList<?> list = (ArrayList<?>) original;
    ArrayList<@Nullable Object> copy = graph.announce(new ArrayList<>(list.size()));
    for (int i = 0; i < list.size(); i++) {
      copy.add(graph.member(i, list.get(i)));
    }
    return copy;
  }

  private static Object[] copiesOf(Collection<?> original, Graph graph) {
    Object[] parts = original.toArray();
    graph.replaceWithCopies(parts);
    return parts;
  }

  private static <C extends Collection<Object>> C fill(
      C copy, Collection<?> original, Graph graph) {
    Object[] parts = copiesOf(original, graph);
    copy.addAll(Arrays.asList(parts));
    checkSize(original, parts.length, copy.size());
    return copy;
  }

  private static <M extends Map<Object, Object>> M fill(M copy, Map<?, ?> original, Graph graph) {
    int count = 0;
    for (Map.Entry<?, ?> entry : original.entrySet()) {
      try {
        copy.put(graph.part(entry.getKey()), graph.part(entry.getValue()));
      } catch (Refusal refusal) {
        throw refusal.within("[" + entry.getKey() + "]");
      }
      count++;
    }
    checkSize(original, count, copy.size());
    return copy;
  }

  private static void checkSize(Object original, int expected, int actual) {
    if (actual != expected) {
      throw new Refusal(
          original.getClass(),
          "some of its members' copies are equal, so they would be lost; register a copier for it");
    }
  }

  private static int capacityOf(BlockingQueue<?> queue) {
    return (int) Math.min(Integer.MAX_VALUE, (long) queue.size() + queue.remainingCapacity());
  }

  private static NavigableSet<Object> emptyTreeSet(SortedSet<Object> like) {
    return new TreeSet<>(like.comparator());
  }

  private static NavigableMap<Object, Object> emptyTreeMap(SortedMap<Object, Object> like) {
    return new TreeMap<>(like.comparator());
  }

  /** A wrapper hides what it wraps, but its spliterator gives a comparator away. */
  private static Set<Object> emptyLike(Set<Object> wrapper) {
    Spliterator<Object> members = wrapper.spliterator();
    return members.hasCharacteristics(Spliterator.SORTED)
        ? new TreeSet<>(members.getComparator())
        : new LinkedHashSet<>();
  }

  private static Map<Object, Object> emptyMapLike(Map<Object, Object> wrapper) {
    return emptyLike(wrapper.keySet()) instanceof SortedSet<Object> keys
        ? new TreeMap<>(keys.comparator())
        : new LinkedHashMap<>();
  }

  private static Map<Object, Object> emptied(Object clone) {
    Map<Object, Object> map = cast(clone);
    map.clear();
    return map;
  }

  private static Map<Object, Object> singletonOf(Map<Object, Object> map) {
    Map.Entry<Object, Object> only = map.entrySet().iterator().next();
    return Collections.singletonMap(only.getKey(), only.getValue());
  }

  /** The table pairs each class with a function for it, and type arguments are erased. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T cast(Object collection) {
    return (T) collection;
  }
}
