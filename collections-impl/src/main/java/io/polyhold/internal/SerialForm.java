package io.polyhold.internal;

import io.polyhold.api.Handlers;
import io.polyhold.api.OwningCollection;
import io.polyhold.lifecycle.internal.Disposal;
import io.polyhold.lifecycle.internal.RuleHandlers;
import java.io.EOFException;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OptionalDataException;
import java.io.Serializable;
import java.io.StreamCorruptedException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The serialized form of every container. A container has no serializable field and no serializable
 * superclass, so a stream holds its class name and then only this:
 *
 * <ol>
 *   <li>the format version, an {@code int};
 *   <li>a {@code byte} for the handlers: 0 standard, 1 borrowing, or 2 and then the object;
 *   <li>whatever configures the kind, such as a comparator;
 *   <li>the number of elements, an {@code int};
 *   <li>each element in iteration order, after its key if it has one.
 * </ol>
 *
 * <p>Containers are filled in place, with no serialization proxy, so that an element can point back
 * at its container.
 */
public final class SerialForm {
  private static final int VERSION = 1;

  private static final int STANDARD = 0;
  private static final int BORROWING = 1;
  private static final int CUSTOM = 2;

  /** The containers read since the outermost one on this thread began. */
  private static final ThreadLocal<@Nullable List<AutoCloseable>> READ = new ThreadLocal<>();

  private SerialForm() {}

  /** Reads a part of a container. */
  private interface Step {
    void read() throws IOException, ClassNotFoundException;
  }

  public static void writeHeader(ObjectOutputStream out, Handlers handlers) throws IOException {
    out.defaultWriteObject();
    out.writeInt(VERSION);
    if (handlers == RuleHandlers.STANDARD) {
      out.writeByte(STANDARD);
    } else if (handlers == RuleHandlers.BORROWING) {
      out.writeByte(BORROWING);
    } else if (handlers instanceof Serializable) {
      out.writeByte(CUSTOM);
      out.writeObject(handlers);
    } else {
      throw new NotSerializableException(
          "This container's Handlers cannot be written, and without them its elements would be"
              + " copied and disposed differently: use standard or borrowing Handlers, or implement"
              + " Handlers in a Serializable class that delegates to the ones you built");
    }
  }

  public static void writeElements(ObjectOutputStream out, Collection<?> elements)
      throws IOException {
    out.writeInt(elements.size());
    for (Object element : elements) {
      out.writeObject(element);
    }
  }

  public static void writeEntries(ObjectOutputStream out, Iterable<?> keys, Collection<?> values)
      throws IOException {
    out.writeInt(values.size());
    Iterator<?> inStep = keys.iterator();
    for (Object value : values) {
      out.writeObject(inStep.next());
      out.writeObject(value);
    }
  }

  public static Handlers readHeader(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    int version = in.readInt();
    if (version != VERSION) {
      throw new InvalidObjectException(
          "The container has format version "
              + version
              + ", but this release reads version "
              + VERSION
              + ": upgrade Polyhold, unless the stream is damaged");
    }
    int kind = in.readByte();
    return switch (kind) {
      case STANDARD -> RuleHandlers.STANDARD;
      case BORROWING -> RuleHandlers.BORROWING;
      case CUSTOM -> require(Handlers.class, in.readObject());
      default -> throw damaged("its handlers are of the unknown kind " + kind);
    };
  }

  @SuppressWarnings("unchecked") // It was written by a container with the same element type.
  public static <E> @Nullable Comparator<E> readComparator(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    Object comparator = in.readObject();
    return comparator == null ? null : require(Comparator.class, comparator);
  }

  @SuppressWarnings("unchecked") // It was written by an adapter over the same type of store.
  public static <S> Supplier<S> readSupplier(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    return require(Supplier.class, in.readObject());
  }

  public static void writeSupplier(ObjectOutputStream out, Supplier<?> stores) throws IOException {
    if (!(stores instanceof Serializable)) {
      throw new NotSerializableException(
          "This container's Supplier of stores cannot be written: make it Serializable");
    }
    out.writeObject(stores);
  }

