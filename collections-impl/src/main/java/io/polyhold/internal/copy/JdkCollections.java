package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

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
import java.util.function.Supplier;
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
    fixedList(List.of(0, 0, 0), members -> Arrays.stream(members).toList());
    fixedList(
        List.of(0, 0, 0).subList(0, 1),
        members -> Arrays.stream(members).toList().subList(0, members.length));
    fixedList(Arrays.asList(0, 0), Arrays::asList);
    fixedList(Collections.singletonList(0), members -> Collections.singletonList(members[0]));
    for (Supplier<List<Object>> empty :
        List.<Supplier<List<Object>>>of(ArrayList::new, LinkedList::new)) {
      view(List.class, list -> empty.get(), empty.get(), Collections::unmodifiableList);
    }
    view(
        Collection.class,
        (Collection<Object> all) ->
            all instanceof Set<Object> set ? emptyLike(set) : new ArrayList<>(),
        (Collection<Object>) new ArrayList<>(),
        Collections::unmodifiableCollection);
    view(Set.class, JdkCollections::emptyLike, Set.of(), Collections::unmodifiableSet);
    view(
        SortedSet.class,
        JdkCollections::emptyTreeSet,
        new TreeSet<>(),
        Collections::unmodifiableSortedSet);
    view(
        NavigableSet.class,
        JdkCollections::emptyTreeSet,
        new TreeSet<>(),
        Collections::unmodifiableNavigableSet);
    immutable(new HashSet<Object>(Set.of(0)), Set::copyOf);
    immutable(new HashSet<Object>(Set.of(0, 1, 2)), Set::copyOf);
    immutable(new HashSet<Object>(Set.of(0)), set -> Collections.singleton(set.iterator().next()));
    view(Map.class, JdkCollections::emptyMapLike, Map.of(), Collections::unmodifiableMap);
    view(
        SortedMap.class,
        JdkCollections::emptyTreeMap,
        new TreeMap<>(),
        Collections::unmodifiableSortedMap);
    view(
        NavigableMap.class,
        JdkCollections::emptyTreeMap,
        new TreeMap<>(),
        Collections::unmodifiableNavigableMap);
    immutable(new HashMap<Object, Object>(Map.of(0, 0)), Map::copyOf);
    immutable(new HashMap<Object, Object>(Map.of(0, 0, 1, 1)), Map::copyOf);
    immutable(new HashMap<Object, Object>(Map.of(0, 0)), JdkCollections::singletonOf);
  }

  private static final Copier ENUM_SET = (original, parts) -> ((EnumSet<?>) original).clone();

  private JdkCollections() {}

  static @Nullable Copier copierFor(Class<?> type) {
    return EnumSet.class.isAssignableFrom(type) ? ENUM_SET : COPIERS.get(type);
  }

  private static <C extends Collection<Object>> void mutable(
      Class<?> type, Function<C, Collection<Object>> emptyTwin) {
    COPIERS.put(
        type,
        (original, parts) ->
            fill(parts.announce(emptyTwin.apply(cast(original))), (Collection<?>) original, parts));
  }

  private static <M extends Map<Object, Object>> void mutableMap(
      Class<?> type, Function<M, Map<Object, Object>> emptyTwin) {
    COPIERS.put(
        type,
        (original, parts) ->
            fill(parts.announce(emptyTwin.apply(cast(original))), (Map<?, ?>) original, parts));
  }

  private static void fixedList(List<?> sample, Function<Object[], List<Object>> factory) {
    COPIERS.put(
        sample.getClass(), (original, parts) -> factory.apply(copiesOf((List<?>) original, parts)));
  }

  /** These classes are private, so each is known by what its factory makes of a sample. */
  private static <C> void immutable(C sample, Function<C, Object> factory) {
    COPIERS.put(
        factory.apply(sample).getClass(),
        (original, parts) -> {
          Object twin = original instanceof Map ? new HashMap<>() : new HashSet<>();
          Object copy = factory.apply(cast(fillAny(twin, original, parts)));
          parts.checkLookupsLater(copy);
          return copy;
        });
  }

  /**
   * An unmodifiable view wraps the copy of what its original wraps, so the two stay connected. If
   * that is of a class that we cannot rebuild, it gets a linked or sorted twin.
   */
  private static <S, C> void view(
      Class<?> kind, Function<S, C> emptyTwin, C sample, Function<C, Object> wrap) {
    COPIERS.put(
        wrap.apply(sample).getClass(),
        (original, parts) -> {
          Object found = WrapperProbe.backingOf(original);
          Object backing = found != null && kind.isInstance(found) ? found : original;
          if (backing != original && parts.isCopiedBy(backing, COPIERS.get(backing.getClass()))) {
            return wrap.apply(cast(requireNonNull(parts.part(backing))));
          }
          Object twin = fillAny(emptyTwin.apply(cast(backing)), original, parts);
          if (twin instanceof LinkedHashSet<?> set) {
            Rehashing.checkSameEquality(original, (Collection<?>) original, set);
          } else if (twin instanceof LinkedHashMap<?, ?> map) {
            Rehashing.checkSameEquality(original, ((Map<?, ?>) original).keySet(), map.keySet());
          }
          return wrap.apply(cast(twin));
        });
  }

  private static Object fillAny(Object twin, Object original, PartCopier parts) {
    return original instanceof Map<?, ?> map
        ? fill(JdkCollections.<Map<Object, Object>>cast(twin), map, parts)
        : fill(JdkCollections.<Collection<Object>>cast(twin), (Collection<?>) original, parts);
  }

  /** By far the most common collection, so it is spared the arrays and casts of the general way. */
  private static Object copyArrayList(Object original, PartCopier parts) {
    ArrayList<?> list = (ArrayList<?>) original;
    ArrayList<@Nullable Object> copy = parts.announce(new ArrayList<>(list.size()));
    for (int i = 0; i < list.size(); i++) {
      copy.add(parts.member(i, list.get(i)));
    }
    return copy;
  }

  private static Object[] copiesOf(Collection<?> original, PartCopier parts) {
    Object[] members = original.toArray();
    parts.replaceWithCopies(members);
    return members;
  }

  private static <C extends Collection<Object>> C fill(
      C copy, Collection<?> original, PartCopier parts) {
    Object[] members = copiesOf(original, parts);
    copy.addAll(Arrays.asList(members));
    Rehashing.checkSize(original, members.length, copy.size());
    parts.checkLookupsLater(copy);
    return copy;
  }

  private static <M extends Map<Object, Object>> M fill(
      M copy, Map<?, ?> original, PartCopier parts) {
    int count = 0;
    for (Map.Entry<?, ?> entry : original.entrySet()) {
      try {
        copy.put(parts.part(entry.getKey()), parts.part(entry.getValue()));
      } catch (Refusal refusal) {
        throw refusal.within("[" + entry.getKey() + "]");
      }
      count++;
    }
    Rehashing.checkSize(original, count, copy.size());
    parts.checkLookupsLater(copy);
    return copy;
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

  /** A further wrapper hides what it wraps, but its spliterator may give a comparator away. */
  private static Set<Object> emptyLike(Set<Object> wrapper) {
    if (wrapper instanceof SortedSet<Object> sorted) {
      return emptyTreeSet(sorted);
    }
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
