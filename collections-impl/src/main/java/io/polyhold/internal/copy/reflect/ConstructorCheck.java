package io.polyhold.internal.copy.reflect;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.Keep;
import io.polyhold.internal.copy.jdk.JdkTypes;
import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.LazyCollections;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Rehashing;
import io.polyhold.internal.copy.rule.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a record's constructor left a part as it was. It may keep the copy that it is given
 * or make a defensive one, but must not alter either.
 */
final class ConstructorCheck {
  /** Defensive copies are shallow, so this only stops a search that has met a cycle. */
  private static final int MAX_DEPTH = 8;

  private ConstructorCheck() {}

  @Keep // RecordComparison calls it through a handle.
  static boolean isAltered(
      @Nullable Object original, @Nullable Object kept, @Nullable Object given, CopyContext parts) {
    try {
      return original != kept && !holds(original, given, kept, parts);
    } catch (RuntimeException thrown) {
      throw Refusal.failedCheck(requireNonNull(original), thrown);
    }
  }

  private static boolean holds(
      @Nullable Object original, @Nullable Object given, @Nullable Object kept, CopyContext parts) {
    if (original != null && parts.omitsAny()) {
      // The original may have more in it, so the constructor answers only for what it was given.
      return given == kept || given == null || (kept != null && alike(given, kept, parts, 0));
    } else if (original == null || kept == null) {
      return false;
    } else if (given == kept && !parts.isRebuilt(original)) {
      return true;
    } else if (given != kept
        && Immutables.isJdk(kept.getClass())
        && Rehashing.placesByValue(kept)) {
      Rehashing.watch(original, kept, parts); // The constructor has made a set of its own.
    }
    return alike(original, kept, parts, 0);
  }

  private static boolean isCopy(
      @Nullable Object original, @Nullable Object kept, CopyContext parts, int depth) {
    return original == kept
        || (original != null
            && kept != null
            && (parts.counterpart(original) == kept
                || depth == MAX_DEPTH
                || alike(original, kept, parts, depth + 1)));
  }

  private static boolean alike(Object original, Object kept, CopyContext parts, int depth) {
    Class<?> type = original.getClass();
    if (type.isArray() && type.getComponentType().isPrimitive()) {
      return Objects.deepEquals(original, kept);
    } else if (original instanceof ArrayList<?> list && kept instanceof ArrayList<?> other) {
      return inOrder(list, other, parts, depth);
    } else if (LazyCollections.isUnloaded(original)) {
      return true;
    } else if (type.getName().startsWith("java.util.concurrent.")) {
      return true; // Another thread may have changed the original since it was copied.
    } else if (original instanceof Record && parts.counterpart(original) == kept) {
      return true; // Its own constructor has been checked.
    } else if (original instanceof List<?> list && kept instanceof List<?> other) {
      return inOrder(list, other, parts, depth);
    } else if (original instanceof Collection<?> all && kept instanceof Collection<?> other) {
      return all.size() == other.size()
          && (inOrder(all, other, parts, depth)
              || (other instanceof Set && all.stream().allMatch(each -> isIn(other, each, parts))));
    } else if (original instanceof Map<?, ?> map && kept instanceof Map<?, ?> other) {
      return map.size() == other.size() && sameEntries(map, other, parts, depth);
    }
    return alikeValues(original, kept, parts, depth);
  }

  private static boolean alikeValues(Object original, Object kept, CopyContext parts, int depth) {
    Object given = requireNonNull(parts.counterpart(original));
    Class<?> type = original.getClass();
    if (type != kept.getClass()) {
      return given.equals(kept);
    }
    List<?> members = type.isRecord() ? Reflection.valuesOf(original) : contentsOf(original);
    if (!members.isEmpty() || type.isArray()) {
      return inOrder(
          members, type.isRecord() ? Reflection.valuesOf(kept) : contentsOf(kept), parts, depth);
    } else if (type == StringBuilder.class) {
      return original.toString().equals(kept.toString());
    }
    // Of a class that is equal only to itself, we can know no more.
    return given == kept || !hasEquals(type) || given.equals(kept);
  }

  /** Returns what an array of objects or one of the JDK's holders contains, or else nothing. */
  private static List<?> contentsOf(Object value) {
    return JdkTypes.copierFor(value.getClass(), false) instanceof Structure holder
        ? Arrays.asList(holder.partsOf(value))
        : List.of();
  }

  private static boolean inOrder(
      Collection<?> originals, Collection<?> kept, CopyContext parts, int depth) {
    if (originals.size() != kept.size()) {
      return false;
    }
    Iterator<?> inStep = kept.iterator();
    for (Object original : originals) {
      if (!isCopy(original, inStep.next(), parts, depth)) {
        return false;
      }
    }
    return true;
  }

  /** By far the most common part, so it is spared the iterators. */
  @SuppressWarnings("NonApiType")
  private static boolean inOrder(
      ArrayList<?> originals, ArrayList<?> kept, CopyContext parts, int depth) {
    boolean same = originals.size() == kept.size();
    for (int i = 0; same && i < originals.size(); i++) {
      same = isCopy(originals.get(i), kept.get(i), parts, depth);
    }
    return same;
  }

  private static boolean sameEntries(
      Map<?, ?> original, Map<?, ?> kept, CopyContext parts, int depth) {
    for (Map.Entry<?, ?> entry : original.entrySet()) {
      Object key = parts.counterpart(entry.getKey());
      boolean same =
          kept.containsKey(key)
              ? isCopy(entry.getValue(), kept.get(key), parts, depth)
              : isIn(kept.keySet(), entry.getKey(), parts);
      if (!same) {
        return false;
      }
    }
    return true;
  }

  /** A defensive copy of a member that is equal only to itself cannot be looked up. */
  private static boolean isIn(Collection<?> kept, @Nullable Object original, CopyContext parts) {
    return kept.contains(parts.counterpart(original))
        || (original != null && !hasEquals(original.getClass()));
  }

  static boolean hasEquals(Class<?> type) {
    try {
      return type.getMethod("equals", Object.class).getDeclaringClass() != Object.class;
    } catch (NoSuchMethodException | LinkageError unknown) {
      return false;
    }
  }
}
