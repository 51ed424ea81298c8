package io.polyhold.internal.copy.rule;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.WeakHashMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A collection or a map, whose parts are its members, or its keys and values in turn. */
public abstract class Members extends Structure {
  @Override
  public @Nullable Object[] partsOf(Object original) {
    return of(original);
  }

  @Override
  public @Nullable Object[] partsWithout(Object original, Predicate<@Nullable Object> omitted) {
    return without(original, partsOf(original), omitted);
  }

  @Override
  public String nameOf(Object original, int part) {
    return nameOfMember(original, part);
  }

  public static @Nullable Object[] of(Object container) {
    return container instanceof Map<?, ?> map
        ? ofEntries(map.entrySet())
        : ((Collection<?>) container).toArray();
  }

  public static @Nullable Object[] ofEntries(Collection<? extends Map.Entry<?, ?>> entries) {
    @Nullable Object[] parts = new Object[2 * entries.size()];
    int count = 0;
    for (Map.Entry<?, ?> entry : entries) {
      if (count == parts.length) { // A concurrent map has grown.
        parts = Arrays.copyOf(parts, 2 * count + 2);
      }
      parts[count++] = entry.getKey();
      parts[count++] = entry.getValue();
    }
    return count == parts.length ? parts : Arrays.copyOf(parts, count);
  }

  /** Returns a collection's members, or a map's entries, less those with an omitted object. */
  public static @Nullable Object[] without(
      Object container, @Nullable Object[] parts, Predicate<@Nullable Object> omitted) {
    return withoutRuns(container instanceof Map ? 2 : 1, parts, omitted);
  }

  protected static @Nullable Object[] withoutRuns(
      int width, @Nullable Object[] parts, Predicate<@Nullable Object> omitted) {
    List<@Nullable Object> kept = new ArrayList<>(parts.length);
    for (int i = 0; i < parts.length; i += width) {
      List<@Nullable Object> member = Arrays.asList(parts).subList(i, i + width);
      if (member.stream().noneMatch(omitted)) {
        kept.addAll(member);
      }
    }
    return kept.toArray();
  }

  public static String nameOfMember(Object container, int part) {
    @Nullable Object[] entries = container instanceof Map ? of(container) : NO_PARTS;
    return "[" + (part < entries.length ? describe(entries[part & ~1]) : part) + "]";
  }

  /** Names a key for a message, which must not fail for the sake of one. */
  public static String describe(@Nullable Object key) {
    try {
      return String.valueOf(key);
    } catch (RuntimeException | StackOverflowError unprintable) {
      return "a " + requireNonNull(key).getClass().getTypeName();
    }
  }

  /** Gives a collection or map these members and no others. */
  @CanIgnoreReturnValue
  public static <T> T fill(T container, @Nullable Object[] parts, Object original) {
    if (container instanceof Map) {
      Map<@Nullable Object, @Nullable Object> map = cast(container);
      map.clear();
      forEachEntry(map, parts, map::put);
      Rehashing.checkSize(original, parts.length / 2, map.size());
    } else {
      Collection<@Nullable Object> collection = cast(container);
      collection.clear();
      collection.addAll(Arrays.asList(parts));
      Rehashing.checkSize(original, parts.length, collection.size());
    }
    return container;
  }

  /** Passes on some entries in the order that makes a map iterate over them as they are given. */
  public static void forEachEntry(
      Object map, @Nullable Object[] parts, BiConsumer<@Nullable Object, @Nullable Object> put) {
    boolean prepends =
        map instanceof WeakHashMap || (map instanceof Hashtable && !(map instanceof Properties));
    for (int i = 0; i < parts.length; i += 2) {
      int key = prepends ? parts.length - 2 - i : i;
      put.accept(parts[key], parts[key + 1]);
    }
  }

  /** Fills a mutable copy, and sees to it that it finds its members in the end. */
  public static Object place(
      Object twin, @Nullable Object[] copies, Object original, CopyContext context) {
    if (Rehashing.placesByValue(twin)) {
      context.place(original, () -> fill(twin, copies, original));
      Rehashing.watch(original, twin, context);
      return twin;
    }
    return fill(twin, copies, original);
  }

  /** Returns the structure of a mutable collection or map. */
  public static <C> Structure mutable(BiFunction<C, CopyContext, Object> emptyTwin) {
    return new Members() {
      @Override
      public Object begin(Object original, CopyContext context) {
        return emptyTwin.apply(cast(original), context);
      }

      @Override
      public Object finish(
          Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
        return place(requireNonNull(begun), copies, original, context);
      }
    };
  }

  /** Returns the structure of what a factory makes of its members, if it hashes none of them. */
  public static Structure built(Function<@Nullable Object[], Object> factory) {
    return new Members() {
      @Override
      public Object finish(
          Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
        return factory.apply(copies);
      }
    };
  }

  /** Returns the structure of what a factory makes of a mutable twin, which it does not keep. */
  public static <C> Structure immutable(Supplier<C> emptyTwin, Function<C, Object> factory) {
    return new Members() {
      @Override
      public Object finish(
          Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
        C twin = emptyTwin.get();
        Refusal.guarding(original, () -> fill(twin, copies, original));
        Object copy = factory.apply(twin);
        Rehashing.watch(original, copy, context);
        return copy;
      }
    };
  }
}
