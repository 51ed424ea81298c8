package io.polyhold.internal.copy.library;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.reflect.Tables;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the members of other libraries' collections, using the methods that most of them have:
 * {@code clear} and {@code addAll} or {@code put}, or a static {@code copyOf}.
 */
public final class ForeignCollections {
  private ForeignCollections() {}

  /** Returns a structure that makes an immutable collection anew, or null if none is known. */
  public static @Nullable Structure rebuilderOf(Object original) {
    if (factoryOf(original) == null) {
      return null;
    } else if (original instanceof SortedSet || original instanceof SortedMap) {
      throw cannotLoseMembers(original); // The factory would not know its order.
    }
    return Members.built(members -> requireNonNull(rebuildWithFactory(original, members)));
  }

  /**
   * Gives a copy these members and no others. Does nothing if the copy already has the right size.
   */
  public static void refill(Object copy, @Nullable Object[] members) {
    int parts = copy instanceof Map<?, ?> map ? 2 * map.size() : ((Collection<?>) copy).size();
    if (parts == members.length) {
      // The copy is a view of a JDK collection, whose own copy has already dropped the omitted
      // members.
      return;
    }
    try {
      Members.fill(copy, members, copy);
    } catch (UnsupportedOperationException immutable) {
      throw cannotLoseMembers(copy);
    }
  }

  public static Refusal cannotLoseMembers(Object collection) {
    return new Refusal(
        collection.getClass(),
        "Polyhold knows no way to take its omitted members out; use a java.util collection, register a copier, or omit(...) it too");
  }

  /**
   * Builds a collection of these members with the public static {@code copyOf} of the original's
   * class, as Guava's immutable collections have. Returns null if that method is absent or fails.
   */
  static @Nullable Object rebuildWithFactory(Object original, @Nullable Object[] members) {
    Method factory = factoryOf(original);
    Object plain = original instanceof Map ? new LinkedHashMap<>() : new ArrayList<>();
    try {
      return factory == null ? null : factory.invoke(null, Members.fill(plain, members, original));
    } catch (ReflectiveOperationException failure) {
      return null;
    }
  }

  private static @Nullable Method factoryOf(Object original) {
    Method factory =
        Tables.method(
            original.getClass(), "copyOf", original instanceof Map ? Map.class : Iterable.class);
    return factory != null && Modifier.isStatic(factory.getModifiers()) ? factory : null;
  }
}
