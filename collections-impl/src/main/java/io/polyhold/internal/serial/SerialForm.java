package io.polyhold.internal.serial;

import io.polyhold.api.Handlers;
import io.polyhold.api.Owner;
import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningMultimap;
import io.polyhold.internal.bulk.KeyFunction;
import io.polyhold.internal.copy.RuleHandlers;
import io.polyhold.internal.ownership.Ownership;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Format 1, the serialized form of every container that has no {@linkplain PackedForm columns}. A
 * container has no serializable field and no serializable superclass, so a stream holds its class
 * name and then only this:
 *
 * <ol>
 *   <li>the format version, an {@code int};
 *   <li>a {@code byte} for the handlers: 0 standard, 1 borrowing, 3 deep, or 2 and then the object;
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
  private static final int DEEP = 3;

  /** Stores members in an empty container, all or none, and takes their order on trust. */
  public interface SortedLoader<K, V> {
    void load(List<K> keys, List<V> values);
  }

  private SerialForm() {}

  public static void writeHeader(ObjectOutputStream out, Handlers handlers) throws IOException {
    writeHeader(out, VERSION, handlers);
  }

  static void writeHeader(ObjectOutputStream out, int version, Handlers handlers)
      throws IOException {
    out.defaultWriteObject();
    out.writeInt(version);
    if (handlers == RuleHandlers.STANDARD) {
      out.writeByte(STANDARD);
    } else if (handlers == RuleHandlers.BORROWING) {
      out.writeByte(BORROWING);
    } else if (handlers == RuleHandlers.DEEP) {
      out.writeByte(DEEP);
    } else if (StreamKind.accepts(out, handlers.getClass())) {
      out.writeByte(CUSTOM);
      out.writeObject(handlers);
    } else {
      throw new NotSerializableException(
          """
          This container's Handlers cannot be written, and without them its elements would be \
          copied and disposed differently: use standard, deep or borrowing Handlers, or implement \
          Handlers in a Serializable class that delegates to the ones you built""");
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
    checkVersion(in.readInt(), VERSION);
    return readHandlers(in);
  }

  static void checkVersion(int version, int latest) throws InvalidObjectException {
    if (version < VERSION || version > latest) {
      throw new InvalidObjectException(
          """
          The container has format version %s, but this release reads no more than version %s of \
          its class: upgrade Polyhold, unless the stream is damaged"""
              .formatted(version, latest));
    }
  }

  static Handlers readHandlers(ObjectInputStream in) throws IOException, ClassNotFoundException {
    int kind = in.readByte();
    return switch (kind) {
      case STANDARD -> RuleHandlers.STANDARD;
      case BORROWING -> RuleHandlers.BORROWING;
      case DEEP -> RuleHandlers.DEEP;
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
    if (!StreamKind.accepts(out, stores.getClass())) {
      throw new NotSerializableException(
          "This container's Supplier of stores cannot be written: make it Serializable");
    }
    out.writeObject(stores);
  }

  // Each of these fills an empty container, and closes it if that fails.

  /** Reads a sequence through a function that adopts each element and says whether it belongs. */
  public static <E> void readElements(
      ObjectInputStream in, AutoCloseable container, Predicate<E> adopt)
      throws IOException, ClassNotFoundException {
    new ContainerReader(in, container).readSequence(adopt);
  }

  public static <E> void readElements(ObjectInputStream in, OwningCollection<E> sequence)
      throws IOException, ClassNotFoundException {
    SerialForm.<E>readElements(in, sequence, sequence::adopt);
  }

  // These read members that the container hashes or compares. The order is whatever besides the
  // keys decides their places, such as a comparator, or null.

  public static void readPlacedElements(
      ObjectInputStream in, OwningCollection<?> container, @Nullable Object order)
      throws IOException, ClassNotFoundException {
    RehashingLoader.into(container)
        .dependingOn(order)
        .read(new ContainerReader(in, container), false);
  }

  public static void readEntries(ObjectInputStream in, OwningMap<?, ?> map, @Nullable Object order)
      throws IOException, ClassNotFoundException {
    RehashingLoader.into(map).dependingOn(order).read(new ContainerReader(in, map), true);
  }

  public static <K, V> void readEntries(
      ObjectInputStream in,
      OwningMultimap<K, V> multimap,
      BiConsumer<List<V>, KeyFunction<K, V>> adoptAll,
      @Nullable Object order)
      throws IOException, ClassNotFoundException {
    RehashingLoader.into(multimap, adoptAll)
        .dependingOn(order)
        .read(new ContainerReader(in, multimap), true);
  }

  /** Reads any other map, with a way to empty it into two lists and a way to adopt them again. */
  public static <K, V, M extends Map<K, V> & Owner> void readEntries(
      ObjectInputStream in,
      M map,
      BiConsumer<List<K>, List<V>> drain,
      BiPredicate<List<K>, List<V>> adoptAll)
      throws IOException, ClassNotFoundException {
    RehashingLoader.into(map, drain, adoptAll).read(new ContainerReader(in, map), true);
  }

  public static <E> void readTree(
      ObjectInputStream in, OwningCollection<E> set, SortedMap<E, E> store, Ownership ownership)
      throws IOException, ClassNotFoundException {
    RehashingLoader.into(set)
        .loadedBy(loader(store, ownership))
        .read(new ContainerReader(in, set), false);
  }

  public static <K, V> void readTree(
      ObjectInputStream in, OwningMap<K, V> map, SortedMap<K, V> store, Ownership ownership)
      throws IOException, ClassNotFoundException {
    RehashingLoader.into(map)
        .loadedBy(loader(store, ownership))
        .read(new ContainerReader(in, map), true);
  }

  /** An empty tree takes a sorted map that claims the same comparator without calling it. */
  @SuppressWarnings({"serial", "ComparisonContractViolated", "UnusedVariable"})
  private static <K, V> SortedLoader<K, V> loader(SortedMap<K, V> store, Ownership ownership) {
    return (keys, values) -> {
      SortedMap<K, V> asRead =
          new TreeMap<>((later, earlier) -> 1) {
            @Override
            public @Nullable Comparator<? super K> comparator() {
              return store.comparator();
            }
          };
      for (int i = 0; i < keys.size(); i++) {
        asRead.put(keys.get(i), values.get(i));
      }
      ownership.checkCanGrow();
      ownership.checkElements(values);
      store.putAll(asRead);
      ownership.enteredAll(values);
    };
  }

  static <T> T require(Class<T> type, @Nullable Object read) throws InvalidObjectException {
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
