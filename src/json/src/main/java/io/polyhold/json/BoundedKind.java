package io.polyhold.json;

import io.polyhold.associative.OwningLruMap;
import io.polyhold.sequence.OwningRing;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** A class of collection or map that cannot be created without a capacity. */
record BoundedKind<C>(
    Class<? super C> type,
    IntFunction<C> constructor,
    ToIntFunction<C> getter,
    ObjIntConsumer<C> setter) {

  /** A row here is all that such a class needs to be written and read. */
  private static final List<BoundedKind<?>> ALL =
      List.of(
          new BoundedKind<OwningRing<?>>(
              OwningRing.class, OwningRing::new, OwningRing::capacity, OwningRing::setCapacity),
          new BoundedKind<OwningLruMap<?, ?>>(
              OwningLruMap.class,
              OwningLruMap::new,
              OwningLruMap::capacity,
              OwningLruMap::setCapacity));

  /** Returns the kind of exactly this class, if it has one. */
  static @Nullable BoundedKind<?> of(Class<?> type) {
    return ALL.stream().filter(kind -> kind.type == type).findFirst().orElse(null);
  }

  /** Returns the first kind that a declared type admits, if there is one. */
  static @Nullable BoundedKind<?> firstAdmittedBy(Class<?> declared) {
    return ALL.stream()
        .filter(kind -> declared.isAssignableFrom(kind.type))
        .findFirst()
        .orElse(null);
  }

  /** Returns a new, empty container of the first kind that a declared type admits. */
  static Object create(Class<?> declared, Bound bound) {
    BoundedKind<?> kind = firstAdmittedBy(declared);
    if (kind == null) {
      throw Refusals.unexpectedBound(bound, declared);
    }
    return kind.constructor.apply(bound.value());
  }

  /**
   * Runs a transfer into any container. A bounded one then evicts down to the given capacity, or to
   * its own if none is given.
   */
  static void fill(Object target, @Nullable Bound bound, Runnable transfer) {
    BoundedKind<?> kind = of(target.getClass());
    if (bound != null && (kind == null || !bound.isCapacity())) {
      throw Refusals.unexpectedBound(bound, target.getClass());
    }
    if (kind == null) {
      transfer.run();
    } else {
      kind.fillUnbounded(target, bound, transfer);
    }
  }

  int capacityOf(Object container) {
    return getter.applyAsInt(cast(container));
  }

  @SuppressWarnings("unchecked") // C is the class itself, with wildcards for its type arguments.
  private C cast(Object container) {
    return (C) type.cast(container);
  }

  /** A transfer never evicts, but lowering the capacity does. */
  private void fillUnbounded(Object target, @Nullable Bound bound, Runnable transfer) {
    int capacity = capacityOf(target);
    setter.accept(cast(target), Integer.MAX_VALUE);
    try {
      transfer.run();
      capacity = bound == null ? capacity : bound.value();
    } finally {
      setter.accept(cast(target), capacity);
    }
  }
}
