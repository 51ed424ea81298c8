package io.polyhold.internal.classifier.loop;

import io.polyhold.internal.classifier.storage.ColumnStorage;
import io.polyhold.internal.classifier.storage.RecordLayout;
import io.polyhold.internal.classifier.storage.Storage;
import io.polyhold.internal.element.ClassCache;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The loops of one element class in one kind of storage, for all classifiers and threads. Lookups
 * take no lock.
 *
 * <p>A loop refers to its element class and to this library, but not to the key of its {@linkplain
 * LoopSlot slot}, which may belong to a class loader that is unloaded sooner.
 */
public final class LoopCache {
  private static final ClassCache<LoopCache> OF_REFERENCES =
      new ClassCache<>(type -> new LoopCache(new SegmentAccess(type, null, false)));

  private static final ClassCache<Map<RecordLayout, LoopCache>> OF_COLUMNS =
      new ClassCache<>(type -> new ConcurrentHashMap<>());

  private static final AtomicInteger IDS = new AtomicInteger();

  /** A positive number that lets a slot of another cache name this one, without referring to it. */
  final int id = IDS.incrementAndGet();

  final SegmentAccess access;

  /** Null until it is first asked for. */
  private volatile @Nullable LoopCache indirect;

  /**
   * A hash table with open addressing, at most a quarter full. A writer holds this cache's monitor
   * and replaces the whole array, so readers need no lock.
   */
  private volatile @Nullable LoopSlot[] slots = new LoopSlot[1];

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

  /** Returns the loop for a run of an action that is about to visit some elements. */
  public Loop loopFor(Object action, int visits) {
    Loop loop = slotOf(action.getClass(), 0).loopFrom(Specializer.LOOPS, access, visits);
    return loop == null ? Specializer.PLAIN : loop;
  }

  /** Returns a factory's loop for such a run, or null if it has none. */
  public <L> @Nullable L loopFrom(LoopFactory<L> factory, int visits) {
    return slotOf(factory, 0).loopFrom(factory, access, visits);
  }

  /** Returns the slot of a key, which this cache keeps for as long as the key lives. */
  public LoopSlot slotOf(Object key, int variant) {
    @Nullable LoopSlot[] table = slots;
    LoopSlot slot = table[indexOf(table, key, variant)];
    return slot != null ? slot : register(key, variant);
  }

  private static int indexOf(@Nullable LoopSlot[] table, Object key, int variant) {
    int mask = table.length - 1;
    for (int i = (System.identityHashCode(key) + variant) & mask; ; i = (i + 1) & mask) {
      LoopSlot slot = table[i];
      if (slot == null || (slot.refersTo(key) && slot.variant == variant)) {
        return i;
      }
    }
  }

  private synchronized LoopSlot register(Object key, int variant) {
    LoopSlot known = slots[indexOf(slots, key, variant)];
    if (known != null) {
      return known;
    }
    LoopSlot added = new LoopSlot(key, variant);
    List<LoopSlot> all = new ArrayList<>(List.of(added));
    Arrays.stream(slots).filter(slot -> slot != null && !slot.refersTo(null)).forEach(all::add);
    @Nullable LoopSlot[] table = new LoopSlot[Integer.highestOneBit(all.size()) * 8];
    for (LoopSlot slot : all) {
      Object live = slot.get();
      if (live != null) {
        table[indexOf(table, live, slot.variant)] = slot;
      }
    }
    slots = table;
    return added;
  }
}
