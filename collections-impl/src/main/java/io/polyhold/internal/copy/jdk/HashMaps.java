package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.InPlace;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.PartSource;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A plain or linked hash map. Most have keys whose hash codes are settled, and such a map can take
 * each value as it comes.
 */
final class HashMaps extends InPlace {
  private final UnaryOperator<Object> emptyTwin;

  HashMaps(UnaryOperator<Object> emptyTwin) {
    this.emptyTwin = emptyTwin;
  }

  @Override
  public Object begin(Object original, CopyContext context) {
    return emptyTwin.apply(original);
  }

  @Override
  public int fill(Object original, Object begun, PartSource source) {
    HashMap<Object, @Nullable Object> map = cast(begun);
    for (Map.Entry<?, ?> entry : ((HashMap<?, ?>) original).entrySet()) {
      Object key = entry.getKey();
      if (!isSettled(key) || source.copyOf(key) != key) {
        return 2 * map.size();
      }
      Object value = entry.getValue();
      Object copy = value == null ? null : source.copyOf(value);
      if (copy == null && value != null) {
        return 2 * map.size() + 1;
      }
      map.put(key, copy);
    }
    return COMPLETE;
  }

  private static boolean isSettled(@Nullable Object key) {
    return key instanceof String
        || key instanceof Integer
        || key instanceof Long
        || key instanceof Enum;
  }

  @Override
  public @Nullable Object[] takeBack(Object original, Object begun) {
    HashMap<?, ?> map = (HashMap<?, ?>) begun;
    @Nullable Object[] parts = partsOf(original);
    for (int i = 0; i < 2 * map.size(); i += 2) {
      parts[i + 1] = map.get(parts[i]);
    }
    map.clear();
    return parts;
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    return Members.of(original);
  }

  @Override
  public @Nullable Object[] partsWithout(Object original, Predicate<@Nullable Object> omitted) {
    return Members.without(original, partsOf(original), omitted);
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    return Members.place(requireNonNull(begun), copies, original, context);
  }

  @Override
  public String nameOf(Object original, int part) {
    return Members.nameOfMember(original, part);
  }
}
