package io.polyhold.classifier;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Classifier;
import io.polyhold.api.Handlers;
import io.polyhold.internal.serial.PackedForm;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;

/**
 * An owning collection of mixed objects that is fast to loop over: one array per exact class, and a
 * loop compiled for each hot pair of class and action. It rejects null, is not thread-safe, and
 * follows the {@linkplain io.polyhold.api ownership rule}.
 *
 * <p>{@code add} takes amortized constant time, and {@code contains} and {@code remove} linear
 * time. It does not help if you need the insertion order across classes, loop with {@code for}, or
 * do so much work per element that the call hardly matters. For removal by key, use {@link
 * HashClassifier}. How fast it loops depends on where the collector has put the elements; for
 * records, {@link PackedClassifier} is faster and does not.
 *
 * <p>With {@code -Dpolyhold.specialize=false}, or where classes cannot be defined at run time, all
 * traversals use one plain loop, with the same results.
 *
 * @param <B> the base type of the elements
 */
@SuppressWarnings("exports")
public final class ArrayClassifier<B> extends AbstractClassifier<B>
    implements Classifier<B>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** Creates an empty classifier with the standard handlers. */
  public ArrayClassifier() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty classifier with these handlers. */
  public ArrayClassifier(Handlers handlers) {
    open(handlers, /* packing= */ false);
  }

  /** Creates a classifier that takes ownership of the elements, as {@code addAll} does. */
  public ArrayClassifier(Collection<? extends B> elements) {
    this();
    addAll(elements);
  }

  @Override
  @CheckReturnValue
  public ArrayClassifier<B> copy() {
    return copySegmentsInto(new ArrayClassifier<>(handlers()));
  }

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the order of the segments if one is empty, the
   *     size, and the elements segment by segment
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    PackedForm.write(out, this, range(), ArrayClassifier::new);
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    PackedForm form = PackedForm.readHeader(in);
    open(form.handlers(), /* packing= */ false);
    form.readElements(this, range().table);
  }
}
