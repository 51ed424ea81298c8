package io.polyhold.classifier;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Classifier;
import io.polyhold.api.Flat;
import io.polyhold.api.Handlers;
import io.polyhold.api.Relinkable;
import io.polyhold.internal.serial.PackedForm;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;

/**
 * A classifier that stores records by value, in one array per component. Its loops read memory in
 * order, wherever the collector has been, and allocate nothing if the JIT can inline the action. It
 * rejects null, is not thread-safe, and follows the {@linkplain io.polyhold.api ownership rule}.
 *
 * <pre>{@code
 * Classifier<Body> bodies = new PackedClassifier<>();
 * bodies.add(new Rock(1, 0, 2));
 * bodies.replaceAll(body -> body.moved(dt));
 * double total = bodies.sumOfDouble(Body::energy);
 * }</pre>
 *
 * <p>Any object may be added. These are kept by reference, as in an {@link ArrayClassifier}: other
 * classes, and records that are disposable, {@link Relinkable}, copied by a copier of their own, or
 * in a package that their module hides. {@link #isPacked} tells which is which, and {@link
 * #explain} tells why. A component that is itself a record is stored as a reference, unless it is
 * marked {@link Flat}.
 *
 * <p>What you read equals what you stored, component for component: the same bits and the same
 * references, apart from flat components. If a record's constructor or accessor would alter a
 * value, or the rebuilt record would not be equal to it, its whole class changes to references when
 * that element arrives.
 *
 * <p>A packed element has no identity. Each read may build a new instance, so <b>its constructor
 * may run on any read or write</b>, and must give the same answer each time: beware of one that
 * validates the state of a mutable component. {@code releaseInstance} compares it with {@code
 * equals}.
 *
 * <p>Costs are an {@code ArrayClassifier}'s, except that {@code copy} copies arrays where no
 * component is mutable. Prefer that class if you mostly loop over all elements with {@code for}, or
 * keep the elements that you visit, since each such read allocates.
 *
 * @param <B> the base type of the elements
 */
@SuppressWarnings("exports")
public final class PackedClassifier<B> extends AbstractClassifier<B>
    implements Classifier<B>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** Creates an empty classifier with the standard handlers. */
  public PackedClassifier() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty classifier with these handlers. */
  public PackedClassifier(Handlers handlers) {
    open(handlers, /* packing= */ true);
  }

  /** Creates a classifier that takes ownership of the elements, as {@code addAll} does. */
  public PackedClassifier(Collection<? extends B> elements) {
    this();
    addAll(elements);
  }

  /**
   * Returns whether this classifier stores a class in columns. For a class that it has not seen,
   * returns whether it would begin to.
   */
  public boolean isPacked(Class<?> exactClass) {
    return range().table.isPacked(requireNonNull(exactClass, "exactClass"));
  }

  @Override
  @CheckReturnValue
  public PackedClassifier<B> copy() {
    return copySegmentsInto(new PackedClassifier<>(handlers()));
  }

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the order of the segments if one is empty, the
   *     size, and the elements segment by segment, with packed records as their columns
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    PackedForm.write(out, this, range(), PackedClassifier::new);
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    PackedForm form = PackedForm.readHeader(in);
    open(form.handlers(), /* packing= */ true);
    form.readElements(this, range().table);
  }
}
