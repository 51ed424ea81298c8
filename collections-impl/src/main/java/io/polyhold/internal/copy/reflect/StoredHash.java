package io.polyhold.internal.copy.reflect;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Reflection;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The field in which a class stores the result of its {@code hashCode}. A copy must not keep the
 * stored value if the copy of a part has another hash code, as it does whenever the part's class
 * inherits {@code Object.hashCode}.
 *
 * <p>{@link StoredHashes} finds the field, once per class. It is {@link Lazy} if {@code hashCode}
 * fills it, and otherwise an {@link EagerHash}.
 */
interface StoredHash {

  /** Gives a complete copy the hash code that a new object with the same parts would have. */
  void refresh(Object original, Object copy, FieldCopier copier, CopyContext context);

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
  final class Lazy implements StoredHash {
    private final Field field;
    private final Field marker;
    private final @Nullable Object unset;

    /** Whether the field is taken for a cache without proof, because no twin can be made. */
    private final boolean isAssumedCache;

    Lazy(Field hashField, Field marker, @Nullable Object unset, boolean isAssumedCache) {
      this.field = hashField;
      this.marker = marker;
      this.unset = unset;
      this.isAssumedCache = isAssumedCache;
    }

    @Override
    public void refresh(Object original, Object copy, FieldCopier copier, CopyContext context) {
      if (isCache(original)) {
        Runnable reset = () -> Reflection.set(marker, copy, unset);
        reset.run();
        context.rehashLater(original, reset);
      }
    }

    /**
     * Returns whether the original's twin, which has the very same parts, computes its hash code
     * again. If not, the number was arbitrary or the parts have changed, and the copy must keep it.
     */
    private boolean isCache(Object original) {
      if (isAssumedCache || Objects.equals(Reflection.get(marker, original), unset)) {
        return true;
      }
      Object twin = Fields.shallowCopyOf(original);
      Reflection.set(marker, twin, unset);
      return Objects.equals(hashOf(twin), Reflection.get(field, original));
    }
  }

  /**
   * For a class with no class file to read: the field, if any, that has an original's hash code.
   */
  final class Observed implements StoredHash {
    private final List<Field> fields;

    /** Narrowed by each original, so that most classes are hashed only once. */
    private volatile List<Field> candidates;

    Observed(List<Field> candidates, List<Field> fields) {
      this.candidates = candidates;
      this.fields = fields;
    }

    @Override
    public void refresh(Object original, Object copy, FieldCopier copier, CopyContext context) {
      Integer hash = candidates.isEmpty() ? null : hashOf(original);
      List<Field> matching =
          candidates.stream()
              .filter(field -> hash == null || hash.equals(Reflection.get(field, original)))
              .toList();
      candidates = matching;
      if (hash != null && !matching.isEmpty()) {
        Field field = matching.get(0);
        Lazy lazy =
            new Lazy(field, field, field.getType() == int.class ? Integer.valueOf(0) : null, false);
        StoredHash stored = lazy.isCache(original) ? lazy : new EagerHash(field, fields, false);
        stored.refresh(original, copy, copier, context);
      }
    }
  }
}
