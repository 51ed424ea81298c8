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

/** Gives other libraries' collections new members, with the methods that most of them have. */
public final class ForeignCollections {
  private ForeignCollections() {}

  /** Returns a structure that makes an immutable collection anew, or null if none is known. */
  public static @Nullable Structure rebuilderOf(Object original) {
    if (factoryOf(original) == null) {
      return null;
    } else if (original instanceof SortedSet || original instanceof SortedMap) {
      throw cannotLoseMembers(original); // The factory would not know its order.
    }
    return Members.built(members -> requireNonNull(madeByFactory(original, members)));
  }

  /** Gives a copy these members and no others, unless it has them. */
  public static void refill(Object copy, @Nullable Object[] members) {
    if (hasSize(copy, members.length)) {
      return; // It shows a collection of the JDK's, which has lost them by itself.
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

  private static boolean hasSize(Object copy, int parts) {
    return parts
        == (copy instanceof Map<?, ?> map ? 2 * map.size() : ((Collection<?>) copy).size());
  }

  /** Uses a public {@code copyOf}, as Guava's immutable collections have. */
  static @Nullable Object madeByFactory(Object like, @Nullable Object[] members) {
    Method factory = factoryOf(like);
    Object plain = like instanceof Map ? new LinkedHashMap<>() : new ArrayList<>();
    try {
      return factory == null ? null : factory.invoke(null, Members.fill(plain, members, like));
    } catch (ReflectiveOperationException failure) {
      return null;
    }
  }

  private static @Nullable Method factoryOf(Object like) {
    Method factory =
        Tables.method(like.getClass(), "copyOf", like instanceof Map ? Map.class : Iterable.class);
    return factory != null && Modifier.isStatic(factory.getModifiers()) ? factory : null;
  }
}
