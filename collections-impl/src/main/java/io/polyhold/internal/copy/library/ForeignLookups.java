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
 * The collections of other libraries that were copied field by field. Their tables are copied as
 * they are, so they lose any member whose copy has another hash code, as most plain objects' has.
 */
public final class ForeignLookups {
  /** How many members are looked for where each search may take linear time. */
  private static final int SAMPLED = 8;

  /** Mending one collection may change the hash code that it has in another. */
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

  public boolean isEmpty() {
    return collections.isEmpty();
  }

  /**
   * Mends each collection that has lost members, or refuses the copy.
   *
   * @param limit the number of objects copied: a collection with more members computes them
   * @param copies returns the copy of any original
   * @param restoreOthers mends the collections that were rebuilt
   */
  public void restore(int limit, UnaryOperator<Object> copies, Runnable restoreOthers) {
    // A set may be the view of a map, and mending the map mends both.
    collections.sort(Comparator.comparing(each -> !(each.copy() instanceof Map)));
    for (int round = 0; ; round++) {
      List<Copied> mended = new ArrayList<>();
      for (Copied each : collections) {
        Refusal.guarding(
            each.original(),
            () -> {
              if (mendIfLost(each, limit, copies)) {
                mended.add(each);
              }
            });
      }
      if (mended.isEmpty()) {
        return;
      } else if (round == MAX_ROUNDS) {
        Object lost = mended.get(mended.size() - 1).original();
        throw refusal(lost).about(lost);
      }
      restoreOthers.run();
    }
  }

  /** Returns whether a copy had lost members. */
  private static boolean mendIfLost(Copied collection, int limit, UnaryOperator<Object> copies) {
    Object copy = collection.copy();
    if (copy instanceof Map || copy instanceof Collection) {
      boolean lost = !findsMembers(copy, limit);
      if (lost) {
        mend(copy);
      }
      return lost;
    }
    ForeignTable table = new ForeignTable(collection.original(), copy, copies);
    if (table.findsMembers()) {
      return false;
    }
    try {
      table.mend();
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
    return findsAll(collection, collection::contains, copy instanceof Set ? limit : SAMPLED);
  }

  /** A bidirectional map hashes its values too. */
  private static boolean findsValues(Map<?, ?> map) {
    return !hasValues(map) || findsAll(map.values(), map::containsValue, SAMPLED);
  }

  /** The map inside a set may have none, as Kotlin's has not. */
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

  private static void mend(Object copy) {
    if (copy instanceof Map<?, ?> map && !hasValues(map)) {
      return; // Its set has its turn.
    }
    @Nullable Object[] members = Members.of(copy);
    try {
      Members.fill(copy, members, copy);
    } catch (UnsupportedOperationException immutable) {
      if (Members.of(copy).length != members.length) {
        throw refusal(copy); // It is a view, and has emptied what it shows.
      }
      Object twin = ForeignCollections.madeByFactory(copy, members);
      if (twin != null
          && twin.getClass() == copy.getClass()
          && Members.of(twin).length == members.length) {
        Fields.overwrite(copy, twin);
      }
    }
  }

  private static Refusal refusal(Object copy) {
    return new Refusal(
        copy.getClass(),
        """
        it would not find the copies of its members, and cannot be filled again; give the members \
        equals and hashCode by value, use a mutable collection, or register a copier""");
  }
}
