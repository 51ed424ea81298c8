package io.polyhold.internal.disposal;

import io.polyhold.internal.element.Elements;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the resources that occur more than once, and strikes them from a list of those that have
 * left a store.
 *
 * <p>By then nothing else refers to them, so this must work in whatever memory is left. It takes
 * the largest hash table that it can get, and makes as many passes as that needs. What does not fit
 * even so is searched for.
 */
public final class RepeatedResources {
  private static final int MIN_TABLE = 256;
  private static final int MAX_TABLE = 1 << 30;

  /** Has only the free slot that ends a search, so nothing is ever written to it. */
  private static final int[] NO_TABLE = new int[1];

  private RepeatedResources() {}

  /**
   * Sets to null each later occurrence of a resource, and each that is also held. Those that are
   * disposed per reference stay.
   *
   * @param count how many of the elements are not null
   */
  static void strike(List<?> elements, int count, DisposalRules rules, Collection<?> held) {
    int[] table = newTable(count);
    int passes = table == NO_TABLE ? 1 : (int) ((2L * count - 1) / table.length + 1);
    for (int pass = 0; pass < passes; pass++) {
      if (pass > 0) {
        Arrays.fill(table, 0);
      }
      int free = table.length - 1;
      for (int i = 0; i < elements.size(); i++) {
        Object resource = resourceAt(elements, i);
        if (resource == null
            || hash(resource) % passes != pass
            || isPerReference(resource, rules)) {
          continue;
        }
        int slot = slotOf(resource, table, elements);
        if (table[slot] != 0 || (free == 0 && isFoundBySearch(elements, i, held))) {
          elements.set(i, null);
        } else if (free > 0) {
          table[slot] = i + 1;
          free--;
        }
      }
      if (!held.isEmpty()) {
        strikeHeld(elements, table, held);
      }
    }
  }

  private static void strikeHeld(List<?> elements, int[] table, Collection<?> held) {
    for (Object element : held) {
      int position = table[slotOf(Elements.instanceIn(element), table, elements)];
      if (position != 0) {
        elements.set(position - 1, null);
      }
    }
  }

  /** Returns a table of positions, each an index plus one. */
  private static int[] newTable(int count) {
    int length = (int) Math.min(MAX_TABLE, Long.highestOneBit(4L * count - 1));
    do {
      try {
        return new int[length];
      } catch (OutOfMemoryError tooLarge) {
        length /= 4;
      }
    } while (length >= MIN_TABLE);
    return NO_TABLE;
  }

  private static int slotOf(Object resource, int[] table, List<?> elements) {
    int mask = table.length - 1;
    // The low bits of the hash choose the pass, so they are mixed before they choose the slot.
    int slot = (int) ((hash(resource) * 0x9E3779B97F4A7C15L) >>> 34) & mask;
    while (table[slot] != 0 && resourceAt(elements, table[slot] - 1) != resource) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private static boolean isFoundBySearch(List<?> elements, int index, Collection<?> held) {
    Object resource = resourceAt(elements, index);
    for (int i = 0; i < index; i++) {
      if (resourceAt(elements, i) == resource) {
        return true;
      }
    }
    if (!held.isEmpty()) {
      for (Object element : held) {
        if (Elements.instanceIn(element) == resource) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isPerReference(Object resource, DisposalRules rules) {
    try {
      return rules.isPerReference(resource);
    } catch (Throwable unknown) {
      return false; // It is reported if it happens again at the resource's turn.
    }
  }

  private static @Nullable Object resourceAt(List<?> elements, int index) {
    Object element = elements.get(index);
    return element == null ? null : Elements.instanceIn(element);
  }

  private static int hash(Object resource) {
    return System.identityHashCode(resource) & Integer.MAX_VALUE;
  }

  /**
   * Returns whether no resource is among some elements twice, and another is not among them at all.
   * Its table holds only indexes, which the collector need not hear of.
   */
  public static boolean areAbsent(Object[] elements, Object other, DisposalRules rules) {
    // Sparse, since each slot that is found taken costs a mispredicted branch.
    int[] table = new int[(int) Math.min(MAX_TABLE, Long.highestOneBit(8L * elements.length + 1))];
    if (elements.length >= table.length) {
      return false;
    }
    List<Object> all = Arrays.asList(elements);
    Class<?> disposable = null;
    for (int i = 0; i < elements.length; i++) {
      Object instance = Elements.instanceIn(elements[i]);
      if (instance.getClass() == disposable || rules.isDisposable(instance.getClass())) {
        disposable = instance.getClass();
        int slot = slotOf(instance, table, all);
        if (table[slot] != 0 || instance == other) {
          return false;
        }
        table[slot] = i + 1;
      }
    }
    return true;
  }
}
