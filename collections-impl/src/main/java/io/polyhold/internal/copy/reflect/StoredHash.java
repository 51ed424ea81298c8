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
 * The field in which a class stores the result of its {@code hashCode}. A copy must not keep the
 * stored value if the copy of a part has another hash code, as it does whenever the part's class
 * inherits {@code Object.hashCode}.
 *
 * <p>The field is found by experiment, once per class. A blank instance, which no constructor has
 * initialized, gets a distinct known value in each candidate {@code int} field. If {@code hashCode}
 * returns one of those values, that field is the stored hash code. A second experiment sets the
 * field to an "unset" value, such as zero. If {@code hashCode} then tries to compute a result, the
 * field is {@link Lazy}. Otherwise it is an {@link EagerHash}, provided that it is transient or has
 * "hash" in its name.
 *
 * <p>An {@code id} that serves as the hash code passes the first experiment too, and must be left
 * alone. So a stored value is replaced only if the original can be shown to compute it from its
 * parts. For example, given {@code if (hash == 0) hash = owner.hashCode(); return hash;}, a shallow
 * copy with {@code hash} reset computes the original's value again. That proves the field to be a
 * cache, and it is reset in the real copy.
 */
abstract class StoredHash {
  /** No real computation over a blank instance gives this, or a number near it. */
  private static final int PROBE_VALUE = 0x5EED_F00D;

  private static final List<String> ID_ENDINGS = List.of("id", "number", "serial", "index", "seq");

  final Field field;

  StoredHash(Field field) {
    this.field = field;
  }

  /** Gives a complete copy the hash code that a new object with the same parts would have. */
  abstract void refresh(Object original, Object copy, FieldCopier copier, CopyContext context);

  /** Returns a class's stored hash code, or null if it has none, as most classes do not. */
  static @Nullable StoredHash find(Class<?> type, List<Field> fields)
      throws ReflectiveOperationException {
    List<Field> intFields = new ArrayList<>();
    List<Field> flags = new ArrayList<>();
    for (Field field : fields) {
      if (field.getType() == int.class || field.getType() == Integer.class) {
        if ((!Modifier.isFinal(field.getModifiers()) || suggestsHash(field)) && !isNamedId(field)) {
          intFields.add(field);
        }
      } else if (field.getType() == boolean.class && !Modifier.isFinal(field.getModifiers())) {
        flags.add(field);
      }
    }
    if (intFields.isEmpty() || !hasOwnHashCode(type)) {
      return null;
    }
    Field returned = fieldReturnedByHashCode(type, intFields, List.of());
    if (returned != null) {
      return lazyOrEager(type, returned, fields);
    }
    for (Field flag : flags) {
      returned = fieldReturnedByHashCode(type, intFields, List.of(flag));
      if (returned != null) {
        return new Lazy(returned, flag, false, false);
      }
    }
    return null;
  }

  /**
   * Like {@link #find}, for a user's subclass of a JDK class. No shallow copy of such an object can
   * be made to prove that the field is a cache, so only a lazy field with "hash" in its name
   * counts.
   */
  static @Nullable StoredHash findInSubclass(Class<?> type, List<Field> fields)
      throws ReflectiveOperationException {
    return find(type, fields) instanceof Lazy lazy && isNamedHash(lazy.field)
        ? new Lazy(lazy.field, lazy.marker, lazy.unset, true)
        : null;
  }

  private static @Nullable StoredHash lazyOrEager(
      Class<?> type, Field hashField, List<Field> fields) throws ReflectiveOperationException {
    for (Integer unset : Arrays.asList(hashField.getType() == int.class ? (Integer) 0 : null, -1)) {
      Object blank = Reflection.allocate(type);
      Reflection.set(hashField, blank, unset);
      if (hashOf(blank) == null || !Objects.equals(Reflection.get(hashField, blank), unset)) {
        return new Lazy(hashField, hashField, unset, false);
      }
    }
    return suggestsHash(hashField) ? new EagerHash(hashField, fields) : null;
  }

  static boolean isNamedHash(Field field) {
    return field.getName().toLowerCase(Locale.ROOT).contains("hash");
  }

  /**
   * Returns whether a field is named like an id. Such a field is never tested: if the class assigns
   * ids on first use, even a test on a shallow copy could advance a counter that the original
   * shares.
   */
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

  /**
   * Returns the field among {@code intFields} whose value {@code hashCode} returns while all the
   * {@code flags} are true, or null.
   */
  private static @Nullable Field fieldReturnedByHashCode(
      Class<?> type, List<Field> intFields, List<Field> flags) throws ReflectiveOperationException {
    Object blank = Reflection.allocate(type);
    for (int i = 0; i < intFields.size(); i++) {
      Reflection.set(intFields.get(i), blank, PROBE_VALUE + i);
    }
    for (Field flag : flags) {
      Reflection.set(flag, blank, true);
    }
    Integer hash = hashOf(blank);
    int index = hash == null ? -1 : hash - PROBE_VALUE;
    return index >= 0 && index < intFields.size() ? intFields.get(index) : null;
  }

  /** Returns an object's hash code, or null if its {@code hashCode} throws. */
  static @Nullable Integer hashOf(Object value) {
    try {
      return value.hashCode();
    } catch (OutOfMemoryError fatal) {
      throw fatal;
    } catch (RuntimeException | Error failure) {
      return null;
    }
  }

  /**
   * A hash code that {@code hashCode} computes and stores whenever the {@code marker} field has the
   * value {@code unset}. The marker is either the hash field itself or a separate boolean flag.
   */
  private static final class Lazy extends StoredHash {
    private final Field marker;
    private final @Nullable Object unset;

    /**
     * Whether the field is assumed to be a cache, without a test on a shallow copy of the original.
     */
    private final boolean isAssumedCache;

    Lazy(Field hashField, Field marker, @Nullable Object unset, boolean isAssumedCache) {
      super(hashField);
      this.marker = marker;
      this.unset = unset;
      this.isAssumedCache = isAssumedCache;
    }

    @Override
    void refresh(Object original, Object copy, FieldCopier copier, CopyContext context) {
      if (isAssumedCache
          || Objects.equals(Reflection.get(marker, original), unset)
          || recomputesSameHash(original, copier.begin(original, context))) {
        Runnable reset = () -> Reflection.set(marker, copy, unset);
        reset.run();
        context.rehashLater(original, reset);
      }
    }

    /**
     * Returns whether a shallow copy computes the original's hash code again. If not, the class may
     * assign an arbitrary value on first use, such as a random number, and the copy must keep that
     * value.
     */
    private boolean recomputesSameHash(Object original, Object shallowCopy) {
      Reflection.set(marker, shallowCopy, unset);
      return Objects.equals(hashOf(shallowCopy), Reflection.get(field, original));
    }
  }
}
