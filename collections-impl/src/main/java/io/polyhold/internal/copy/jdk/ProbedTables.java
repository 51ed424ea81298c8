package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Rehashing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Copies the sets and maps of {@code Set.of} and {@code Map.of}, and keeps their order of
 * iteration.
 *
 * <p>These tables use linear probing: a member whose slot is taken goes to the next free slot. So
 * if {@code a} and {@code b} hash to the same slot, {@code Set.of(a, b)} and {@code Set.of(b, a)}
 * iterate in different orders. The original's order of insertion is unknown. If the copied keys
 * have their originals' hash codes and yet come out in another order, other orders of insertion are
 * tried until the copy iterates as its original does.
 */
final class ProbedTables {
  /** The tables are half empty, so a longer run of occupied slots is all but impossible. */
  private static final int LONGEST_RUN = 100;

  private ProbedTables() {}

  static Object copy(Object original, @Nullable Object[] copies, CopyContext context) {
    boolean isMap = original instanceof Map;
    List<Object> members = new ArrayList<>();
    for (int i = 0; i < copies.length; i += isMap ? 2 : 1) {
      Object key = requireNonNull(copies[i]);
      members.add(isMap ? Map.entry(key, requireNonNull(copies[i + 1])) : key);
    }
    Object copy;
    try {
      copy = build(members, isMap);
      if (!hasOrder(copy, copies) && hasSameHashes(original, copies)) {
        copy = requireNonNullElse(buildInOrder(members, copies, isMap), copy);
      }
    } catch (RuntimeException thrown) {
      // Filling an ordinary hash table reports the cause clearly if two copies are equal.
      Object plain = isMap ? new HashMap<>() : new HashSet<>();
      Refusal.guarding(original, () -> Members.fill(plain, copies, original));
      throw Refusal.failedCheck(original, thrown);
    }
    return Rehashing.watch(original, copy, context);
  }

  /**
   * Returns a table that iterates in the given order, or null if none is found. Inserting the
   * members in slot order, from the start of a run of occupied slots, puts each member back in its
   * old slot. Iteration may begin in the middle of a run, so the members are rotated until a run's
   * start comes first.
   */
  private static @Nullable Object buildInOrder(
      List<Object> members, @Nullable Object[] order, boolean isMap) {
    for (int start = 0; start < Math.min(members.size(), LONGEST_RUN); start++) {
      // Each run of the JVM chooses at random whether these tables iterate forwards or backwards.
      for (int direction = 0; direction < 2; direction++) {
        Object copy = build(members, isMap);
        if (hasOrder(copy, order)) {
          return copy;
        }
        Collections.reverse(members);
      }
      Collections.rotate(members, 1);
    }
    return null;
  }

  private static Object build(List<Object> members, boolean isMap) {
    return isMap
        ? Map.<Object, Object>ofEntries(members.toArray(new Map.Entry<?, ?>[0]))
        : Set.of(members.toArray());
  }

  private static boolean hasOrder(Object copy, @Nullable Object[] order) {
    return allKeysMatch(copy, order, (key, expected) -> key == expected);
  }

  private static boolean hasSameHashes(Object original, @Nullable Object[] copies) {
    return allKeysMatch(original, copies, (key, copy) -> key.hashCode() == copy.hashCode());
  }

  /**
   * Returns whether each of a table's keys passes a test against the key at the same position in
   * {@code parts}.
   */
  private static boolean allKeysMatch(
      Object table, @Nullable Object[] parts, BiPredicate<Object, Object> test) {
    @Nullable Object[] tableParts = Members.of(table);
    boolean passed = tableParts.length == parts.length;
    for (int i = 0; passed && i < tableParts.length; i += table instanceof Map ? 2 : 1) {
      passed = test.test(requireNonNull(tableParts[i]), requireNonNull(parts[i]));
    }
    return passed;
  }
}
