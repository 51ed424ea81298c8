package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.PartSource;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Copies an {@code ArrayList}. It is by far the most common collection, so it is filled directly,
 * without the type tests and temporary arrays that {@link Refilled} needs.
 */
final class ArrayLists extends Members {
  @Override
  public Object begin(Object original, CopyContext context) {
    return new ArrayList<>(((ArrayList<?>) original).size());
  }

  @Override
  public int fill(Object original, Object begun, PartSource source) {
    ArrayList<?> members = (ArrayList<?>) original;
    ArrayList<@Nullable Object> list = cast(begun);
    for (int i = 0; i < members.size(); i++) {
      Object member = members.get(i);
      if (member != null) {
        member = source.copyOf(member);
        if (member == null) {
          return i;
        }
      }
      list.add(member);
    }
    return COMPLETE;
  }

  @Override
  public boolean canFill() {
    return true;
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    ArrayList<@Nullable Object> list = cast(begun);
    list.clear();
    for (Object copy : copies) {
      list.add(copy);
    }
    return list;
  }
}
