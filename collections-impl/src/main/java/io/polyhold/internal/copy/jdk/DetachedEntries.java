package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Members;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Copies the entry set of a map that is not itself copied. The copied entries get a new {@code
 * LinkedHashMap} of their own.
 */
final class DetachedEntries extends Members {
  @Override
  public @Nullable Object[] partsOf(Object original) {
    return ofEntries(cast(original));
  }

  @Override
  public @Nullable Object[] partsWithout(Object original, Predicate<@Nullable Object> omitted) {
    return withoutRuns(2, partsOf(original), omitted);
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    return ((Map<?, ?>) place(new LinkedHashMap<>(), copies, original, context)).entrySet();
  }
}
