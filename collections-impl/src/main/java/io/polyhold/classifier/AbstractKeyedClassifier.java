package io.polyhold.classifier;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.ClassifiedView;
import io.polyhold.api.DeferredChanges;
import io.polyhold.api.Handlers;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.api.Segment;
import io.polyhold.internal.bulk.KeyedCopy;
import io.polyhold.internal.bulk.Selection;
import io.polyhold.internal.classifier.segment.EntryReplacer;
import io.polyhold.internal.classifier.segment.KeyedStore;
import io.polyhold.internal.classifier.segment.Replacer;
import io.polyhold.internal.classifier.segment.SegmentCopies;
import io.polyhold.internal.classifier.segment.SegmentRuns;
import io.polyhold.internal.classifier.segment.SegmentTable;
import io.polyhold.internal.copy.CopyScope;
import io.polyhold.internal.copy.RootCopies;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.iterator.OwnedEntry;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.rich.RichMap;
import io.polyhold.internal.unsealed.Views;
import io.polyhold.internal.view.AbstractMapView;
import io.polyhold.internal.view.MapOwner;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.eclipse.collections.api.map.MutableMap;
import org.jspecify.annotations.Nullable;

/**
 * The entity store, whichever way it stores its values.
 *
 * @hidden
 */
@SuppressWarnings("exports")
public abstract non-sealed class AbstractKeyedClassifier<K, B> extends AbstractMapView<K, B>
    implements KeyedClassifier<K, B>, MapOwner<K, B> {
  private KeyedStore<K, B> store;
  private ClassifiedView<B> values;
  private Replacer replacer;

  /** A subclass calls {@link #open} when it is constructed or deserialized. */
  @SuppressWarnings("NullAway.Init")
  AbstractKeyedClassifier() {}

  final void open(Handlers handlers, boolean packing) {
    store = new KeyedStore<>(packing ? handlers : null);
    own(handlers);
    values =
        new SegmentRangeView<>(
            store.values(), ownership(), Origin.of(this, AbstractKeyedClassifier::values));
    replacer = new Replacer(store.values(), ownership());
  }

  // These four do not read a packed value, which needs no disposal and may have become unreadable.

  private boolean hasPacked(K key) {
    return store.table.packs() && ownership().locked(() -> store.hasPacked(key));
  }

  final boolean insertIfAbsent(K key, B value) {
    ownership().admit(value);
    Elements.requireKey(key);
    boolean inserted = ownership().locked(() -> store.insertIfAbsent(key, value));
    if (inserted) {
      ownership().entered(value);
    }
    return inserted;
  }

  final boolean eraseIfPacked(@Nullable Object key) {
    return store.table.packs() && ownership().locked(() -> store.removeIfPacked(key));
  }

  final boolean overwriteIfPacked(K key, B value) {
    if (!store.table.packs()) {
      return false;
    }
    ownership().admit(value);
    boolean done = ownership().locked(() -> store.replaceIfPacked(key, value));
    if (done) {
      ownership().entered(value);
    }
    return done;
  }

  final KeyedStore<K, B> keyedStore() {
    return store;
  }

  final SegmentTable table() {
    return store.table;
  }

  @Override
  protected Map<K, B> store() {
    return store;
  }

  @Override
  protected OwnerFactory newOwners() {
    return AbstractClassifiedView.NEW_OWNERS;
  }

  // These two repeat the inherited methods, whose code for all kinds of map is too large to inline.

  @Override
  public @Nullable B get(@Nullable Object key) {
    return store.get(key);
  }

  @Override
  @CheckReturnValue
  public @Nullable B remove(@Nullable Object key) {
    B removed = ownership().<@Nullable B>locked(() -> store.remove(key));
    if (removed != null) {
      ownership().handedOver(removed);
    }
    return removed;
  }

  @Override
  public void overwrite(K key, B value) {
    if (!overwriteIfPacked(key, value)) {
      super.overwrite(key, value);
    }
  }

  @Override
  public boolean adopt(K key, B value) {
    return ownership().adopt(value, () -> insertIfAbsent(key, value));
  }

  @Override
  public boolean putCopy(K key, B original) {
    if (!hasPacked(key)) {
      return MapOwner.super.putCopy(key, original);
    }
    ownership().checkCanGrow();
    ownership().checkElement(original);
    B copy = RootCopies.copyOne(original, handlers());
    ownership().adopt(copy, () -> overwriteIfPacked(key, copy));
    return false;
  }

  @Override
  protected Spliterator<K> keySpliterator() {
    return Spliterators.spliterator(keySet(), Spliterator.DISTINCT | Spliterator.ORDERED);
  }

  @Override
  public ClassifiedView<B> values() {
    return values;
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super B> action) {
    store.forEach(action);
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super B, ? extends B> function) {
    EntryReplacer.replaceAll(store, ownership(), function);
  }

  @Override
  protected boolean removeEntriesIf(Predicate<? super Entry<K, B>> which) {
    Ownership ownership = ownership();
    BiFunction<K, B, OwnedEntry<K, B>> entries =
        (key, value) -> new OwnedEntry<>(this, ownership, key, value, null);
    return Selection.disposeAt(store.values(), ownership, () -> store.select(entries, which)) > 0;
  }

  @Override
  public void replaceValues(UnaryOperator<B> operator) {
    replacer.replaceAll(operator);
  }

  @Override
  public void parallelReplaceValues(UnaryOperator<B> operator) {
    replacer.replaceAllInParallel(operator);
  }

  @Override
  public <T extends B> Segment<T> segment(Class<T> exactClass) {
    return ClassifierSegment.of(
        exactClass,
        store.table,
        ownership(),
        true,
        Origin.of(this, copy -> copy.segment(exactClass)));
  }

  @Override
  @CheckReturnValue
  public DeferredChanges<K, B> defer() {
    ownership().checkOpen();
    return new ChangeQueue<>(this, ownership());
  }

  @Override
  public void reserve(Class<? extends B> exactClass, int capacity) {
    ownership().checkCanGrow();
    store.table.reserve(exactClass, capacity);
  }

  @Override
  public void trimToSize() {
    ownership().checkCanResize();
    store.trimToSize();
  }

  @Override
  public MutableMap<K, B> asRich() {
    return Views.guarded(() -> new RichMap<>(this));
  }

  @Override
  public void compact() {
    copies().compact(ownership(), replacer, () -> new DeepCopy(this, copies().asWholeRuns()));
  }

  /** Fills an empty store with the keys and with copies of the values. */
  final <C extends AbstractKeyedClassifier<K, B>> C copySegmentsInto(C copy) {
    AbstractKeyedClassifier<K, B> target = copy;
    target.ownership().learnFrom(ownership());
    SegmentCopies copies = copies();
    if (!copies.isOrdinary()) {
      return copyByElement(copy, copies);
    }
    target.store.copyKeysOf(store);
    copies.fill(this, copy, target.table(), target.ownership(), KeyedStore::copyEntries);
    return copy;
  }

  /** Stands apart so that the caller's frame is small, since nested classifiers recurse there. */
  private <C extends AbstractKeyedClassifier<K, B>> C copyByElement(C copy, SegmentCopies copies) {
    AbstractKeyedClassifier<K, B> target = copy;
    return copies.keepClasses()
        ? CopyScope.copyDeep(new DeepCopy(target, copies.asRuns()))
        : copyInto(copy);
  }

  private SegmentCopies copies() {
    return new SegmentCopies(
        store.table, handlers(), (segment, index) -> "key " + store.keyAt(segment, index));
  }

  @Override
  public void close() {
    try {
      MapOwner.super.close();
    } finally {
      if (isClosed()) {
        store.trimToSize();
      }
    }
  }

  private final class DeepCopy extends KeyedCopy<K, B> {
    private final AbstractKeyedClassifier<K, B> target;
    private final SegmentRuns runs;

    DeepCopy(AbstractKeyedClassifier<K, B> target, SegmentRuns runs) {
      super(asSide(), target.asSide());
      this.target = target;
      this.runs = runs;
    }

    @Override
    protected Object[] elements() {
      return runs.elements();
    }

    @Override
    protected int[] runs() {
      return runs.lengths();
    }

    @Override
    protected String positionOf(int element) {
      return runs.positionOf(element);
    }

    /** It is quickest to copy the index as it is, and few keys need more. */
    @Override
    protected void fill(List<Object> keys, List<Object> elements, boolean sameKeys) {
      target.store.copyKeysOf(store);
      runs.fill(target.table(), elements, target.ownership(), KeyedStore::copyEntries);
      if (!sameKeys) {
        refill(typed(keys), UnaryOperator.identity());
      }
    }
  }
}
