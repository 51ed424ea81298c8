package io.polyhold.internal.classifier.loop;

import io.polyhold.internal.classifier.storage.ColumnStorage;
import io.polyhold.internal.classifier.storage.RecordLayout;
import io.polyhold.internal.classifier.storage.Storage;
import io.polyhold.internal.element.ClassCache;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The loops of one element class in one kind of storage, by action class, for all classifiers and
 * threads.
 *
 * <p>A loop refers to its element class and to this library, but not to its action's class, which
 * is held weakly. Lookups take no lock. Every race is benign: at worst a loop runs plain once more.
 */
public final class LoopCache {
  /** The visits that make a pair hot. Defining and compiling a loop costs milliseconds. */
  public static final int HOT = 10_000;

  /** The further visits before a pair that was refused a loop asks again. */
  private static final int BACK_OFF = 10_000_000;

  private static final ClassCache<LoopCache> OF_REFERENCES =
      new ClassCache<>(type -> new LoopCache(type, null));

  private static final ClassCache<LoopCache> OF_COLUMNS =
      new ClassCache<>(type -> new LoopCache(type, RecordLayout.of(type).codec));

  /** An action class, with what is known of it on this element class. */
  static final class Pair extends WeakReference<Class<?>> {
    @Nullable Loop loop;
    private long visits;

    private Pair(Class<?> actionType) {
      super(actionType);
    }
  }

  private final Class<?> elementType;
  private final @Nullable Class<?> codecType;

  /** Open addressing, at most a quarter full. Replaced, never changed, under this monitor. */
  private volatile @Nullable Pair[] pairs = new Pair[1];

  /** Creates the cache for a record's columns, or for references if it has no codec. */
  private LoopCache(Class<?> elementType, @Nullable Class<?> codecType) {
    this.elementType = elementType;
    this.codecType = codecType;
  }

  /** Returns the cache for references to a class. */
  public static LoopCache of(Class<?> elementType) {
    return OF_REFERENCES.get(elementType);
  }

  /** Returns the cache for a class in a storage's kind. */
  static LoopCache of(Class<?> elementType, Storage storage) {
    return (storage instanceof ColumnStorage ? OF_COLUMNS : OF_REFERENCES).get(elementType);
  }

  /** Returns the loop for an action that is about to visit some elements. */
  public Loop loopFor(Object action, int visits) {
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
      Specializer.specialize(pair, elementType, codecType);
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
