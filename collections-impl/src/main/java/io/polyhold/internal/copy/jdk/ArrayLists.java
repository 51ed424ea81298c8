package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.InPlace;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.PartSource;
import java.util.ArrayList;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Copies an {@code ArrayList}. It is by far the most common collection, so it is filled directly,
 * without the type tests and temporary arrays that {@link Members} needs.
 */
final class ArrayLists extends InPlace {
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
  public @Nullable Object[] takeBack(Object original, Object begun) {
    ArrayList<?> list = (ArrayList<?>) begun;
    @Nullable Object[] parts = partsOf(original);
    for (int i = 0; i < list.size(); i++) {
      parts[i] = list.get(i);
    }
    list.clear();
    return parts;
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    return ((ArrayList<?>) original).toArray();
  }

  @Override
  public @Nullable Object[] partsWithout(Object original, Predicate<@Nullable Object> omitted) {
    return Members.without(original, partsOf(original), omitted);
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    ArrayList<@Nullable Object> list = cast(begun);
    for (Object copy : copies) {
      list.add(copy);
    }
    return list;
  }
}
