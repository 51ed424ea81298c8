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
    declareNumber(AtomicBoolean.class, AtomicBoolean::get, boolean.class);
    declareNumber(AtomicInteger.class, AtomicInteger::get, int.class);
    declareNumber(AtomicLong.class, AtomicLong::get, long.class);
    declareNumber(
        AtomicIntegerArray.class,
        array -> IntStream.range(0, array.length()).map(array::get).toArray(),
        int[].class);
    declareNumber(
        AtomicLongArray.class,
        array -> IntStream.range(0, array.length()).mapToLong(array::get).toArray(),
        long[].class);
    declareAdder(LongAdder.class);
    declareAdder(DoubleAdder.class);
    declare(LongAccumulator.class).underDeepRules(Serialized.ALL_AS_PARTS);
    declare(DoubleAccumulator.class).underDeepRules(Serialized.ALL_AS_PARTS);
    declareHolders();
  }

  private <T> void declareNumber(Class<T> type, Function<T, Object> value, Class<?> parameter) {
    declare(type)
        .copiedWithSubclasses(
            constructedFromValues(type, original -> values(value.apply(original)), parameter));
  }

  private <T> void declareAdder(Class<T> type) {
    declare(type)
        .copiedWithSubclasses(
            Structure.<T>whole(
                adder -> {
                  Inherited jdk = Inherited.by(adder);
                  return with(
                      newInstanceLike(type, adder),
                      copy -> jdk.call(copy, "add", jdk.call(adder, "sum")));
                }));
  }

  private void declareHolders() {
    Constructor<?> empty = Inherited.constructor(AtomicReference.class);
    declare(AtomicReference.class)
        .copiedWithSubclasses(
            Structure.<AtomicReference<@Nullable Object>>filled(
                holder -> Structure.cast(Inherited.construct(holder, empty)),
                holder -> Structure.parts(holder.get()),
                (holder, copies) -> holder.set(copies[0])));
    Constructor<?> ofLength = Inherited.constructor(AtomicReferenceArray.class, int.class);
    declare(AtomicReferenceArray.class)
        .copiedWithSubclasses(
            Structure.<AtomicReferenceArray<@Nullable Object>>filled(
                array -> Structure.cast(Inherited.construct(array, ofLength, array.length())),
                array -> IntStream.range(0, array.length()).mapToObj(array::get).toArray(),
                (array, copies) ->
                    IntStream.range(0, copies.length).forEach(i -> array.set(i, copies[i]))));
    Constructor<?> stamped =
        Inherited.constructor(AtomicStampedReference.class, Object.class, int.class);
    declare(AtomicStampedReference.class)
        .underDeepRulesWithSubclasses(
            Structure.<AtomicStampedReference<@Nullable Object>>filled(
                pair -> Structure.cast(Inherited.construct(pair, stamped, null, pair.getStamp())),
                pair -> Structure.parts(pair.getReference()),
                (pair, copies) -> pair.set(copies[0], pair.getStamp())));
    Constructor<?> marked =
        Inherited.constructor(AtomicMarkableReference.class, Object.class, boolean.class);
    declare(AtomicMarkableReference.class)
        .underDeepRulesWithSubclasses(
            Structure.<AtomicMarkableReference<@Nullable Object>>filled(
                pair -> Structure.cast(Inherited.construct(pair, marked, null, pair.isMarked())),
                pair -> Structure.parts(pair.getReference()),
                (pair, copies) -> pair.set(copies[0], pair.isMarked())));
  }
}
