package io.polyhold.classifier;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.internal.serial.PackedForm;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Map;

/**
 * An entity store: a hash map whose {@link #values} loop as fast as an {@link ArrayClassifier}.
 * Lookup, insertion and removal by key take constant time. Keys, values and entries all iterate
 * segment by segment. It rejects null keys and values, is not thread-safe, and follows the
 * {@linkplain io.polyhold.api ownership rule}.
 *
 * <p>It does not keep the insertion order, so use {@code OwningHashMap} if you seldom loop. For
 * records, {@link PackedHashClassifier} loops faster.
 *
 * @param <K> the type of the keys
 * @param <B> the base type of the values
 */
@SuppressWarnings("exports")
public final class HashClassifier<K, B> extends AbstractKeyedClassifier<K, B>
    implements KeyedClassifier<K, B>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** Creates an empty store with the standard handlers. */
  public HashClassifier() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty store with these handlers. */
  public HashClassifier(Handlers handlers) {
    open(handlers, /* packing= */ false);
  }

  /** Creates a store that takes ownership of the values, as {@code putAll} does. */
  public HashClassifier(Map<? extends K, ? extends B> entries) {
    this();
    putAll(entries);
  }

  @Override
  @CheckReturnValue
  public HashClassifier<K, B> copy() {
    return copySegmentsInto(new HashClassifier<>(handlers()));
  }

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the order of the segments if one is empty, the
   *     size, and each key and value, segment by segment
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    PackedForm.write(out, this, keyedStore(), HashClassifier::new);
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    PackedForm form = PackedForm.readHeader(in);
    open(form.handlers(), /* packing= */ false);
    form.readEntries(this, keyedStore());
  }
}
