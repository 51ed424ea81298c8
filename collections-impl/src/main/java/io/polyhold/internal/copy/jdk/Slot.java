package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Structure;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Copies an immutable holder of at most one value, such as an {@code Optional}. The holder is left
 * out of the path in an error message.
 */
final class Slot<T> extends Structure {
  static final Structure NULLABLE =
      new Slot<io.polyhold.api.Nullable<?>>(
          io.polyhold.api.Nullable::orNull, io.polyhold.api.Nullable::ofNullable);

  private final Function<T, @Nullable Object> valueOf;
  private final Function<@Nullable Object, T> factory;

  Slot(Function<T, @Nullable Object> valueOf, Function<@Nullable Object, T> factory) {
    this.valueOf = valueOf;
    this.factory = factory;
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    return parts(valueOf.apply(cast(original)));
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    return factory.apply(copies[0]);
  }

  @Override
  public String nameOf(Object original, int part) {
    return "";
  }
}
