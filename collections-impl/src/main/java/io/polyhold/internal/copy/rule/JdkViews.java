package io.polyhold.internal.copy.rule;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Copiers for the JDK's collections that show another: wrappers, sublists, key sets and values. */
@SuppressWarnings("JdkObsolete") // Users keep every kind of collection.
final class JdkViews {
  private final Map<Class<?>, Copier> copiers;

  private JdkViews(Map<Class<?>, Copier> copiers) {
    this.copiers = copiers;
  }

  static void addTo(Map<Class<?>, Copier> copiers) {
    JdkViews views = new JdkViews(copiers);
    views.addWrappers();
    views.addSublists();
    views.addViewsOfMaps();
  }

  private void addWrappers() {
    for (Supplier<List<Object>> empty :
        List.<Supplier<List<Object>>>of(ArrayList::new, LinkedList::new)) {
      wrappers(
          List.class,
          empty.get(),
          (list, context) -> empty.get(),
          Collections::unmodifiableList,
          Collections::synchronizedList);
    }
    this.<Collection<Object>>wrappers(
        Collection.class,
        new ArrayList<>(),
        JdkViews::emptyLike,
        Collections::unmodifiableCollection,
        Collections::synchronizedCollection);
    this.<Set<Object>>wrappers(
        Set.class,
        new TreeSet<>(),
        JdkViews::emptyLike,
        Collections::unmodifiableSet,
        Collections::synchronizedSet);
    this.<SortedSet<Object>>wrappers(
        SortedSet.class,
        new TreeSet<>(),
        JdkViews::emptyLike,
        Collections::unmodifiableSortedSet,
        Collections::synchronizedSortedSet);
    this.<NavigableSet<Object>>wrappers(
        NavigableSet.class,
        new TreeSet<>(),
        JdkViews::emptyLike,
        Collections::unmodifiableNavigableSet,
        Collections::synchronizedNavigableSet);
    this.<Map<Object, Object>>wrappers(
        Map.class,
        new TreeMap<>(),
        JdkViews::emptyLike,
        Collections::unmodifiableMap,
        Collections::synchronizedMap);
    this.<SortedMap<Object, Object>>wrappers(
        SortedMap.class,
        new TreeMap<>(),
        JdkViews::emptyLike,
        Collections::unmodifiableSortedMap,
        Collections::synchronizedSortedMap);
    this.<NavigableMap<Object, Object>>wrappers(
        NavigableMap.class,
        new TreeMap<>(),
        JdkViews::emptyLike,
        Collections::unmodifiableNavigableMap,
        Collections::synchronizedNavigableMap);
    copiers.put(
        Collections.newSetFromMap(new HashMap<>()).getClass(),
        new Wrapper<Map<Object, Boolean>>(Map.class, JdkViews::emptyLike, JdkViews::asSet) {
          @Override
          Object wrapTwin(Object twin) {
            return twin;
          }
        });
  }

  private <C> void wrappers(
      Class<?> kind,
      C sample,
      BiFunction<Object, CopyContext, Object> emptyTwin,
      Function<C, Object> unmodifiable,
      Function<C, Object> synchronize) {
    for (Function<C, Object> wrap : List.of(unmodifiable, synchronize)) {
      copiers.put(wrap.apply(sample).getClass(), new Wrapper<>(kind, emptyTwin, wrap));
    }
  }

  /** Nothing tells which list a sublist is part of, so its copy is all of a list of its own. */
  private void addSublists() {
    for (Supplier<List<Object>> empty :
        List.<Supplier<List<Object>>>of(
            ArrayList::new, LinkedList::new, CopyOnWriteArrayList::new)) {
      copiers.put(
          empty.get().subList(0, 0).getClass(),
          Members.mutable((list, context) -> empty.get().subList(0, 0)));
    }
    copiers.put(
        Arrays.asList(0, 0).subList(0, 0).getClass(),
        Members.mutable((list, context) -> new ArrayList<>().subList(0, 0)));
  }

