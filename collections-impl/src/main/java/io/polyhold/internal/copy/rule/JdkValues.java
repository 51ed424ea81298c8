package io.polyhold.internal.copy.rule;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.nio.InvalidMarkException;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Copiers for arrays and for the JDK's mutable values and holders, by exact class. */
final class JdkValues {
  private static final Structure OBJECT_ARRAY = new ObjectArrays();

  private static final Map<Class<?>, Copier> COPIERS = new HashMap<>();

  static {
    addLeaves();
    addHolders();
    Structure buffers = new Buffers();
    for (ByteBuffer sample : List.of(ByteBuffer.allocate(0), ByteBuffer.allocateDirect(0))) {
      COPIERS.put(sample.getClass(), buffers);
      COPIERS.put(sample.asReadOnlyBuffer().getClass(), buffers);
    }
  }

  private JdkValues() {}

  static @Nullable Copier copierFor(Class<?> type) {
    return Object[].class.isAssignableFrom(type) ? OBJECT_ARRAY : COPIERS.get(type);
  }

  /** Returns what an array of objects or one of the JDK's holders contains, or else nothing. */
  static List<?> membersOf(Object value) {
    return copierFor(value.getClass()) instanceof Structure holder
        ? Arrays.asList(holder.partsOf(value))
        : List.of();
  }

  @SuppressWarnings("JdkObsolete") // Users still keep string buffers.
  private static void addLeaves() {
    leaf(boolean[].class, boolean[]::clone);
    leaf(byte[].class, byte[]::clone);
    leaf(char[].class, char[]::clone);
    leaf(short[].class, short[]::clone);
    leaf(int[].class, int[]::clone);
    leaf(long[].class, long[]::clone);
    leaf(float[].class, float[]::clone);
    leaf(double[].class, double[]::clone);
    leaf(StringBuilder.class, StringBuilder::new);
    leaf(StringBuffer.class, StringBuffer::new);
    leaf(Random.class, JdkValues::copyRandom);
    leaf(AtomicBoolean.class, flag -> new AtomicBoolean(flag.get()));
    leaf(AtomicInteger.class, count -> new AtomicInteger(count.get()));
    leaf(AtomicLong.class, count -> new AtomicLong(count.get()));
    leaf(
        AtomicIntegerArray.class,
        array ->
            new AtomicIntegerArray(IntStream.range(0, array.length()).map(array::get).toArray()));
    leaf(
        AtomicLongArray.class,
        array ->
            new AtomicLongArray(
                IntStream.range(0, array.length()).mapToLong(array::get).toArray()));
    leaf(LongAdder.class, adder -> with(new LongAdder(), copy -> copy.add(adder.sum())));
    leaf(DoubleAdder.class, adder -> with(new DoubleAdder(), copy -> copy.add(adder.sum())));
    leaf(ReentrantLock.class, lock -> new ReentrantLock(lock.isFair()));
    leaf(ReentrantReadWriteLock.class, lock -> new ReentrantReadWriteLock(lock.isFair()));
    leaf(StampedLock.class, lock -> new StampedLock());
  }

  private static void addHolders() {
    COPIERS.put(
        AtomicReference.class,
        Structure.<AtomicReference<@Nullable Object>>filled(
            holder -> new AtomicReference<>(),
            holder -> Structure.parts(holder.get()),
            (holder, copies) -> holder.set(copies[0])));
    COPIERS.put(
        AtomicReferenceArray.class,
        Structure.<AtomicReferenceArray<@Nullable Object>>filled(
            array -> new AtomicReferenceArray<>(array.length()),
            array -> IntStream.range(0, array.length()).mapToObj(array::get).toArray(),
            (array, copies) ->
                IntStream.range(0, copies.length).forEach(i -> array.set(i, copies[i]))));
    COPIERS.put(
        Optional.class,
        new Slot<Optional<?>>(optional -> optional.orElse(null), Optional::ofNullable));
    COPIERS.put(
        io.polyhold.api.Nullable.class,
        new Slot<io.polyhold.api.Nullable<?>>(
            io.polyhold.api.Nullable::orNull, io.polyhold.api.Nullable::ofNullable));
    entry(Map::entry);
    entry(AbstractMap.SimpleEntry::new);
    entry(AbstractMap.SimpleImmutableEntry::new);
  }

  private static <T> void leaf(Class<T> type, UnaryOperator<T> copier) {
    COPIERS.put(type, (Copier.Leaf) original -> copier.apply(Structure.cast(original)));
  }

  private static void entry(BiFunction<Object, Object, Map.Entry<?, ?>> factory) {
    COPIERS.put(
        factory.apply(0, 0).getClass(),
        Structure.<Map.Entry<?, ?>>built(
            entry -> Structure.parts(entry.getKey(), entry.getValue()),
            (entry, copies) -> factory.apply(copies[0], copies[1])));
  }

  private static <T> T with(T value, Consumer<T> change) {
    change.accept(value);
    return value;
  }

  /** Its serialized form is the only public one that has its state. */
  private static Random copyRandom(Random original) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(original);
      }
      return (Random)
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException filtered) {
      throw new Refusal(
          Random.class,
          "its state cannot be read back; let the JVM's serial filter accept this class",
          filtered);
    }
  }

  /** An immutable holder of one value or none, which adds no step to a path. */
  private static final class Slot<T> extends Structure {
    private final Function<T, @Nullable Object> valueOf;
    private final Function<@Nullable Object, T> factory;

    Slot(Function<T, @Nullable Object> valueOf, Function<@Nullable Object, T> factory) {
      this.valueOf = valueOf;
      this.factory = factory;
    }

    @Override
    public @Nullable Object[] partsOf(Object original) {
      return parts(valueOf.apply(cast(original)));
    }

    @Override
    public Object finish(
        Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
      return factory.apply(copies[0]);
    }

    @Override
    public String nameOf(Object original, int part) {
      return "";
    }
  }

  /** A buffer over a whole array is a buffer over that array's copy. */
  @SuppressWarnings("ByteBufferBackingArray") // The offset is checked.
  private static final class Buffers extends Structure {
    @Override
    public Object[] partsOf(Object original) {
      ByteBuffer buffer = (ByteBuffer) original;
      return buffer.hasArray() && buffer.array().length == buffer.capacity()
          ? new Object[] {buffer.array()}
          : NO_PARTS;
    }

    @Override
    public Object finish(
        Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
      ByteBuffer buffer = (ByteBuffer) original;
      ByteBuffer copy;
      if (copies.length > 0) {
        copy = ByteBuffer.wrap(cast(copies[0]));
      } else {
        copy =
            buffer.isDirect()
                ? ByteBuffer.allocateDirect(buffer.capacity())
                : ByteBuffer.allocate(buffer.capacity());
        copy.put(buffer.duplicate().clear());
      }
      try {
        copy.position(buffer.duplicate().reset().position()).mark();
      } catch (InvalidMarkException none) {
        // No other method tells whether there is a mark.
      }
      copy.limit(buffer.limit()).position(buffer.position());
      return (buffer.isReadOnly() ? copy.asReadOnlyBuffer() : copy).order(buffer.order());
    }
  }
}
