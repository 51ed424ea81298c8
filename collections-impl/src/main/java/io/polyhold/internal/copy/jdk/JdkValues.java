package io.polyhold.internal.copy.jdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.AbstractMap;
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
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Arrays of primitives, and the JDK's common mutable values and holders. */
final class JdkValues extends Catalog {
  static final Catalog ALL = new JdkValues();

  private JdkValues() {
    declareLeaves();
    declareHolders();
  }

  @SuppressWarnings("JdkObsolete") // Users still keep string buffers.
  private void declareLeaves() {
    value(boolean[].class, boolean[]::clone);
    value(byte[].class, byte[]::clone);
    value(char[].class, char[]::clone);
    value(short[].class, short[]::clone);
    value(int[].class, int[]::clone);
    value(long[].class, long[]::clone);
    value(float[].class, float[]::clone);
    value(double[].class, double[]::clone);
    value(StringBuilder.class, StringBuilder::new);
    value(StringBuffer.class, StringBuffer::new);
    value(Random.class, JdkValues::copyRandom);
    value(AtomicBoolean.class, flag -> new AtomicBoolean(flag.get()));
    value(AtomicInteger.class, count -> new AtomicInteger(count.get()));
    value(AtomicLong.class, count -> new AtomicLong(count.get()));
    value(
        AtomicIntegerArray.class,
        array ->
            new AtomicIntegerArray(IntStream.range(0, array.length()).map(array::get).toArray()));
    value(
        AtomicLongArray.class,
        array ->
            new AtomicLongArray(
                IntStream.range(0, array.length()).mapToLong(array::get).toArray()));
    value(LongAdder.class, adder -> with(new LongAdder(), copy -> copy.add(adder.sum())));
    value(DoubleAdder.class, adder -> with(new DoubleAdder(), copy -> copy.add(adder.sum())));
    declare(Object.class).deeplyCopiedBy((Copier.Leaf) monitor -> new Object());
  }

  private void declareHolders() {
    declare(AtomicReference.class)
        .copiedBy(
            Structure.<AtomicReference<@Nullable Object>>filled(
                holder -> new AtomicReference<>(),
                holder -> Structure.parts(holder.get()),
                (holder, copies) -> holder.set(copies[0])));
    declare(AtomicReferenceArray.class)
        .copiedBy(
            Structure.<AtomicReferenceArray<@Nullable Object>>filled(
                array -> new AtomicReferenceArray<>(array.length()),
                array -> IntStream.range(0, array.length()).mapToObj(array::get).toArray(),
                (array, copies) ->
                    IntStream.range(0, copies.length).forEach(i -> array.set(i, copies[i]))));
    declare(Optional.class)
        .copiedBy(new Slot<Optional<?>>(optional -> optional.orElse(null), Optional::ofNullable));
    entry(Map::entry);
    entry(AbstractMap.SimpleEntry::new)
        .extendedThrough(new InheritedEntry(AbstractMap.SimpleEntry.class));
    entry(AbstractMap.SimpleImmutableEntry::new)
        .extendedThrough(new InheritedEntry(AbstractMap.SimpleImmutableEntry.class));
  }

  @CanIgnoreReturnValue
  private <T> JdkType value(Class<T> type, UnaryOperator<T> copier) {
    return declare(type).copiedBy(leaf(type, copier));
  }

  @CanIgnoreReturnValue
  private JdkType entry(BiFunction<Object, Object, Map.Entry<?, ?>> factory) {
    return declare(factory.apply(0, 0).getClass())
        .copiedBy(
            Structure.<Map.Entry<?, ?>>built(
                entry -> Structure.parts(entry.getKey(), entry.getValue()),
                (entry, copies) -> factory.apply(copies[0], copies[1])));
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
}
