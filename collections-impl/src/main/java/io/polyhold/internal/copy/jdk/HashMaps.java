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
 * Copies a {@code HashMap} or {@code LinkedHashMap}. Most maps have keys, such as strings, whose
 * hash codes cannot change during the copy. Each entry of such a map is put as soon as its value
 * has been copied. Any other key stops {@link #fill}, and {@link #finish} then inserts all the
 * entries.
 */
final class HashMaps extends InPlace {
  private final UnaryOperator<Object> emptyCopy;

  HashMaps(UnaryOperator<Object> emptyCopy) {
    this.emptyCopy = emptyCopy;
  }

  @Override
  public Object begin(Object original, CopyContext context) {
    return emptyCopy.apply(original);
  }

  @Override
  public int fill(Object original, Object begun, PartSource source) {
    HashMap<Object, @Nullable Object> map = cast(begun);
    for (Map.Entry<?, ?> entry : ((HashMap<?, ?>) original).entrySet()) {
      Object key = entry.getKey();
      if (!hasFixedHash(key) || source.copyOf(key) != key) {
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

  private static boolean hasFixedHash(@Nullable Object key) {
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
