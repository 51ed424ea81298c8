package io.polyhold.internal.copy.library;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Rehashing;
import io.polyhold.internal.copy.rule.StreamForm;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.copy.rule.Wrapping;
import java.io.Externalizable;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.eclipse.collections.api.PrimitiveIterable;
import org.eclipse.collections.api.RichIterable;
import org.eclipse.collections.api.bag.ImmutableBag;
import org.eclipse.collections.api.bag.sorted.ImmutableSortedBag;
import org.eclipse.collections.api.bimap.ImmutableBiMap;
import org.eclipse.collections.api.list.FixedSizeList;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.map.FixedSizeMap;
import org.eclipse.collections.api.map.ImmutableMap;
import org.eclipse.collections.api.map.primitive.ImmutablePrimitiveObjectMap;
import org.eclipse.collections.api.map.sorted.ImmutableSortedMap;
import org.eclipse.collections.api.multimap.ImmutableMultimap;
import org.eclipse.collections.api.multimap.Multimap;
import org.eclipse.collections.api.set.FixedSizeSet;
import org.eclipse.collections.api.set.ImmutableSet;
import org.eclipse.collections.api.set.sorted.ImmutableSortedSet;
import org.eclipse.collections.api.stack.ImmutableStack;
import org.eclipse.collections.api.tuple.Pair;
import org.eclipse.collections.impl.bimap.mutable.HashBiMap;
import org.eclipse.collections.impl.factory.Lists;
import org.eclipse.collections.impl.factory.Maps;
import org.eclipse.collections.impl.factory.Sets;
import org.eclipse.collections.impl.list.Interval;
import org.eclipse.collections.impl.list.fixed.ArrayAdapter;
import org.eclipse.collections.impl.list.mutable.ArrayListAdapter;
import org.eclipse.collections.impl.list.mutable.ListAdapter;
import org.eclipse.collections.impl.list.mutable.RandomAccessListAdapter;
import org.eclipse.collections.impl.map.mutable.MapAdapter;
import org.eclipse.collections.impl.map.sorted.mutable.TreeSortedMap;
import org.eclipse.collections.impl.set.mutable.SetAdapter;
import org.eclipse.collections.impl.tuple.Tuples;
import org.jspecify.annotations.Nullable;

/** Copiers for the collections, maps, multimaps and pairs of Eclipse Collections. */
public final class EclipseCollections {

  private static final Structure EXTERNALIZED = new Externalized(null);

  /**
   * The fixed-size and immutable collections, by interface. Members cannot be added to these, so
   * each copy is built from members that have already been copied.
   */
  private static final List<Map.Entry<Class<?>, Structure>> UNFILLABLE_KINDS =
      List.of(
          Map.entry(FixedSizeList.class, Members.built(members -> Lists.fixedSize.with(members))),
          Map.entry(
              FixedSizeSet.class,
              fixedSize(LinkedHashSet::new, (Set<Object> set) -> Sets.fixedSize.withAll(set))),
          Map.entry(
              FixedSizeMap.class, fixedSize(LinkedHashMap::new, EclipseCollections::fixedSizeMap)),
          immutable(ImmutableList.class, (ImmutableList<?> list) -> list.toList()),
          immutable(ImmutableSet.class, (ImmutableSet<?> set) -> set.toSet()),
          immutable(ImmutableBag.class, (ImmutableBag<?> bag) -> bag.toBag()),
          immutable(ImmutableStack.class, (ImmutableStack<?> stack) -> stack.toStack()),
          immutable(
              ImmutableSortedSet.class,
              (ImmutableSortedSet<Object> set) -> set.toSortedSet(set.comparator())),
          immutable(
              ImmutableSortedBag.class,
              (ImmutableSortedBag<Object> bag) -> bag.toSortedBag(bag.comparator())),
          immutable(ImmutableMap.class, (ImmutableMap<?, ?> map) -> map.toMap()),
          immutable(
              ImmutableSortedMap.class,
              (ImmutableSortedMap<Object, Object> map) ->
                  new TreeSortedMap<>(map.castToSortedMap())),
          immutable(
              ImmutableBiMap.class,
              (ImmutableBiMap<Object, Object> map) -> new HashBiMap<>(map.castToMap())),
          immutable(
              ImmutableMultimap.class, (ImmutableMultimap<?, ?> multimap) -> multimap.toMutable()),
          immutable(ImmutablePrimitiveObjectMap.class, EclipseCollections::mutablePrimitiveMap));

  private static final Structure OBJECT_TO_PRIMITIVE_MAP =
      new ViaMutable(EclipseCollections::mutablePrimitiveMap);
  private static final Structure UNMODIFIABLE = wrapper(backing -> call(backing, "asUnmodifiable"));
  private static final Structure SYNCHRONIZED = wrapper(backing -> call(backing, "asSynchronized"));

  private static final Map<Class<?>, Copier> BY_CLASS =
      Map.of(
          Interval.class,
          Copier.Keep.SHARE,
          Tuples.pair(0, 0).getClass(),
          pair(Tuples::pair),
          Tuples.twin(0, 0).getClass(),
          pair(Tuples::twin),
          ArrayAdapter.class,
          Members.built(members -> ArrayAdapter.adapt(members)),
          ListAdapter.class,
          wrapper(list -> ListAdapter.adapt((List<?>) list)),
          RandomAccessListAdapter.class,
          wrapper(list -> ListAdapter.adapt((List<?>) list)),
          ArrayListAdapter.class,
          wrapper(list -> ListAdapter.adapt((List<?>) list)),
          SetAdapter.class,
          wrapper(set -> SetAdapter.adapt((Set<?>) set)),
          MapAdapter.class,
          wrapper(map -> MapAdapter.adapt((Map<?, ?>) map)));

