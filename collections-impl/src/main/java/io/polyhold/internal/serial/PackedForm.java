package io.polyhold.internal.serial;

import io.polyhold.api.Handlers;
import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningMap;
import io.polyhold.internal.classifier.list.PackedList;
import io.polyhold.internal.classifier.segment.KeyedStore;
import io.polyhold.internal.classifier.segment.SegmentRange;
import io.polyhold.internal.classifier.segment.SegmentTable;
import io.polyhold.internal.copy.RuleHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The serialized form of the classifiers and the packed list. For a classifier, that is format 2 if
 * any segment can be written as columns, and otherwise the {@linkplain SerialForm format 1} of all
 * containers.
 *
 * <p>Both formats begin with the version, the handlers and the size. In format 2 each segment then
 * has a {@code byte} for its kind and an {@code int} for its size. A segment of objects goes on as
 * in format 1. A segment of columns has its record's class and {@link RecordSchema}, and then its
 * records in groups of {@link #GROUP_SIZE}, of which the last may be smaller. A group is:
 *
 * <ol>
 *   <li>the values of each primitive column, as {@code DataOutput} has them; or, if there is no
 *       such column, a zero {@code byte} per record, so that no record is free;
 *   <li>if there are keys or references, a {@link Parcel} with each record's key and references;
 *   <li>the record's class again, at which a stream's filter can check its limits.
 * </ol>
 *
 * <p>The groups let both sides work through one small buffer, and let the reader allocate only for
 * records whose bytes have arrived.
 *
 * <p>A packed list with columns has format 3. That is format 2, in which each segment has its
 * elements in list order, followed by the {@link ListOrder}.
 *
 * <p>A classifier with an empty segment has format 4. That is format 2 with the {@link
 * SegmentOrder} before the size.
 */
public final class PackedForm {
  private static final int VERSION = 2;
  private static final int LIST_VERSION = 3;
  private static final int ORDERED_VERSION = 4;
  static final int GROUP_SIZE = 1024;

  // The kinds of segment.
  static final int OBJECTS = 0;
  static final int COLUMNS = 1;

  private final ObjectInputStream in;
  private final int version;
  private final Handlers handlers;

  private PackedForm(ObjectInputStream in, int version, Handlers handlers) {
    this.in = in;
    this.version = version;
    this.handlers = handlers;
  }

  /** Writes a classifier. The supplier makes empty ones of its class, to carry parcels. */
  public static void write(
      ObjectOutputStream out,
      OwningCollection<?> classifier,
      SegmentRange<?> elements,
      Supplier<Object> carriers)
      throws IOException {
    if (!writeClassifier(out, classifier, classifier.handlers(), elements.table, null, carriers)) {
      SerialForm.writeElements(out, elements);
    }
  }

  /** Writes an entity store. The supplier makes empty ones of its class, to carry parcels. */
  public static void write(
      ObjectOutputStream out,
      OwningMap<?, ?> map,
      KeyedStore<?, ?> store,
      Supplier<Object> carriers)
      throws IOException {
    if (!writeClassifier(out, map, map.handlers(), store.table, store, carriers)) {
      SerialForm.writeEntries(out, store.keySet(), store.values());
    }
  }

  /** Writes a list. The supplier makes empty ones of its class, to carry parcels. */
  public static void write(
      ObjectOutputStream out,
      OwningCollection<?> list,
      PackedList<?> store,
      Supplier<Object> carriers)
      throws IOException {
    if (Parcel.writeIfCarrier(list, out)) {
      return;
    }
    PackedList<?> tidy = store.tidied(list.handlers());
    SegmentWriter segments = new SegmentWriter(out, tidy.table, null, carriers);
    if (writeUnlessFormat1(out, LIST_VERSION, list.handlers(), segments)) {
      ListOrder.write(out, tidy);
    } else {
      SerialForm.writeElements(out, store);
    }
  }

  // These two return false if they have written only the header of format 1.

  private static boolean writeClassifier(
      ObjectOutputStream out,
      Object container,
      Handlers handlers,
      SegmentTable table,
      @Nullable KeyedStore<?, ?> keys,
      Supplier<Object> carriers)
      throws IOException {
    if (Parcel.writeIfCarrier(container, out)) {
      return true;
    }
    SegmentWriter segments = new SegmentWriter(out, table, keys, carriers);
    List<Class<?>> order = SegmentOrder.of(table);
    if (order.isEmpty()) {
      return writeUnlessFormat1(out, VERSION, handlers, segments);
    }
    SerialForm.writeHeader(out, ORDERED_VERSION, handlers);
    SegmentOrder.write(out, order, carriers);
    segments.write();
    return true;
  }

  private static boolean writeUnlessFormat1(
      ObjectOutputStream out, int version, Handlers handlers, SegmentWriter segments)
      throws IOException {
    if (segments.hasColumns()) {
      SerialForm.writeHeader(out, version, handlers);
      segments.write();
      return true;
    }
    SerialForm.writeHeader(out, handlers);
    return false;
  }

  /** Reads as far as the handlers, which a classifier needs before it can take elements. */
  public static PackedForm readHeader(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    PackedForm form = readHeader(in, ORDERED_VERSION);
    if (form.version == LIST_VERSION) {
      throw SerialForm.damaged("it is a classifier, but has the format of a list");
    }
    return form;
  }

  /** Does the same for a list. */
  public static PackedForm readListHeader(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    PackedForm form = readHeader(in, LIST_VERSION);
    if (form.version == VERSION) {
      throw SerialForm.damaged("it is a list, but has the format of a classifier");
    }
    return form;
  }

  private static PackedForm readHeader(ObjectInputStream in, int latest)
      throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    int version = in.readInt();
    if (Parcel.marksCarrier(version)) {
      Parcel.readCarrier(version);
      return new PackedForm(in, version, RuleHandlers.STANDARD);
    }
    SerialForm.checkVersion(version, latest);
    return new PackedForm(in, version, SerialForm.readHandlers(in));
  }

  public Handlers handlers() {
    return handlers;
  }

  // These three fill an empty container, and close it if that fails.

  public <E> void readElements(OwningCollection<E> classifier, SegmentTable table)
      throws IOException, ClassNotFoundException {
    if (!Parcel.marksCarrier(version)) {
      readerOf(classifier, table, /* keyed= */ false).<E>readSequence(classifier::adopt);
    }
  }

  public <E> void readElements(OwningCollection<E> list, PackedList<E> store)
      throws IOException, ClassNotFoundException {
    if (version == LIST_VERSION) {
      new ContainerReader(in, list, new ListOrder(in, store)).<E>readSequence(list::adopt);
    } else if (!Parcel.marksCarrier(version)) {
      SerialForm.readElements(in, list);
    }
  }

  public void readEntries(OwningMap<?, ?> map, KeyedStore<?, ?> store)
      throws IOException, ClassNotFoundException {
    if (!Parcel.marksCarrier(version)) {
      RehashingLoader.into(map)
          .settledIf(store::findsEveryKey)
          .read(readerOf(map, store.table, /* keyed= */ true), true);
    }
  }

  private ContainerReader readerOf(AutoCloseable container, SegmentTable table, boolean keyed)
      throws IOException, ClassNotFoundException {
    if (version == ORDERED_VERSION) {
      SegmentOrder.read(in, table);
    }
    return version >= VERSION
        ? new ContainerReader(in, container, new SegmentReader(in, table, keyed))
        : new ContainerReader(in, container);
  }
}
