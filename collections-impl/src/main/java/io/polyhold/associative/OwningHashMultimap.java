package io.polyhold.associative;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.internal.bulk.KeyFunction;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An owning multimap with its keys in first-seen order: a {@link LinkedHashMap} of array lists, and
 * their costs. It rejects null keys and values, is not thread-safe, and follows the {@linkplain
 * io.polyhold.api ownership rule}.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@SuppressWarnings("exports")
public final class OwningHashMultimap<K, V> extends AbstractOwningMultimap<K, V>
    implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** Creates an empty multimap with the standard handlers. */
  public OwningHashMultimap() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty multimap with these handlers. */
  public OwningHashMultimap(Handlers handlers) {
    open(new LinkedHashMap<>(), handlers);
  }

  @Override
  Map<K, List<V>> newPlainMap() {
    return new LinkedHashMap<>();
  }

  @Override
  @CheckReturnValue
  public OwningHashMultimap<K, V> copy() {
    return copyInto(new OwningHashMultimap<>(handlers()));
  }

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the number of values, and each one after its key,
   *     in order
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeHeader(out, handlers());
    SerialForm.writeEntries(out, KeyFunction.of(this), values());
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    open(new LinkedHashMap<>(), SerialForm.readHeader(in));
    SerialForm.readEntries(in, this, this::adoptAll, null);
  }
}
