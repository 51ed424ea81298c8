package io.polyhold.classifier;

import static java.util.Objects.requireNonNull;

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
import org.jspecify.annotations.Nullable;

/**
 * An entity store that keeps records by value: a {@link HashClassifier} whose values are stored,
 * and loop as fast, as those of a {@link PackedClassifier}. See there for which classes are packed
 * and what follows from it. Each {@code get} of a packed value runs its constructor.
 *
 * @param <K> the type of the keys
 * @param <B> the base type of the values
 */
@SuppressWarnings("exports")
public final class PackedHashClassifier<K, B> extends AbstractKeyedClassifier<K, B>
    implements KeyedClassifier<K, B>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** Creates an empty store with the standard handlers. */
  public PackedHashClassifier() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty store with these handlers. */
  public PackedHashClassifier(Handlers handlers) {
    open(handlers, /* packing= */ true);
  }

  /** Creates a store that takes ownership of the values, as {@code putAll} does. */
  public PackedHashClassifier(Map<? extends K, ? extends B> entries) {
    this();
    putAll(entries);
  }

  /** Returns whether a class is stored in columns, as {@link PackedClassifier#isPacked} does. */
  public boolean isPacked(Class<?> exactClass) {
    return table().isPacked(requireNonNull(exactClass, "exactClass"));
  }

  /** Removes a key and disposes its value. A packed value's constructor does not run. */
  @Override
  public boolean erase(@Nullable Object key) {
    return eraseIfPacked(key) || super.erase(key);
  }

  @Override
  @CheckReturnValue
  public PackedHashClassifier<K, B> copy() {
    return copySegmentsInto(new PackedHashClassifier<>(handlers()));
  }

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the order of the segments if one is empty, the
   *     size, and each key and value, segment by segment, with packed records as their columns
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    PackedForm.write(out, this, keyedStore(), PackedHashClassifier::new);
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    PackedForm form = PackedForm.readHeader(in);
    open(form.handlers(), /* packing= */ true);
    form.readEntries(this, keyedStore());
  }
}
