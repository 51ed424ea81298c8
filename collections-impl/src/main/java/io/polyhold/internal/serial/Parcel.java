package io.polyhold.internal.serial;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Some objects in a stream that the reader may leave unread.
 *
 * <p>When a record loses a component, that component's class is often deleted too. Java still opens
 * old streams of the record. But once our own code has asked for an object whose class is missing,
 * the whole read fails, even if we catch the exception. A stream forgives a missing class only in
 * data that an object's {@code readObject} has left unread. So a column of references travels as
 * the data of another object, its carrier.
 *
 * <p>The carrier is an empty classifier of the class that is being written. A class of its own
 * would be refused by every filter that lists the classes of a program. Its data is {@link #MARK},
 * in the place of a version, and then the objects. Since the stream calls the carrier, the two
 * sides meet through a thread-local.
 */
final class Parcel {
  static final int MARK = -2;

  private static final ThreadLocal<@Nullable Parcel> OUTGOING = new ThreadLocal<>();
  private static final ThreadLocal<@Nullable Parcel> INCOMING = new ThreadLocal<>();

  private final @Nullable Object[] slots;
  private final int from;
  private final int count;

  /** Null while reading. */
  private final @Nullable Object carrier;

  private boolean arrived;

  private Parcel(@Nullable Object[] slots, int from, int count, @Nullable Object carrier) {
    this.slots = slots;
    this.from = from;
    this.count = count;
    this.carrier = carrier;
  }

  static void write(
      ObjectOutputStream out, Object carrier, @Nullable Object[] objects, int from, int count)
      throws IOException {
    OUTGOING.set(new Parcel(objects, from, count, carrier));
    try {
      out.writeObject(carrier);
    } finally {
      OUTGOING.remove();
    }
  }

  /** Writes a classifier's data if it is only a carrier, and returns whether it is. */
  static boolean writeIfCarriedBy(Object classifier, ObjectOutputStream out) throws IOException {
    Parcel parcel = OUTGOING.get();
    if (parcel == null || parcel.carrier != classifier) {
      return false;
    }
    out.defaultWriteObject();
    out.writeInt(MARK);
    for (int i = 0; i < parcel.count; i++) {
      out.writeObject(parcel.slots[parcel.from + i]);
    }
    return true;
  }

  /** Reads a parcel's objects into the start of an array. A count of 0 skips them. */
  static void read(ObjectInputStream in, @Nullable Object[] target, int count)
      throws IOException, ClassNotFoundException {
    Parcel parcel = new Parcel(target, 0, count, null);
    INCOMING.set(parcel);
    try {
      in.readObject();
    } finally {
      INCOMING.remove();
    }
    if (!parcel.arrived) {
      throw SerialForm.damaged("a column of references is missing");
    }
  }

  /**
   * Reads a carrier's data after its mark. Nobody waits for that in data which is being skipped.
   */
  static void unload(ObjectInputStream in) throws IOException, ClassNotFoundException {
    Parcel parcel = INCOMING.get();
    INCOMING.remove();
    if (parcel != null) {
      for (int i = 0; i < parcel.count; i++) {
        parcel.slots[i] = in.readObject();
      }
      parcel.arrived = true;
    }
  }
}
