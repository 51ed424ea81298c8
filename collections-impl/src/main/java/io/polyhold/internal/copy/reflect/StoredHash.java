package io.polyhold.internal.copy.reflect;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Reflection;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The field in which a class keeps what its {@code hashCode} returns. The copy of such an object
 * must not keep the number if a part's copy has another hash code, as most plain objects' has.
 *
 * <p>The field is found by trial: a blank instance is given known numbers, and asked for its hash
 * code. An {@code id} that serves as the hash code passes that trial too, and must be left alone.
 * So a number is replaced only if the original can be shown to compute it from its parts.
 */
abstract class StoredHash {
  /** No real computation over a blank instance gives this, or a number near it. */
  private static final int MARK = 0x5EED_F00D;

  private static final List<String> ID_ENDINGS = List.of("id", "number", "serial", "index", "seq");

  final Field field;

  StoredHash(Field field) {
    this.field = field;
  }

  /** Gives a complete copy the hash code that a new object with the same parts would have. */
  abstract void refresh(Object original, Object copy, FieldCopier copier, CopyContext context);

  /** Returns null for the usual class, which has no such field. */
  static @Nullable StoredHash find(Class<?> type, List<Field> fields)
      throws ReflectiveOperationException {
    List<Field> numbers = new ArrayList<>();
    List<Field> flags = new ArrayList<>();
    for (Field field : fields) {
      if (field.getType() == int.class || field.getType() == Integer.class) {
        if ((!Modifier.isFinal(field.getModifiers()) || suggestsHash(field)) && !isNamedId(field)) {
          numbers.add(field);
        }
      } else if (field.getType() == boolean.class && !Modifier.isFinal(field.getModifiers())) {
        flags.add(field);
      }
    }
    if (numbers.isEmpty() || !hasOwnHashCode(type)) {
      return null;
    }
    Field returned = returnedBy(type, numbers, List.of());
    if (returned != null) {
      return withoutFlag(type, returned, fields);
    }
    for (Field flag : flags) {
      returned = returnedBy(type, numbers, List.of(flag));
      if (returned != null) {
        return new Lazy(returned, flag, false, false);
      }
    }
    return null;
  }

  /** The same for a subclass of a JDK class, of which no shallow copy can be made to try it on. */
  static @Nullable StoredHash findInSubclass(Class<?> type, List<Field> fields)
      throws ReflectiveOperationException {
    return find(type, fields) instanceof Lazy lazy && isNamedHash(lazy.field)
        ? new Lazy(lazy.field, lazy.marker, lazy.unset, true)
        : null;
  }

  private static @Nullable StoredHash withoutFlag(Class<?> type, Field number, List<Field> fields)
      throws ReflectiveOperationException {
    for (Integer unset : Arrays.asList(number.getType() == int.class ? (Integer) 0 : null, -1)) {
      Object blank = Reflection.allocate(type);
      Reflection.set(number, blank, unset);
      if (hashOf(blank) == null || !Objects.equals(Reflection.get(number, blank), unset)) {
        return new Lazy(number, number, unset, false);
      }
    }
    return suggestsHash(number) ? new EagerHash(number, fields) : null;
  }

  static boolean isNamedHash(Field field) {
    return field.getName().toLowerCase(Locale.ROOT).contains("hash");
  }

  /** To draw an id again, even on trial, could advance a counter in the original. */
  private static boolean isNamedId(Field field) {
    String name = field.getName().toLowerCase(Locale.ROOT);
    return !isNamedHash(field) && ID_ENDINGS.stream().anyMatch(name::endsWith);
  }

  private static boolean suggestsHash(Field field) {
    return Modifier.isTransient(field.getModifiers()) || isNamedHash(field);
  }

  private static boolean hasOwnHashCode(Class<?> type) throws NoSuchMethodException {
    try {
      return !Immutables.isJdk(type.getMethod("hashCode").getDeclaringClass());
    } catch (LinkageError incomplete) {
      return false;
    }
  }

  /** Returns the one of some fields that {@code hashCode} returns while some flags are set. */
  private static @Nullable Field returnedBy(Class<?> type, List<Field> numbers, List<Field> flags)
      throws ReflectiveOperationException {
    Object blank = Reflection.allocate(type);
    for (int i = 0; i < numbers.size(); i++) {
      Reflection.set(numbers.get(i), blank, MARK + i);
    }
    for (Field flag : flags) {
      Reflection.set(flag, blank, true);
    }
    Integer hash = hashOf(blank);
    int index = hash == null ? -1 : hash - MARK;
    return index >= 0 && index < numbers.size() ? numbers.get(index) : null;
  }

  /** Returns an object's hash code, or null if it cannot say. */
  static @Nullable Integer hashOf(Object value) {
    try {
      return value.hashCode();
    } catch (OutOfMemoryError fatal) {
      throw fatal;
    } catch (RuntimeException | Error cannotSay) {
      return null;
    }
  }

  /** A number that {@code hashCode} computes whenever some field says that there is none yet. */
  private static final class Lazy extends StoredHash {
    private final Field marker;
    private final @Nullable Object unset;

    /** Whether the number is taken for a cache without a trial on the original. */
    private final boolean isTrusted;

    Lazy(Field number, Field marker, @Nullable Object unset, boolean isTrusted) {
      super(number);
      this.marker = marker;
      this.unset = unset;
      this.isTrusted = isTrusted;
    }

    @Override
    void refresh(Object original, Object copy, FieldCopier copier, CopyContext context) {
      if (isTrusted
          || Objects.equals(Reflection.get(marker, original), unset)
          || isComputed(original, copier.begin(original, context))) {
        Runnable forget = () -> Reflection.set(marker, copy, unset);
        forget.run();
        context.rehashLater(original, forget);
      }
    }

    /** A class may also draw a number at first use, and then must keep it. */
    private boolean isComputed(Object original, Object shallowCopy) {
      Reflection.set(marker, shallowCopy, unset);
      return Objects.equals(hashOf(shallowCopy), Reflection.get(field, original));
    }
  }
}
