package io.polyhold.internal.copy.rule;

import java.lang.reflect.Constructor;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A subclass of one of the JDK's map entries, as Guava's maps use. Its parts are its key, its value
 * and then its own fields. Only the JDK's constructor can set the first two, so it is begun once it
 * has them, which lets linked entries refer to each other.
 */
public final class ExtendedEntry extends Structure {
  /** How many parts {@link #beginWith} needs. */
  public static final int ARGUMENTS = 2;

  private final Constructor<?> allocator;
  private final FieldCopier fields;

  static boolean canExtend(Class<?> base) {
    return base == AbstractMap.SimpleEntry.class || base == AbstractMap.SimpleImmutableEntry.class;
  }

  ExtendedEntry(Class<?> type, Class<?> base, FieldCopier fields)
      throws ReflectiveOperationException {
    this.allocator = Reflection.allocatorOf(type, base.getConstructor(Object.class, Object.class));
    this.fields = fields;
  }

  public Object beginWith(Object original, @Nullable Object[] copies) {
    try {
      Object copy = allocator.newInstance(copies[0], copies[1]);
      fields.assign(original, copy);
      return copy;
    } catch (ReflectiveOperationException failure) {
      throw Reflection.unchecked(original, failure);
    }
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    Map.Entry<?, ?> entry = (Map.Entry<?, ?>) original;
    @Nullable Object[] parts =
        Arrays.copyOf(parts(entry.getKey(), entry.getValue()), ARGUMENTS + fields.partCount());
    System.arraycopy(fields.partsOf(original), 0, parts, ARGUMENTS, fields.partCount());
    return parts;
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    Object copy = begun != null ? begun : beginWith(original, copies);
    fields.setParts(copy, Arrays.copyOfRange(copies, ARGUMENTS, copies.length));
    return copy;
  }

  @Override
  public String nameOf(Object original, int part) {
    return part < ARGUMENTS
        ? List.of("key", "value").get(part)
        : fields.nameOf(original, part - ARGUMENTS);
  }
}