  /** Reads the elements into an empty container through a function that adopts them. */
  public static <E> void readElements(
      ObjectInputStream in, AutoCloseable container, Predicate<E> adopt)
      throws IOException, ClassNotFoundException {
    readContents(in, container, () -> requireStored(adopt.test(readMember(in))));
  }

  /** Reads the elements into an empty container, and closes it if that fails. */
  public static <E> void readElements(ObjectInputStream in, OwningCollection<E> container)
      throws IOException, ClassNotFoundException {
    SerialForm.<E>readElements(in, container, container::adopt);
  }

  /** Reads the entries into an empty container, and closes it if that fails. */
  public static <K, V> void readEntries(
      ObjectInputStream in, AutoCloseable container, BiPredicate<K, V> adopt)
      throws IOException, ClassNotFoundException {
    readContents(
        in,
        container,
        () -> {
          K key = readMember(in);
          requireStored(adopt.test(key, readMember(in)));
        });
  }

  private static void readContents(ObjectInputStream in, AutoCloseable container, Step element)
      throws IOException, ClassNotFoundException {
    List<AutoCloseable> outer = READ.get();
    List<AutoCloseable> read = outer == null ? new ArrayList<>() : outer;
    int mark = read.size();
    read.add(container);
    READ.set(read);
    try {
      readCounted(in, element);
    } catch (Throwable failure) {
      // Also the nested containers, since an element that was cut short cannot close its own.
      List<AutoCloseable> abandoned = read.subList(mark, read.size());
      for (AutoCloseable owner : List.copyOf(abandoned)) {
        Disposal.closeAfter(failure, owner);
      }
      abandoned.clear();
      throw failure;
    } finally {
      READ.set(outer);
    }
  }

  /** The count only bounds the loop: a damaged one cannot cause a large allocation. */
  private static void readCounted(ObjectInputStream in, Step element)
      throws IOException, ClassNotFoundException {
    int count = in.readInt();
    if (count < 0) {
      throw damaged("its size is " + count);
    }
    int done = 0;
    try {
      for (; done < count; done++) {
        element.read();
      }
      requireEnd(in);
    } catch (EOFException | OptionalDataException | StreamCorruptedException | RuntimeException e) {
      InvalidObjectException damaged =
          damaged("reading stopped after " + done + " of " + count + " elements, with " + e);
      damaged.initCause(e);
      throw damaged;
    }
  }

  /** The stream would look for the end mark itself, but too late for us to dispose anything. */
  private static void requireEnd(ObjectInputStream in) throws IOException, ClassNotFoundException {
    Object surplus;
    try {
      surplus = in.readObject();
    } catch (OptionalDataException end) {
      if (end.eof) {
        return;
      }
      throw end;
    }
    InvalidObjectException damaged = damaged("it has more elements than its size says");
    if (surplus != null) {
      Disposal.disposeAfter(damaged, List.of(surplus), RuleHandlers.STANDARD);
    }
    throw damaged;
  }

  // As in the JDK's collections, the stream vouches for the type.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T readMember(ObjectInputStream in) throws IOException, ClassNotFoundException {
    return (T) require(Object.class, in.readObject());
  }

  private static void requireStored(boolean stored) throws InvalidObjectException {
    if (!stored) {
      throw damaged("it holds a duplicate, or more than its capacity");
    }
  }

  private static <T> T require(Class<T> type, @Nullable Object read) throws InvalidObjectException {
    if (!type.isInstance(read)) {
      String found = read == null ? "null" : "a " + read.getClass().getTypeName();
      throw damaged("it holds " + found + " where a " + type.getTypeName() + " belongs");
    }
    return type.cast(read);
  }

  public static InvalidObjectException damaged(String how) {
    return new InvalidObjectException(
        "The serialized container is truncated or inconsistent, and must be written again: " + how);
  }
}
