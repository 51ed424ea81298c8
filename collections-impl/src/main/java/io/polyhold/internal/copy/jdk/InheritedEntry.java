package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Structure;
import java.lang.reflect.Constructor;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The key and value of a subclass of one of the JDK's map entries, as Guava's maps use. */
final class InheritedEntry extends Structure {
  private final Constructor<?> constructor;

  InheritedEntry(Class<?> base) {
    super(2);
    constructor = Inherited.constructor(base, Object.class, Object.class);
  }

  @Override
  public Object beginWith(Object original, @Nullable Object[] copies, CopyContext context) {
    return Inherited.construct(original, constructor, copies[0], copies[1]);
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    Map.Entry<?, ?> entry = (Map.Entry<?, ?>) original;
    return parts(entry.getKey(), entry.getValue());
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    return requireNonNull(begun);
  }

  @Override
  public String nameOf(Object original, int part) {
    return part == 0 ? "key" : "value";
  }
}
