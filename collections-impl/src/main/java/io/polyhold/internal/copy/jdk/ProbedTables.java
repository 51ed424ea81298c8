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
 * The sets and maps of {@code Set.of} and {@code Map.of}. A member whose place is taken goes to the
 * next free one, so their order depends on the order in which they were given their members.
 */
final class ProbedTables extends Members {
  /** Their tables are half empty, so a longer run of taken places is all but impossible. */
  private static final int LONGEST_RUN = 100;

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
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
        copy = requireNonNullElse(inOrder(members, copies, isMap), copy);
      }
    } catch (RuntimeException thrown) {
      // A plain table tells whether the cause is a duplicate.
      Object plain = isMap ? new HashMap<>() : new HashSet<>();
      Refusal.guarding(original, () -> fill(plain, copies, original));
      throw Refusal.failedCheck(original, thrown);
    }
    Rehashing.watch(original, copy, context);
    return copy;
  }

  /** To insert from the start of a run, in the table's order, puts each member in its old place. */
  private static @Nullable Object inOrder(
      List<Object> members, @Nullable Object[] order, boolean isMap) {
    for (int start = 0; start < Math.min(members.size(), LONGEST_RUN); start++) {
      for (int direction = 0; direction < 2; direction++) { // Each JVM picks one to iterate in.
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
    return allKeys(copy, order, (key, expected) -> key == expected);
  }

  private static boolean hasSameHashes(Object original, @Nullable Object[] copies) {
    return allKeys(original, copies, (key, copy) -> key.hashCode() == copy.hashCode());
  }

  /** Tests each of a table's keys beside the key at the same place among some parts. */
  private static boolean allKeys(
      Object table, @Nullable Object[] parts, BiPredicate<Object, Object> test) {
    @Nullable Object[] own = of(table);
    boolean passed = own.length == parts.length;
    for (int i = 0; passed && i < own.length; i += table instanceof Map ? 2 : 1) {
      passed = test.test(requireNonNull(own[i]), requireNonNull(parts[i]));
    }
    return passed;
  }
}
