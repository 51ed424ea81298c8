package io.polyhold.classifier;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The loops of one element class, by action class, for all classifiers and threads.
 *
 * <p>A loop refers to its element class and to this library, but not to its action's class, which
 * is held weakly. The cache hangs off whichever of those two can be unloaded first, so it pins no
 * class loader.
 *
 * <p>Lookups take no lock. Every race is benign: at worst a loop runs plain once more.
 */
final class LoopCache {
  /** The visits that make a pair hot. Defining and compiling a loop costs milliseconds. */
  static final int HOT = 10_000;

  /** The further visits before a pair that was refused a loop asks again. */
  private static final int BACK_OFF = 10_000_000;

  private static final Map<Class<?>, LoopCache> OF_OUTLIVING_CLASSES = new ConcurrentHashMap<>();
  private static final ClassValue<LoopCache> OF_OTHER_CLASSES =
      new ClassValue<>() {
        @Override
        protected LoopCache computeValue(Class<?> type) {
          return new LoopCache(type);
        }
      };

  /** An action class, with what is known of it on this element class. */
  static final class Pair extends WeakReference<Class<?>> {
    @Nullable Loop loop;
    private long visits;

    private Pair(Class<?> actionType) {
      super(actionType);
    }
  }

  private final Class<?> elementType;

  /** Open addressing, at most a quarter full. Replaced, never changed, under this monitor. */
  private volatile @Nullable Pair[] pairs = new Pair[1];

  private LoopCache(Class<?> elementType) {
    this.elementType = elementType;
  }

  static LoopCache of(Class<?> elementType) {
    return outlivesLibrary(elementType)
        ? OF_OUTLIVING_CLASSES.computeIfAbsent(elementType, LoopCache::new)
        : OF_OTHER_CLASSES.get(elementType);
  }

  private static boolean outlivesLibrary(Class<?> type) {
    ClassLoader theirs = type.getClassLoader();
    ClassLoader ancestor = LoopCache.class.getClassLoader();
    while (ancestor != null) {
      ancestor = ancestor.getParent();
      if (ancestor == theirs) {
        return true;
      }
    }
    return false;
  }

  /** Returns the loop for an action that is about to visit some elements. */
  Loop loopFor(Object action, int visits) {
    Class<?> actionType = action.getClass();
    Pair pair = find(pairs, actionType);
    Loop loop = pair == null ? null : pair.loop;
    return loop != null ? loop : warm(pair == null ? register(actionType) : pair, visits);
  }

  private static @Nullable Pair find(@Nullable Pair[] table, Class<?> actionType) {
    return table[slotOf(table, actionType)];
  }

  private static int slotOf(@Nullable Pair[] table, Class<?> actionType) {
    int mask = table.length - 1;
    for (int slot = actionType.hashCode() & mask; ; slot = (slot + 1) & mask) {
      Pair pair = table[slot];
      if (pair == null || pair.refersTo(actionType)) {
        return slot;
      }
    }
  }

  private Loop warm(Pair pair, int visits) {
    pair.visits += visits;
    if (pair.visits >= HOT) {
      pair.visits = -BACK_OFF;
      Specializer.specialize(pair, elementType);
    }
    Loop loop = pair.loop;
    return loop == null ? Specializer.PLAIN : loop;
  }

  private synchronized Pair register(Class<?> actionType) {
    Pair known = find(pairs, actionType);
    if (known != null) {
      return known;
    }
    Pair added = new Pair(actionType);
    List<Pair> all = new ArrayList<>(List.of(added));
    Arrays.stream(pairs).filter(pair -> pair != null && !pair.refersTo(null)).forEach(all::add);
    @Nullable Pair[] table = new Pair[Integer.highestOneBit(all.size()) * 8];
    for (Pair pair : all) {
      Class<?> type = pair.get();
      if (type != null) {
        table[slotOf(table, type)] = pair;
      }
    }
    pairs = table;
    return added;
  }
}
