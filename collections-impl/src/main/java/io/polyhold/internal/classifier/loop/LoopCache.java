package io.polyhold.internal.classifier.loop;

import io.polyhold.internal.classifier.storage.ColumnStorage;
import io.polyhold.internal.classifier.storage.RecordLayout;
import io.polyhold.internal.classifier.storage.Storage;
import io.polyhold.internal.element.ClassCache;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The loops of one element class in one kind of storage, for all classifiers and threads. A loop's
 * key is the class of its action, or else the {@link LoopFactory} that defined it.
 *
 * <p>A loop refers to its element class and to this library, but not to its key, which is held
 * weakly. Lookups take no lock. Every race is benign: at worst an action runs on the plain loop
 * once more.
 */
public final class LoopCache {
  /**
   * The number of element visits after which a {@link Pair} is <i>hot</i>, and gets a loop of its
   * own. Defining and compiling a loop costs milliseconds.
   */
  public static final int HOT = 10_000;

  /** The further visits before a pair that was refused a loop asks again. */
  private static final int BACK_OFF = 10_000_000;

  /** The loops that do not know their element class, and so serve any segment. */
  public static final LoopCache OF_ANY_CLASS = new LoopCache(SegmentAccess.ANY);

  private static final ClassCache<LoopCache> OF_REFERENCES =
      new ClassCache<>(type -> new LoopCache(new SegmentAccess(type, null, false)));

  private static final ClassCache<Map<RecordLayout, LoopCache>> OF_COLUMNS =
      new ClassCache<>(type -> new ConcurrentHashMap<>());

  /**
   * The pair of this cache's element class and one key, with the pair's visit count and its loop,
   * if it has one yet.
   */
  static final class Pair extends WeakReference<Object> {
    @Nullable Object loop;
    private long visits;

    private Pair(Object key) {
      super(key);
    }
  }

  private final SegmentAccess access;

  /** Null until it is first asked for. */
  private volatile @Nullable LoopCache indirect;

  /**
   * A hash table with open addressing, at most a quarter full. A writer holds this cache's monitor
   * and replaces the whole array, so readers need no lock.
   */
  private volatile @Nullable Pair[] pairs = new Pair[1];

  private LoopCache(SegmentAccess access) {
    this.access = access;
  }

  /** Returns the cache for references to a class. */
  public static LoopCache of(Class<?> elementType) {
    return OF_REFERENCES.get(elementType);
  }

  /** Returns the cache for a class as a storage holds it: by reference, or in columns. */
  static LoopCache of(Class<?> elementType, Storage storage) {
    return storage instanceof ColumnStorage columns
        ? OF_COLUMNS
            .get(elementType)
            .computeIfAbsent(
                columns.layout,
                layout -> new LoopCache(new SegmentAccess(elementType, layout.codec, false)))
        : of(elementType);
  }

  /** Returns the cache for the same class and storage, where slots differ from indexes. */
  LoopCache indirect() {
    LoopCache known = indirect;
    if (known == null) {
      known = new LoopCache(new SegmentAccess(access.type, access.codec, true));
      indirect = known;
    }
    return known;
  }

  /** Returns the loop for an action that is about to visit some elements. */
  public Loop loopFor(Object action, int visits) {
    Object loop = lookUp(action.getClass(), Specializer.TEMPLATE_COPIES, visits);
    return loop == null ? Specializer.PLAIN : (Loop) loop;
  }

  /**
   * Returns a factory's loop, which is about to visit some elements, or null if it has none yet.
   */
  @SuppressWarnings("unchecked") // Under this key there is only what this factory has defined.
  public <L> @Nullable L loopFrom(LoopFactory<L> factory, int visits) {
    return (L) lookUp(factory, factory, visits);
  }

  private @Nullable Object lookUp(Object key, LoopFactory<?> factory, int visits) {
    Pair pair = find(pairs, key);
    Object loop = pair == null ? null : pair.loop;
    return loop != null ? loop : countVisits(pair == null ? register(key) : pair, factory, visits);
  }

  private static @Nullable Pair find(@Nullable Pair[] table, Object key) {
    return table[slotOf(table, key)];
  }

  private static int slotOf(@Nullable Pair[] table, Object key) {
    int mask = table.length - 1;
    for (int slot = System.identityHashCode(key) & mask; ; slot = (slot + 1) & mask) {
      Pair pair = table[slot];
      if (pair == null || pair.refersTo(key)) {
        return slot;
      }
    }
  }

  private @Nullable Object countVisits(Pair pair, LoopFactory<?> factory, int visits) {
    pair.visits += visits;
    if (pair.visits >= HOT) {
      pair.visits = -BACK_OFF;
      Specializer.specialize(pair, factory, access);
    }
    return pair.loop;
  }

  private synchronized Pair register(Object key) {
    Pair known = find(pairs, key);
    if (known != null) {
      return known;
    }
    Pair added = new Pair(key);
    List<Pair> all = new ArrayList<>(List.of(added));
    Arrays.stream(pairs).filter(pair -> pair != null && !pair.refersTo(null)).forEach(all::add);
    @Nullable Pair[] table = new Pair[Integer.highestOneBit(all.size()) * 8];
    for (Pair pair : all) {
      Object live = pair.get();
      if (live != null) {
        table[slotOf(table, live)] = pair;
      }
    }
    pairs = table;
    return added;
  }
}
