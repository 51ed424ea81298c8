package io.polyhold.internal.copy.reflect;

import static java.util.Objects.requireNonNull;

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
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a record's constructor has altered a component, in which case the record's copy
 * would differ from its original.
 *
 * <p>Three values are compared: {@code original} is the component of the original record, {@code
 * given} is its copy, which was passed to the constructor, and {@code stored} is the component of
 * the new record. The constructor may store {@code given} itself or a defensive copy of it, but
 * must not change the contents. For example, {@code names = List.copyOf(names)} passes, while a
 * constructor that appends a name to the list does not.
 */
final class ConstructorCheck {
  /** Defensive copies are shallow, so this only stops a search that has met a cycle. */
  private static final int MAX_DEPTH = 8;

  private static final Pattern THREAD_SAFE =
      Pattern.compile(
          "java.util.(concurrent|Collections.Synchronized|Hashtable|Properties|Vector)");

  private ConstructorCheck() {}

  static boolean isAltered(
      @Nullable Object original,
      @Nullable Object stored,
      @Nullable Object given,
      CopyContext context) {
    try {
      return original != stored && !isFaithful(original, given, stored, context);
    } catch (RuntimeException thrown) {
      throw Refusal.failedCheck(requireNonNull(original), thrown);
    }
  }

  private static boolean isFaithful(
      @Nullable Object original,
      @Nullable Object given,
      @Nullable Object stored,
      CopyContext context) {
    if (context.omits(original)) {
      return true; // The constructor may put anything in the place of an omitted component.
    } else if (original == null || stored == null) {
      return false;
    } else if (given == stored && !context.isRebuilt(original)) {
      return true;
    } else if (given != stored
        && Immutables.isJdk(stored.getClass())
        && Rehashing.placesByValue(stored)) {
      // The constructor made its own set or map, which must also find its members in the end.
      Rehashing.watch(original, stored, context);
    }
    return haveSameContents(original, stored, context, 0);
  }

  private static boolean isCopy(
      @Nullable Object original, @Nullable Object stored, CopyContext context, int depth) {
    return original == stored
        || context.omits(original)
        || (original != null
            && stored != null
            && (context.counterpart(original) == stored
                || depth == MAX_DEPTH
                || haveSameContents(original, stored, context, depth + 1)));
  }

  private static boolean haveSameContents(
      Object original, Object stored, CopyContext context, int depth) {
    Class<?> type = original.getClass();
    if (type.isArray() && type.getComponentType().isPrimitive()) {
      return Objects.deepEquals(original, stored);
    } else if (type == ArrayList.class
        && stored instanceof ArrayList<?> other
        && !context.omitsAny()) {
      ArrayList<?> list = (ArrayList<?>) original; // The usual case, which needs no iterators.
      boolean same = list.size() == other.size();
      for (int i = 0; same && i < list.size(); i++) {
        same = isCopy(list.get(i), other.get(i), context, depth);
      }
      return same;
    } else if (LazyCollections.isUnloaded(original)) {
      return true;
    } else if (THREAD_SAFE.matcher(type.getName()).lookingAt()) {
      return true; // Another thread may have changed the original since it was copied.
    } else if (original instanceof Record && context.counterpart(original) == stored) {
      return true; // The nested record was checked when it was copied.
    } else if (original instanceof List<?> list && stored instanceof List<?> other) {
      return matchInOrder(keptOf(list, context), other, context, depth);
    } else if (original instanceof Collection<?> members && stored instanceof Collection<?> other) {
      Collection<?> all = keptOf(members, context);
      return all.size() == other.size()
          && (matchInOrder(all, other, context, depth)
              || (other instanceof Set
                  && all.stream().allMatch(each -> containsCopyOf(other, each, context))));
    } else if (original instanceof Map<?, ?> map && stored instanceof Map<?, ?> other) {
      return sameEntries(map, other, context, depth);
    }
    return haveSameValue(original, stored, context, depth);
  }

  /** Returns the members that a collection's copy should have. */
  private static Collection<?> keptOf(Collection<?> members, CopyContext context) {
    return context.omitsAny()
        ? members.stream().filter(member -> !context.omits(member)).toList()
        : members;
  }

  private static boolean haveSameValue(
      Object original, Object stored, CopyContext context, int depth) {
    Object given = requireNonNull(context.counterpart(original));
    Class<?> type = original.getClass();
    if (type != stored.getClass()) {
      return given.equals(stored);
    }
    List<?> members = type.isRecord() ? Reflection.valuesOf(original) : contentsOf(original);
    if (!members.isEmpty() || type.isArray()) {
      return matchInOrder(
          members,
          type.isRecord() ? Reflection.valuesOf(stored) : contentsOf(stored),
          context,
          depth);
    } else if (type == StringBuilder.class) {
      return original.toString().equals(stored.toString());
    }
    // If a class does not override equals, nothing more can be compared, so the value passes.
    return given == stored
        || Reflection.inherits(type, "equals", Object.class)
        || given.equals(stored);
  }

  /** Returns what an array of objects or one of the JDK's holders contains, or else nothing. */
  private static List<?> contentsOf(Object value) {
    return JdkTypes.copierFor(value.getClass(), false) instanceof Structure holder
        ? Arrays.asList(holder.partsOf(value))
        : List.of();
  }

  private static boolean matchInOrder(
      Collection<?> originals, Collection<?> stored, CopyContext context, int depth) {
    if (originals.size() != stored.size()) {
      return false;
    }
    Iterator<?> storedMembers = stored.iterator();
    for (Object original : originals) {
      if (!isCopy(original, storedMembers.next(), context, depth)) {
        return false;
      }
    }
    return true;
  }

  private static boolean sameEntries(
      Map<?, ?> original, Map<?, ?> stored, CopyContext context, int depth) {
    int kept = 0;
    for (Map.Entry<?, ?> entry : original.entrySet()) {
      if (context.omits(entry.getKey()) || context.omits(entry.getValue())) {
        continue;
      }
      kept++;
      Object key = context.counterpart(entry.getKey());
      boolean same =
          stored.containsKey(key)
              ? isCopy(entry.getValue(), stored.get(key), context, depth)
              : containsCopyOf(stored.keySet(), entry.getKey(), context);
      if (!same) {
        return false;
      }
    }
    return kept == stored.size();
  }

  /**
   * Returns whether a collection contains a member's copy. A member whose class does not override
   * {@code equals} always passes, since a defensive copy of it could not be looked up.
   */
  private static boolean containsCopyOf(
      Collection<?> stored, @Nullable Object original, CopyContext context) {
    return stored.contains(context.counterpart(original))
        || (original != null && Reflection.inherits(original.getClass(), "equals", Object.class));
  }
}
