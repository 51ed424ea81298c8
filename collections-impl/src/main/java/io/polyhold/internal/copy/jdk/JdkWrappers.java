package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Rehashing;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.copy.rule.WrapperProbe;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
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
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's unmodifiable and synchronized wrappers. Their classes are private, so each is declared
 * through a sample instance.
 */
@SuppressWarnings("JdkObsolete") // Users keep every kind of collection.
final class JdkWrappers extends Catalog {
  static final Catalog ALL = new JdkWrappers();

  private JdkWrappers() {
    for (Supplier<List<Object>> empty :
        List.<Supplier<List<Object>>>of(ArrayList::new, LinkedList::new)) {
      declareWrappers(
          List.class,
          empty.get(),
          (list, context) -> empty.get(),
          Collections::unmodifiableList,
          Collections::synchronizedList);
    }
    this.<Collection<Object>>declareWrappers(
        Collection.class,
        new ArrayList<>(),
        JdkWrappers::emptyLike,
        Collections::unmodifiableCollection,
        Collections::synchronizedCollection);
    this.<Set<Object>>declareWrappers(
        Set.class,
        new TreeSet<>(),
        JdkWrappers::emptyLike,
        Collections::unmodifiableSet,
        Collections::synchronizedSet);
    this.<SortedSet<Object>>declareWrappers(
        SortedSet.class,
        new TreeSet<>(),
        JdkWrappers::emptyLike,
        Collections::unmodifiableSortedSet,
        Collections::synchronizedSortedSet);
    this.<NavigableSet<Object>>declareWrappers(
        NavigableSet.class,
        new TreeSet<>(),
        JdkWrappers::emptyLike,
        Collections::unmodifiableNavigableSet,
        Collections::synchronizedNavigableSet);
    this.<Map<Object, Object>>declareWrappers(
        Map.class,
        new TreeMap<>(),
        JdkWrappers::emptyLike,
        Collections::unmodifiableMap,
        Collections::synchronizedMap);
    this.<SortedMap<Object, Object>>declareWrappers(
        SortedMap.class,
        new TreeMap<>(),
        JdkWrappers::emptyLike,
        Collections::unmodifiableSortedMap,
        Collections::synchronizedSortedMap);
    this.<NavigableMap<Object, Object>>declareWrappers(
        NavigableMap.class,
        new TreeMap<>(),
        JdkWrappers::emptyLike,
        Collections::unmodifiableNavigableMap,
        Collections::synchronizedNavigableMap);
    // The views of a Hashtable are instances of these two wrapper classes.
    declare(Collections.synchronizedSet(Set.of()).getClass()).asView();
    declare(Collections.synchronizedCollection(Set.of()).getClass()).asView();

    declare(Collections.newSetFromMap(new HashMap<>()).getClass())
        .copiedBy(
            new Wrapper<Map<Object, Boolean>>(
                Map.class, JdkWrappers::emptyLike, JdkWrappers::asSet) {
              @Override
              Object wrapSubstitute(Object substitute) {
                return substitute;
              }
            });
  }

  private <C> void declareWrappers(
      Class<?> kind,
      C sample,
      BiFunction<Object, CopyContext, Object> emptySubstitute,
      Function<C, Object> unmodifiable,
      Function<C, Object> synchronize) {
    for (Function<C, Object> wrap : List.of(unmodifiable, synchronize)) {
      declare(wrap.apply(sample).getClass()).copiedBy(new Wrapper<>(kind, emptySubstitute, wrap));
    }
  }

  /** {@code newSetFromMap} accepts only an empty map, so the keys are removed and added again. */
  private static Object asSet(Map<Object, Boolean> map) {
    List<Object> members = new ArrayList<>(map.keySet());
    map.clear();
    Set<Object> set = Collections.newSetFromMap(map);
    set.addAll(members);
    return set;
  }

  /**
   * Returns an empty list, or an empty linked or sorted set or map, to substitute for a backing
   * collection that cannot be copied. The backing collection may itself be a wrapper around a
   * sorted set, in which case only its spliterator reveals the comparator.
   */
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
    Comparator<? super Object> copied = context.copyNow(order);
    return backing instanceof Map ? new TreeMap<>(copied) : new TreeSet<>(copied);
  }

  /**
   * Copies a wrapper by wrapping the copy of its backing collection, so that a change to the copied
   * collection shows through the copied wrapper. If the backing collection is hidden or cannot be
   * copied, the copies of the members go into a <i>substitute</i>: a standard collection with the
   * same order.
   */
  private static class Wrapper<C> extends Members {
    private final Class<?> kind;
    private final BiFunction<Object, CopyContext, Object> emptySubstitute;
    private final Function<C, Object> wrap;

    Wrapper(
        Class<?> kind,
        BiFunction<Object, CopyContext, Object> emptySubstitute,
        Function<C, Object> wrap) {
      this.kind = kind;
      this.emptySubstitute = emptySubstitute;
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
    public Object finish(
        Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
      Object backing = WrapperProbe.backingOf(original);
      boolean isBackingUsable =
          backing != null
              && kind.isInstance(backing)
              && (backing instanceof Map) == (original instanceof Map);
      Object substitute =
          emptySubstitute.apply(isBackingUsable ? requireNonNull(backing) : original, context);
      Members.place(substitute, copies, original, context);
      if (substitute instanceof LinkedHashSet<?> set) {
        Refusal.guarding(
            original, () -> Rehashing.checkSameEquality(original, (Collection<?>) original, set));
      } else if (substitute instanceof LinkedHashMap<?, ?> map) {
        Refusal.guarding(
            original,
            () ->
                Rehashing.checkSameEquality(
                    original, ((Map<?, ?>) original).keySet(), map.keySet()));
      }
      return wrapSubstitute(substitute);
    }

    Object wrapSubstitute(Object substitute) {
      return wrap.apply(cast(substitute));
    }
  }
}
