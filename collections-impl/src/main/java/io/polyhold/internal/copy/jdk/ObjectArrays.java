package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.PartSource;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Copies an array of references, by cloning it and then replacing each element with its copy. */
final class ObjectArrays extends Structure {
  @Override
  public Object begin(Object original, CopyContext context) {
    return ((Object[]) original).clone();
  }

  @Override
  public int fill(Object original, Object begun, PartSource source) {
    @Nullable Object[] array = (Object[]) begun;
    for (int i = 0; i < array.length; i++) {
      Object member = array[i];
      Object copy = member == null ? null : source.copyOf(member);
      if (copy != member) {
        if (copy == null) {
          return i;
        }
        array[i] = copy;
      }
    }
    return COMPLETE;
  }

  @Override
  public void unfill(Object original, Object begun) {
    System.arraycopy(original, 0, begun, 0, ((Object[]) original).length);
  }

  @Override
  public boolean canFill() {
    return true;
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    Object[] array = (Object[]) original;
    return Arrays.copyOf(array, array.length, Object[].class);
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    Object array = requireNonNull(begun);
    try {
      System.arraycopy(copies, 0, array, 0, copies.length);
    } catch (ArrayStoreException converted) {
      throw Refusal.doesNotFit(array.getClass(), converted);
    }
    return array;
  }
}
