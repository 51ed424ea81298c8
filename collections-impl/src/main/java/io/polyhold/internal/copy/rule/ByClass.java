package io.polyhold.internal.copy.rule;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A structure that looks up the real structure for each class when it is needed. It refers to no
 * element class itself, so handlers can keep it without pinning a class loader.
 */
public class ByClass extends Structure {
  private final Function<Class<?>, Structure> structures;

  public ByClass(Function<Class<?>, Structure> structures) {
    this.structures = structures;
  }

  @Override
  public Structure forClass(Class<?> type) {
    return structures.apply(type);
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    return forClass(original.getClass()).partsOf(original);
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    return forClass(original.getClass()).finish(original, begun, copies, context);
  }
}
