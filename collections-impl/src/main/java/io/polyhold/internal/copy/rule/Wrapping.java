package io.polyhold.internal.copy.rule;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The structure of something that is made around one part, such as an {@code Optional} or a
 * wrapper. It adds no step to the path in an error message.
 */
public class Wrapping<T> extends Structure {
  /** Stands for a holder whose parts the caller supplies, such as a walk's roots. */
  public static final Structure NOTHING = new Wrapping<>(root -> root, (root, copy) -> root);

  private final Function<T, @Nullable Object> partOf;
  private final BiFunction<T, @Nullable Object, Object> wrap;

  /** Takes a way to get an original's part, and one to make its copy around the part's copy. */
  public Wrapping(
      Function<T, @Nullable Object> partOf, BiFunction<T, @Nullable Object, Object> wrap) {
    this.partOf = partOf;
    this.wrap = wrap;
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    return new Object[] {partOf.apply(cast(original))};
  }

  @Override
  public boolean readsParts() {
    return false;
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    return wrap.apply(cast(original), copies[0]);
  }

  @Override
  public String nameOf(Object original, int part) {
    return "";
  }
}
