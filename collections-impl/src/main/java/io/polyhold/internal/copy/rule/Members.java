package io.polyhold.internal.copy.rule;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.WeakHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The structure of a collection or a map. A collection's parts are its members. A map's parts
 * alternate between keys and values: {@code [key0, value0, key1, value1, ...]}.
 */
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
    return reading(
        container,
        () ->
            container instanceof Map<?, ?> map
                ? ofEntries(map.entrySet())
                : ((Collection<?>) container).toArray());
  }

  /** Reads a collection, under its lock if it has to be, and refuses it if it has changed. */
  @CanIgnoreReturnValue
  public static <T> T reading(Object container, Supplier<T> reader) {
    try {
      if (container instanceof Hashtable) {
        synchronized (container) {
          return reader.get();
        }
      }
      return reader.get();
    } catch (ConcurrentModificationException changed) {
      throw new Refusal(
          container.getClass(),
          "it is a sublist whose list has changed, or another thread is changing it; make the sublist anew, or hold a lock while you copy",
          changed);
    }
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
    int width = container instanceof Map ? 2 : 1;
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

  /** Names a key for an error message, even if the key's {@code toString} throws. */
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

  /**
   * Calls {@code put} for each entry, in the order that makes the map iterate as {@code parts}
   * does. A {@code Hashtable} or {@code WeakHashMap} puts a new entry first in its bucket, so it
   * gets the entries in reverse.
   */
  public static void forEachEntry(
      Object map, @Nullable Object[] parts, BiConsumer<@Nullable Object, @Nullable Object> put) {
    boolean prepends =
        map instanceof WeakHashMap || (map instanceof Hashtable && !(map instanceof Properties));
    for (int i = 0; i < parts.length; i += 2) {
      int key = prepends ? parts.length - 2 - i : i;
      put.accept(parts[key], parts[key + 1]);
    }
  }

  /**
   * Fills a mutable copy, and arranges to refill it at the end if it no longer finds its members.
   */
  public static Object place(
      Object target, @Nullable Object[] copies, Object original, CopyContext context) {
    if (Rehashing.placesByValue(target)) {
      context.place(original, () -> fill(target, copies, original));
      return Rehashing.watch(original, target, context);
    }
    return fill(target, copies, original);
  }

  /** Makes a collection's copy from the copies of its members. */
  public interface Maker {
    Object make(Object original, @Nullable Object[] copies, CopyContext context);
  }

  /** Returns the structure of a collection whose copy cannot exist before its members' copies. */
  public static Structure made(Maker maker) {
    return made(maker, /* readsParts= */ true);
  }

  private static Structure made(Maker maker, boolean readsParts) {
    return new Members() {
      @Override
      public Object finish(
          Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
        return maker.make(original, copies, context);
      }

      @Override
      public boolean readsParts() {
        return readsParts;
      }
    };
  }

  /** Does the same with a factory that neither hashes nor compares the members. */
  public static Structure built(Function<@Nullable Object[], Object> factory) {
    return made((original, copies, context) -> factory.apply(copies), /* readsParts= */ false);
  }
}
