package io.polyhold.internal.copy.library;

import io.polyhold.internal.copy.reflect.Fields;
import io.polyhold.internal.copy.rule.LazyCollections;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Refusal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Checks and repairs the collections of other libraries that were copied field by field.
 *
 * <p>Such a copy has its original's hash table, with each member's copy in the original member's
 * bucket. But a copied member may have another hash code, as it does whenever its class inherits
 * {@code Object.hashCode}. The member is then <i>lost</i>: iteration still yields it, but a lookup
 * searches the wrong bucket.
 *
 * <p>The collections are {@linkplain #add added} here as they are copied. At the end, {@link
 * #restore} looks up their members. A mutable collection that has lost members is cleared and
 * filled again. An immutable collection is built again by its class's factory, and the new
 * collection's fields are written over the copy's, since other objects already refer to the copy. A
 * repair may change a collection's own hash code, so the check is repeated until nothing is lost,
 * or else the copy is refused.
 *
 * <p>For example, the copy of a Guava {@code ImmutableSet} of plain objects no longer {@code
 * contains} its members. It takes the fields of {@code ImmutableSet.copyOf(members)}, and the
 * second round finds every member.
 */
public final class ForeignLookups {
  /** How many members are looked up in a collection where each lookup may take linear time. */
  private static final int SAMPLE_SIZE = 8;

  /**
   * Repairing a collection may change its hash code, and so make another collection lose it. The
   * copy is refused if members are still being lost after this many rounds.
   */
  private static final int MAX_ROUNDS = 8;

  private record Copied(Object original, Object copy) {}

  private final List<Copied> collections = new ArrayList<>();

  public void add(Object original, Object copy) {
    if (!isOrWrapsUnloaded(original)) {
      collections.add(new Copied(original, copy));
    }
  }

  private static boolean isOrWrapsUnloaded(Object collection) {
    return LazyCollections.isUnloaded(collection)
        || Reflection.valuesOf(collection).stream()
            .anyMatch(part -> part != null && LazyCollections.isUnloaded(part));
  }

  /**
   * Repairs each collection that has lost members, or refuses the copy.
   *
   * @param limit the most members to look up in one collection. It is the number of objects copied,
   *     since a larger collection, such as a range, must be computing its members.
   * @param copies returns the copy of any original
   * @param restoreOthers repairs the collections that were rebuilt through their methods, such as
   *     the JDK's
   */
  public void restore(int limit, UnaryOperator<Object> copies, Runnable restoreOthers) {
    // Maps go first: a set may be a view of a map, and repairing the map repairs both.
    collections.sort(Comparator.comparing(each -> !(each.copy() instanceof Map)));
    for (int round = 0; ; round++) {
      List<Copied> repaired = new ArrayList<>();
      for (Copied each : collections) {
        Refusal.guarding(
            each.original(),
            () -> {
              if (repairIfMembersLost(each, limit, copies)) {
                repaired.add(each);
              }
            });
      }
      if (repaired.isEmpty()) {
        return;
      } else if (round == MAX_ROUNDS) {
        Object lost = repaired.get(repaired.size() - 1).original();
        throw refusal(lost).about(lost);
      }
      restoreOthers.run();
    }
  }

  /** Repairs a copy that has lost members, and returns whether it had lost any. */
  private static boolean repairIfMembersLost(
      Copied collection, int limit, UnaryOperator<Object> copies) {
    Object copy = collection.copy();
    if (copy instanceof Map || copy instanceof Collection) {
      boolean lost = !findsMembers(copy, limit) && !makesItsMembers(collection.original());
      if (lost) {
        repair(copy);
      }
      return lost;
    }
    ForeignTable table = new ForeignTable(collection.original(), copy, copies);
    if (table.findsMembers()) {
      return false;
    }
    try {
      table.repair();
      return true;
    } catch (ReflectiveOperationException impossible) {
      throw refusal(copy);
    }
  }

  private static boolean findsMembers(Object copy, int limit) {
    if (copy instanceof Map<?, ?> map) {
      return findsAll(map.keySet(), map::containsKey, limit) && findsValues(map);
    }
    Collection<?> collection = (Collection<?>) copy;
    return findsAll(collection, collection::contains, copy instanceof Set ? limit : SAMPLE_SIZE);
  }

  /** Returns whether a collection's iterator makes new objects, which it does not find itself. */
  private static boolean makesItsMembers(Object original) {
    if (!(original instanceof Collection<?> members) || members.isEmpty()) {
      return false;
    }
    Object first = members.iterator().next();
    return first != members.iterator().next() && !members.contains(first);
  }

  /** A bidirectional map hashes its values too. */
  private static boolean findsValues(Map<?, ?> map) {
    return !hasValues(map) || findsAll(map.values(), map::containsValue, SAMPLE_SIZE);
  }

  /**
   * Returns false for a map that only backs a set and has no storage for values, as in Kotlin's set
   * builder.
   */
  private static boolean hasValues(Map<?, ?> map) {
    try {
      map.values().stream().limit(1).forEach(value -> {});
      return true;
    } catch (NullPointerException none) {
      return false;
    }
  }

  private static boolean findsAll(
      Iterable<?> members, Predicate<@Nullable Object> lookup, int limit) {
    Iterator<?> cursor = members.iterator();
    for (int i = 0; i < limit && cursor.hasNext(); i++) {
      if (!lookup.test(cursor.next())) {
        return false;
      }
    }
    return true;
  }

  private static void repair(Object copy) {
    if (copy instanceof Map<?, ?> map && !hasValues(map)) {
      // This map only backs a set. That set is checked too, and repairing the set refills the map.
      return;
    }
    @Nullable Object[] members = Members.of(copy);
    try {
      Members.fill(copy, members, copy);
    } catch (UnsupportedOperationException immutable) {
      if (Members.of(copy).length != members.length) {
        // The copy is a view that allowed clear but not insertion, so its backing collection is now
        // empty.
        throw refusal(copy);
      }
      Object rebuilt = ForeignCollections.rebuildWithFactory(copy, members);
      if (rebuilt != null
          && rebuilt.getClass() == copy.getClass()
          && Members.of(rebuilt).length == members.length) {
        Fields.overwrite(copy, rebuilt);
      }
    }
  }

  private static Refusal refusal(Object copy) {
    return new Refusal(
        copy.getClass(),
        """
        it would not find the copies of its members, and cannot be filled again; give the members \
        equals and hashCode by value, use a java.util collection, or register a copier""");
  }
}
