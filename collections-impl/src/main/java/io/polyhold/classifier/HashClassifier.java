package io.polyhold.classifier;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Handlers;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.internal.rich.RichMap;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.internal.view.AbstractMapView;
import io.polyhold.internal.view.Heirs;
import io.polyhold.internal.view.Keys;
import io.polyhold.internal.view.MapOwner;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.api.map.MutableMap;

/**
 * An entity store: a hash map whose {@link #values} loop as fast as an {@link ArrayClassifier}.
 * Lookup, insertion and removal by key take constant time. Keys, values and entries all iterate
 * segment by segment. It rejects null keys and values, is not thread-safe, and follows the
 * {@linkplain io.polyhold.api ownership rule}.
 *
 * <p>An entry takes more memory than in a {@link HashMap}, and longer to insert and remove, so use
 * {@code OwningHashMap} if you seldom loop.
 *
 * @param <K> the type of the keys
 * @param <B> the base type of the values
 */
@SuppressWarnings("exports")
public final class HashClassifier<K, B> extends AbstractMapView<K, B>
    implements KeyedClassifier<K, B>, MapOwner<K, B>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private transient KeyedStore<K, B> store;
  private transient ClassifiedView<B> values;

  /** Creates an empty store with the standard handlers. */
  public HashClassifier() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty store with these handlers. */
  public HashClassifier(Handlers handlers) {
    open(handlers);
  }

  /** Creates a store that takes ownership of the values, as {@code putAll} does. */
  public HashClassifier(Map<? extends K, ? extends B> entries) {
    this();
    putAll(entries);
  }

  private void open(Handlers handlers) {
    store = new KeyedStore<>();
    own(handlers);
    values = AbstractClassifiedView.over(store.values(), ownership());
  }

  @Override
  protected Map<K, B> store() {
    return store;
  }

  @Override
  protected Heirs heirs() {
    return AbstractClassifiedView.HEIRS;
  }

  @Override
  protected Iterable<Entry<K, B>> stableEntries() {
    return new ArrayList<>(store.entrySet());
  }

  @Override
  public ClassifiedView<B> values() {
    return values;
  }

  @Override
  public void reserve(Class<? extends B> exactClass, int capacity) {
    ownership().checkCanGrow();
    store.table.reserve(exactClass, capacity);
  }

  @Override
  public void trimToSize() {
    ownership().checkCanResize();
    store.table.trimToSize();
  }

  @Override
  public MutableMap<K, B> asRich() {
    return new RichMap<>(this);
  }

  @Override
  public void compact() {
    copies().compact(ownership());
  }

  @Override
  @CheckReturnValue
  public HashClassifier<K, B> copy() {
    HashClassifier<K, B> copy = new HashClassifier<>(handlers());
    copies()
        .fill(
            this,
            copy,
            (segment, copies) -> {
              copy.store.table.reserve(segment.type, copies.length);
              copy.adoptCopies(asValues(copies), Keys.inOrder(store.keysIn(segment)));
            });
    return copy;
  }

  @SuppressWarnings("unchecked") // They are copies of values.
  private List<B> asValues(Object[] copies) {
    return (List<B>) Arrays.asList(copies);
  }

  private SegmentCopies copies() {
    return new SegmentCopies(
        store.table, handlers(), (segment, index) -> "key " + store.keysIn(segment).get(index));
  }

  @Override
  public void close() {
    try {
      MapOwner.super.close();
    } finally {
      if (isClosed()) {
        store.table.trimToSize();
      }
    }
  }

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the size, and each key and value, segment by
   *     segment
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeHeader(out, handlers());
    SerialForm.writeEntries(out, store.keySet(), store.values());
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    open(SerialForm.readHeader(in));
    SerialForm.readEntries(in, this);
  }
}
