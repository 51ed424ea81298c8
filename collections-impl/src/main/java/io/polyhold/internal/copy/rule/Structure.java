package io.polyhold.internal.copy.rule;

import static java.util.Objects.requireNonNull;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Copies something that has parts, in three steps, so that the caller need not recurse: {@link
 * #begin}, {@link #partsOf}, and, once it has replaced each part by its copy, {@link #finish}.
 */
public abstract non-sealed class Structure implements Copier {
  public static final Object[] NO_PARTS = {};

  /** What {@link #fill} returns when no part is left. */
  public static final int COMPLETE = -1;

  /**
   * How many of the first parts the copy's constructor needs, if the copy can take the other parts
   * later; otherwise 0. Such a copy is {@linkplain #beginWith begun} as soon as those first parts
   * are copied, which lets linked nodes refer to each other.
   */
  public final int arguments;

  protected Structure() {
    this(0);
  }

  protected Structure(int arguments) {
    this.arguments = arguments;
  }

  /**
   * Returns the structure to use for a class. The result may refer to that class, whereas this
   * structure must not, since handlers keep it.
   */
  public Structure forClass(Class<?> type) {
    return this;
  }

  /** Returns the structure to use for one instance. One that {@link #canFill} is never asked. */
  public Structure forInstance(Object original, CopyContext context) {
    return this;
  }

  /** Returns a copy that can be referred to before it has its parts, or null if there is none. */
  public @Nullable Object begin(Object original, CopyContext context) {
    return null;
  }

  /**
   * Returns a copy that has its {@link #arguments}, and can be referred to before it has the rest.
   */
  public Object beginWith(Object original, @Nullable Object[] copies, CopyContext context) {
    throw new AssertionError("Only a structure with arguments is begun with them");
  }

  /**
   * Returns whether a begun copy can take its parts one by one, with no array in between. This is
   * the fast path for plain objects, arrays and the usual collections.
   */
  public boolean canFill() {
    return false;
  }

  /**
   * Gives a newly begun copy its parts, in order, and stops at the first part for which the source
   * returns null. After a stop, {@link #finish} is given all the parts as usual.
   *
   * @return the index of that part, or {@link #COMPLETE}, in which case the copy needs no finishing
   */
  public int fill(Object original, Object begun, PartSource source) {
    return COMPLETE;
  }

  /** After a stop, makes a copy that was begun as a shallow one hash as its original does again. */
  public void unfill(Object original, Object begun) {}

  /** Returns false if {@link #finish} only stores the parts, and runs none of the user's code. */
  public boolean readsParts() {
    return true;
  }

  /** Returns the monitor that guards an original's parts, which a walker holds to read them. */
  public @Nullable Object lockOf(Object original) {
    return null;
  }

  /** Returns the parts in a new array. */
  public @Nullable Object[] partsOf(Object original) {
    return NO_PARTS;
  }

  /**
   * Returns the parts like {@link #partsOf}, except that a collection drops its omitted members.
   */
  public @Nullable Object[] partsWithout(Object original, Predicate<@Nullable Object> omitted) {
    return partsOf(original);
  }

  /** Returns the complete copy, given the copies of the parts. It is the begun copy, if any. */
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    return requireNonNull(begun);
  }

  /** Names a part, for error messages. */
  public String nameOf(Object original, int part) {
    return "[" + part + "]";
  }

  /**
   * Returns a structure that only looks up the real one for each class. It refers to no element
   * class itself, so a handler can keep it without pinning a class loader.
   */
  public static Structure byClass(Function<Class<?>, Structure> structures) {
    return new Structure() {
      @Override
      public Structure forClass(Class<?> type) {
        return structures.apply(type);
      }
    };
  }

  /** Returns the structure of something that is made from two finished parts. */
  public static <T> Structure pair(
      Function<T, @Nullable Object[]> partsOf, BiFunction<T, @Nullable Object[], Object> build) {
    return constructed(2, partsOf, build, (copy, copies) -> {});
  }

  /** Returns the structure of something that is made blank, and given its parts later. */
  public static <T> Structure filled(
      UnaryOperator<T> blank,
      Function<T, @Nullable Object[]> partsOf,
      BiConsumer<T, @Nullable Object[]> fill) {
    return constructed(0, partsOf, (original, none) -> blank.apply(original), fill);
  }

  /** Returns the structure of something that has no parts. */
  public static <T> Structure whole(Function<T, ?> copier) {
    return new Structure() {
      @Override
      public Object begin(Object original, CopyContext context) {
        return copier.apply(cast(original));
      }

      @Override
      public boolean canFill() {
        return true;
      }
    };
  }

  /** Returns the structure of something that is made from its first parts, and given the rest. */
  public static <T> Structure constructed(
      int arguments,
      Function<T, @Nullable Object[]> partsOf,
      BiFunction<T, @Nullable Object[], Object> construct,
      BiConsumer<T, @Nullable Object[]> fill) {
    return new Structure(arguments) {
      @Override
      public @Nullable Object begin(Object original, CopyContext context) {
        return arguments == 0 ? beginWith(original, NO_PARTS, context) : null;
      }

      @Override
      public Object beginWith(Object original, @Nullable Object[] copies, CopyContext context) {
        return construct.apply(cast(original), copies);
      }

      @Override
      public @Nullable Object[] partsOf(Object original) {
        return partsOf.apply(cast(original));
      }

      @Override
      public Object finish(
          Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
        Object copy = begun != null ? begun : beginWith(original, copies, context);
        fill.accept(cast(copy), copies);
        return copy;
      }
    };
  }

  public static @Nullable Object[] parts(@Nullable Object... parts) {
    return parts;
  }

  /**
   * Casts without a check. The cast is safe because the tables of rules pair each class with
   * functions for that class, and type arguments are erased.
   */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public static <T> T cast(@Nullable Object value) {
    return (T) requireNonNull(value);
  }
}