  private void addViewsOfMaps() {
    for (Supplier<Map<Object, Object>> empty :
        List.<Supplier<Map<Object, Object>>>of(
            HashMap::new, LinkedHashMap::new, IdentityHashMap::new, ConcurrentHashMap::new)) {
      copiers.putIfAbsent(empty.get().keySet().getClass(), keys((set, context) -> empty.get()));
    }
    for (Map<?, ?> sorted : List.of(new TreeMap<>(), new ConcurrentSkipListMap<>())) {
      copiers.put(
          sorted.keySet().getClass(),
          keys(
              (set, context) ->
                  new TreeMap<>(context.orderLike(((SortedSet<?>) set).comparator()))));
    }
    copiers.put(
        new EnumMap<>(Thread.State.class).keySet().getClass(),
        keys((set, context) -> new LinkedHashMap<>()));
    Structure values =
        Structure.<Collection<?>>built(Collection::toArray, (original, copies) -> asValues(copies));
    ViewOwners.sampleMaps().forEach(map -> copiers.put(map.values().getClass(), values));
  }

  /** Returns the structure of a key set that gets a map of its own. */
  private static Structure keys(BiFunction<Object, CopyContext, Map<?, ?>> emptyMap) {
    return new Members() {
      @Override
      public Object finish(
          Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
        @Nullable Object[] entries = new Object[2 * copies.length];
        Arrays.setAll(entries, i -> i % 2 == 0 ? copies[i / 2] : true);
        return ((Map<?, ?>) place(emptyMap.apply(original, context), entries, original, context))
            .keySet();
      }
    };
  }

  private static Collection<?> asValues(@Nullable Object[] values) {
    Map<Integer, @Nullable Object> byPosition = new LinkedHashMap<>();
    for (Object value : values) {
      byPosition.put(byPosition.size(), value);
    }
    return byPosition.values();
  }

  /** The factory insists on an empty map. */
  private static Object asSet(Map<Object, Boolean> map) {
    List<Object> members = new ArrayList<>(map.keySet());
    map.clear();
    Set<Object> set = Collections.newSetFromMap(map);
    set.addAll(members);
    return set;
  }

  /** Returns a linked or sorted stand-in. A further wrapper's spliterator may betray its order. */
  private static Object emptyLike(Object backing, CopyContext context) {
    Collection<Object> members =
        Structure.cast(backing instanceof Map<?, ?> map ? map.keySet() : backing);
    if (!(members instanceof Set)) {
      return new ArrayList<>();
    }
    Comparator<? super Object> order;
    if (members instanceof SortedSet<Object> sorted) {
      order = sorted.comparator();
    } else if (members.spliterator().hasCharacteristics(Spliterator.SORTED)) {
      order = members.spliterator().getComparator();
    } else {
      return backing instanceof Map ? new LinkedHashMap<>() : new LinkedHashSet<>();
    }
    Comparator<? super Object> copied = context.orderLike(order);
    return backing instanceof Map ? new TreeMap<>(copied) : new TreeSet<>(copied);
  }

  /**
   * A wrapper's copy wraps the copy of what its original wraps, so the two stay connected. If that
   * cannot be copied, it gets a stand-in.
   */
  private static class Wrapper<C> extends Structure.Varying {
    private final Class<?> kind;
    private final BiFunction<Object, CopyContext, Object> emptyTwin;
    private final Function<C, Object> wrap;

    Wrapper(
        Class<?> kind,
        BiFunction<Object, CopyContext, Object> emptyTwin,
        Function<C, Object> wrap) {
      this.kind = kind;
      this.emptyTwin = emptyTwin;
      this.wrap = wrap;
    }

    @Override
    public Structure forInstance(Object original, CopyContext context) {
      Object backing = WrapperProbe.backingOf(original);
      return backing != null && kind.isInstance(backing) && context.canCopy(backing)
          ? around(backing, copy -> wrap.apply(cast(copy)))
          : this;
    }

    @Override
    public @Nullable Object[] partsOf(Object original) {
      return Members.of(original);
    }

    @Override
    public String nameOf(Object original, int part) {
      return Members.nameOfMember(original, part);
    }

    @Override
    public Object finish(
        Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
      Object backing = WrapperProbe.backingOf(original);
      boolean telling =
          backing != null
              && kind.isInstance(backing)
              && (backing instanceof Map) == (original instanceof Map);
      Object twin = emptyTwin.apply(telling ? requireNonNull(backing) : original, context);
      Members.place(twin, copies, original, context);
      if (twin instanceof LinkedHashSet<?> set) {
        Rehashing.checkSameEquality(original, (Collection<?>) original, set);
      } else if (twin instanceof LinkedHashMap<?, ?> map) {
        Rehashing.checkSameEquality(original, ((Map<?, ?>) original).keySet(), map.keySet());
      }
      return wrapTwin(twin);
    }

    Object wrapTwin(Object twin) {
      return wrap.apply(cast(twin));
    }
  }
}
