package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Structure;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JDK's exceptions and errors, and their subclasses. */
final class Throwables extends Catalog {
  static final Catalog ALL = new Throwables();

  private Throwables() {
    declare(Throwable.class).underDeepRulesWithSubclasses(new Plain());
    // Serializable is only a key here. It stands for the exceptions that are not public, or that
    // add fields to Throwable's as SQLException does.
    declare(Serializable.class)
        .underDeepRules(Serialized.ALL_AS_PARTS)
        .subclassesCopiedBy(new Serialized(Throwables::mayBeInherited));
  }

  @Override
  @Nullable JdkType find(Class<?> type) {
    boolean isPublic =
        Modifier.isPublic(type.getModifiers())
            && type.getModule().isExported(type.getPackageName());
    return super.find(isPublic && addsNoState(type) ? Throwable.class : Serializable.class);
  }

  /**
   * Returns whether a class adds no state to {@code Throwable}. The fields of {@code
   * NullPointerException} do not count, since they serve only to compute its message.
   */
  private static boolean addsNoState(Class<?> type) {
    return type == Throwable.class
        || type == NullPointerException.class
        || (Reflection.instanceFieldsOf(type).isEmpty() && addsNoState(type.getSuperclass()));
  }

  /**
   * Returns whether a written object could be the value of a field of a JDK exception. Any other
   * object must come from a field of the user's subclass.
   */
  private static boolean mayBeInherited(Object written) {
    Class<?> type = written.getClass();
    return written instanceof Throwable
        || type.isArray()
        || Immutables.includes(type)
        || (written instanceof List && Immutables.isJdk(type));
  }

  /** The parts are the cause, and then the suppressed exceptions. */
  private static final class Plain extends Structure {
    private final Constructor<?> withMessage = Inherited.constructor(Throwable.class, String.class);

    @Override
    public Object begin(Object original, CopyContext context) {
      Inherited jdk = Inherited.by(original);
      Object copy = Inherited.construct(original, withMessage, jdk.call(original, "getMessage"));
      jdk.call(copy, "setStackTrace", jdk.call(original, "getStackTrace"));
      return copy;
    }

    @Override
    public @Nullable Object[] partsOf(Object original) {
      return Stream.concat(
              Stream.of(Inherited.by(original).call(original, "getCause")),
              Arrays.stream(((Throwable) original).getSuppressed()))
          .toArray();
    }

    @Override
    public Object finish(
        Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
      Throwable copy = cast(begun);
      if (copies[0] != null) {
        Inherited.by(copy).call(copy, "initCause", copies[0]);
      }
      for (int i = 1; i < copies.length; i++) {
        if (copies[i] instanceof Throwable suppressed) {
          copy.addSuppressed(suppressed);
        }
      }
      return copy;
    }

    @Override
    public String nameOf(Object original, int part) {
      return part == 0 ? "Throwable.cause" : "Throwable.suppressed[" + (part - 1) + "]";
    }
  }
}
