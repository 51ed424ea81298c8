package io.polyhold.internal.serial;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Some objects in a stream, whose reader may forgive that their classes are missing.
 *
 * <p>When a record loses a component, that component's class is often deleted too. Java still opens
 * old streams of the record. But once a {@code readObject} method has asked for an object whose
 * class is missing, its own object counts as unreadable, even if it catches the exception. That
 * spreads to whoever has asked for that object in turn. It stops only at data that nobody has asked
 * for, which the stream reads and drops.
 *
 * <p>So a parcel is two objects, its carriers, one inside the other. The outer carrier leaves its
 * data unread. The stream then reads the inner carrier by itself, and that one reads the contents.
 * Since it is the stream that calls the carriers, they find the contents through a thread-local.
 *
 * <p>A carrier is an empty classifier of the class that is being written. A class of its own would
 * be refused by every filter that lists the classes of a program. If the object that stands for the
 * outer carrier brings no contents, the contents follow it.
 */
final class Parcel {
  // A carrier has one of these in the place of a version.
  private static final int OUTER = -2;
  private static final int INNER = -3;

  private static final ThreadLocal<@Nullable Outgoing> OUTGOING = new ThreadLocal<>();
  private static final ThreadLocal<@Nullable Incoming> INCOMING = new ThreadLocal<>();

  interface Writing {
    void run() throws IOException;
  }

  private static final class Outgoing {
    final Object outer;
    final Object inner;
    final Writing contents;
    boolean isWritten;

    Outgoing(Supplier<Object> carriers, Writing contents) {
      this.outer = carriers.get();
      this.inner = carriers.get();
      this.contents = contents;
    }
  }

  private static final class Incoming {
    final ContainerReader.Step contents;
    boolean isRead;

    /** The stream would drop this along with the inner carrier. */
    @Nullable ClassNotFoundException failure;

    Incoming(ContainerReader.Step contents) {
      this.contents = contents;
    }
  }

  private Parcel() {}

  static void write(ObjectOutputStream out, Supplier<Object> carriers, Writing contents)
      throws IOException {
    if (StreamKind.isEmulated(out)) {
      writeBare(out, contents); // Only Java's own stream reads what a carrier has left.
      return;
    }
    Outgoing parcel = new Outgoing(carriers, contents);
    OUTGOING.set(parcel);
    try {
      out.writeObject(parcel.outer);
    } finally {
      OUTGOING.remove();
    }
    if (!parcel.isWritten) {
      contents.run(); // The stream's replaceObject has exchanged a carrier.
    }
  }

  /** Writes a parcel that needs no carriers, since none of its classes can go missing. */
  static void writeBare(ObjectOutputStream out, Writing contents) throws IOException {
    out.writeObject(null);
    contents.run();
  }

  /** Writes a classifier's data if it is only a carrier, and returns whether it is. */
  static boolean writeIfCarrier(Object classifier, ObjectOutputStream out) throws IOException {
    Outgoing parcel = OUTGOING.get();
    if (parcel == null || (classifier != parcel.outer && classifier != parcel.inner)) {
      return false;
    }
    out.defaultWriteObject();
    if (classifier == parcel.outer) {
      out.writeInt(OUTER);
      out.writeObject(parcel.inner);
    } else {
      out.writeInt(INNER);
      parcel.isWritten = true;
      parcel.contents.run();
    }
    return true;
  }

  static void read(ObjectInputStream in, ContainerReader.Step contents)
      throws IOException, ClassNotFoundException {
    Incoming parcel = new Incoming(contents);
    INCOMING.set(parcel);
    try {
      in.readObject();
    } finally {
      INCOMING.remove();
    }
    if (parcel.failure != null) {
      throw parcel.failure;
    } else if (!parcel.isRead) {
      contents.read();
    }
  }

  static boolean marksCarrier(int version) {
    return version == OUTER || version == INNER;
  }

  /** Reads a carrier's data after its mark. In data that is being skipped, nobody waits for it. */
  static void readCarrier(int mark) throws IOException {
    Incoming parcel = INCOMING.get();
    if (mark == INNER && parcel != null) {
      INCOMING.remove();
      parcel.isRead = true;
      try {
        parcel.contents.read();
      } catch (ClassNotFoundException missing) {
        parcel.failure = missing;
      }
    }
  }

  /**
   * Reads one object of the contents. Returns null if its class is missing and it is not wanted.
   */
  static @Nullable Object readObject(ObjectInputStream in, boolean isWanted)
      throws IOException, ClassNotFoundException {
    try {
      return in.readObject();
    } catch (ClassNotFoundException missing) {
      if (isWanted) {
        throw missing;
      }
      return null;
    }
  }
}