  private EclipseCollections() {}

  public static @Nullable Copier copierFor(Class<?> type) {
    String name = type.getSimpleName();
    if (BY_CLASS.containsKey(type)) {
      return BY_CLASS.get(type);
    } else if (name.matches(".*(Unmodifiable|Synchronized).*")) {
      boolean canWrap =
          Arrays.stream(type.getMethods())
              .anyMatch(method -> method.getName().equals("asSynchronized"));
      return !canWrap ? null : name.contains("Unmodifiable") ? UNMODIFIABLE : SYNCHRONIZED;
    } else if (name.contains("HashingStrategy") && !Externalized.isPossible(type)) {
      return null; // No method reveals the strategy.
    }
    for (Map.Entry<Class<?>, Structure> kind : UNFILLABLE_KINDS) {
      if (kind.getKey().isAssignableFrom(type)) {
        return kind.getValue();
      }
    }
    if (PrimitiveIterable.class.isAssignableFrom(type) && name.matches("Immutable.*|.*Interval")) {
      return name.startsWith("ImmutableObject") ? OBJECT_TO_PRIMITIVE_MAP : Copier.Keep.SHARE;
    }
    return Externalized.isPossible(type) ? EXTERNALIZED : null;
  }

  private static <C> Map.Entry<Class<?>, Structure> immutable(
      Class<?> kind, Function<C, Object> toMutable) {
    return Map.entry(kind, new ViaMutable(original -> toMutable.apply(Structure.cast(original))));
  }

  private static Structure pair(BinaryOperator<Object> factory) {
    return Structure.<Pair<?, ?>>pair(
        pair -> Structure.parts(pair.getOne(), pair.getTwo()),
        (pair, copies) -> factory.apply(copies[0], copies[1]));
  }

  /** The copied members go into a mutable collection, from which the factory makes the copy. */
  private static <C> Structure fixedSize(Supplier<C> empty, Function<C, Object> factory) {
    return Members.made(
        (original, copies, context) -> {
          C members = empty.get();
          Refusal.guarding(original, () -> Members.fill(members, copies, original));
          return Rehashing.watch(original, factory.apply(members), context);
        });
  }

  private static Object fixedSizeMap(Map<Object, Object> map) {
    Object[] e = Members.of(map);
    return switch (map.size()) {
      case 0 -> Maps.fixedSize.empty();
      case 1 -> Maps.fixedSize.with(e[0], e[1]);
      case 2 -> Maps.fixedSize.with(e[0], e[1], e[2], e[3]);
      default -> Maps.fixedSize.with(e[0], e[1], e[2], e[3], e[4], e[5]);
    };
  }

  /**
   * Returns a mutable map with the entries of an immutable map between objects and a primitive
   * type. The sixteen kinds have no common interface, so the class is found by name: an {@code
   * ImmutableIntObjectHashMap} gives an {@code IntObjectHashMap}.
   */
  private static Object mutablePrimitiveMap(Object immutable) {
    String kind =
        immutable
            .getClass()
            .getSimpleName()
            .replaceFirst("Immutable(\\w+?)(Hash|Empty|Singleton)Map", "$1");
    try {
      for (Constructor<?> constructor :
          Class.forName(LibraryTypes.eclipsePrefix() + "map.mutable.primitive." + kind + "HashMap")
              .getConstructors()) {
        if (constructor.getParameterCount() == 1
            && constructor.getParameterTypes()[0].isInstance(immutable)) {
          return constructor.newInstance(immutable);
        }
      }
      throw new NoSuchMethodException(kind + "HashMap(" + kind + "Map)");
    } catch (ReflectiveOperationException failure) {
      throw Reflection.unchecked(immutable, failure);
    }
  }

  /** Calls a method that each of many unrelated interfaces declares for itself. */
  static @Nullable Object call(Object collection, String method) {
    return Reflection.invoke(collection, collection.getClass(), method);
  }

  static int sizeOf(Object collection) {
    return collection instanceof RichIterable<?> rich
        ? rich.size()
        : collection instanceof PrimitiveIterable primitives
            ? primitives.size()
            : ((Multimap<?, ?>) collection).size();
  }

  /**
   * Copies an immutable collection by way of a mutable one. The only part is a temporary mutable
   * collection with the same members, and the copy of that part is made immutable again.
   */
  private static final class ViaMutable extends Wrapping<Object> {
    ViaMutable(UnaryOperator<Object> toMutable) {
      super(toMutable, (original, copy) -> toImmutable(cast(copy)));
    }

    private static Object toImmutable(Object mutable) {
      return mutable instanceof MutableList<?> list
          ? list.toImmutable()
          : requireNonNull(call(mutable, "toImmutable"));
    }

    @Override
    public boolean readsParts() {
      return true;
    }

    @Override
    public Object finish(
        Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
      Object copy = super.finish(original, begun, copies, context);
      Rehashing.checkSize(original, sizeOf(cast(copies[0])), sizeOf(copy));
      return Rehashing.placesByValue(copy) ? Rehashing.watch(original, copy, context) : copy;
    }
  }

  /** Returns the structure of a wrapper or adapter, whose only part is what it wraps. */
  private static Structure wrapper(Function<Object, @Nullable Object> wrap) {
    return new Wrapping<>(
        EclipseCollections::backingOf,
        (original, copy) -> requireNonNull(wrap.apply(requireNonNull(copy))));
  }

  private static Object backingOf(Object wrapper) {
    Object backing = StreamForm.firstPartOf(wrapper);
    if (backing == null
        || backing instanceof Externalizable != Externalized.isPossible(backing.getClass())) {
      throw new Refusal(
          wrapper.getClass(),
          "what it wraps is hidden; hold that collection itself, or register a copier");
    }
    return backing;
  }
}
