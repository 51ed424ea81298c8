package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.Structure;
import java.lang.reflect.Constructor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The classes of {@code java.util.concurrent.atomic}. */
final class Atomics extends Catalog {
  static final Catalog ALL = new Atomics();

  private Atomics() {
    number(AtomicBoolean.class, AtomicBoolean::get, boolean.class);
    number(AtomicInteger.class, AtomicInteger::get, int.class);
    number(AtomicLong.class, AtomicLong::get, long.class);
    number(
        AtomicIntegerArray.class,
        array -> IntStream.range(0, array.length()).map(array::get).toArray(),
        int[].class);
    number(
        AtomicLongArray.class,
        array -> IntStream.range(0, array.length()).mapToLong(array::get).toArray(),
        long[].class);
    adder(LongAdder.class);
    adder(DoubleAdder.class);
    declare(LongAccumulator.class).underDeepRules(Serialized.WHOLE);
    declare(DoubleAccumulator.class).underDeepRules(Serialized.WHOLE);
    declareHolders();
  }

  private <T> void number(Class<T> type, Function<T, Object> value, Class<?> parameter) {
    always(type, remade(type, original -> values(value.apply(original)), parameter));
  }

  private <T> void adder(Class<T> type) {
    always(
        type,
        Structure.<T>whole(
            adder -> {
              Inherited jdk = Inherited.by(adder);
              return with(
                  blank(type, adder), copy -> jdk.call(copy, "add", jdk.call(adder, "sum")));
            }));
  }

  private void declareHolders() {
    Constructor<?> empty = Inherited.constructor(AtomicReference.class);
    always(
        AtomicReference.class,
        Structure.<AtomicReference<@Nullable Object>>filled(
            holder -> Structure.cast(Inherited.construct(holder, empty)),
            holder -> Structure.parts(holder.get()),
            (holder, copies) -> holder.set(copies[0])));
    Constructor<?> ofLength = Inherited.constructor(AtomicReferenceArray.class, int.class);
    always(
        AtomicReferenceArray.class,
        Structure.<AtomicReferenceArray<@Nullable Object>>filled(
            array -> Structure.cast(Inherited.construct(array, ofLength, array.length())),
            array -> IntStream.range(0, array.length()).mapToObj(array::get).toArray(),
            (array, copies) ->
                IntStream.range(0, copies.length).forEach(i -> array.set(i, copies[i]))));
    Constructor<?> stamped =
        Inherited.constructor(AtomicStampedReference.class, Object.class, int.class);
    declare(AtomicStampedReference.class)
        .withSubclassesBy(
            Structure.<AtomicStampedReference<@Nullable Object>>filled(
                pair -> Structure.cast(Inherited.construct(pair, stamped, null, pair.getStamp())),
                pair -> Structure.parts(pair.getReference()),
                (pair, copies) -> pair.set(copies[0], pair.getStamp())));
    Constructor<?> marked =
        Inherited.constructor(AtomicMarkableReference.class, Object.class, boolean.class);
    declare(AtomicMarkableReference.class)
        .withSubclassesBy(
            Structure.<AtomicMarkableReference<@Nullable Object>>filled(
                pair -> Structure.cast(Inherited.construct(pair, marked, null, pair.isMarked())),
                pair -> Structure.parts(pair.getReference()),
                (pair, copies) -> pair.set(copies[0], pair.isMarked())));
  }

  private void always(Class<?> type, Structure structure) {
    declare(type).copiedBy(structure).extendedThrough(structure);
  }
}
