package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.SerialField;
import io.polyhold.internal.copy.rule.StreamForm;
import io.polyhold.internal.copy.rule.Structure;
import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The comparators that the JDK builds around a user's code, as {@code comparing}, {@code reversed}
 * and {@code nullsLast} do. Their fields are closed, but their serialized form shows what they have
 * captured.
 */
public final class JdkComparators {
  private static final Class<?> REVERSED = String.CASE_INSENSITIVE_ORDER.reversed().getClass();
  private static final Class<?> NULL_ORDERING = Comparator.nullsFirst(null).getClass();

  private JdkComparators() {}

  public static boolean includes(Class<?> type) {
    return type == REVERSED
        || type == NULL_ORDERING
        || (type.isHidden()
            && Immutables.isJdk(type)
            && Comparator.class.isAssignableFrom(type)
            && Serializable.class.isAssignableFrom(type));
  }

  public static List<@Nullable Object> capturesOf(Object comparator) {
    if (comparator.getClass() == REVERSED) {
      return Collections.singletonList(((Comparator<?>) comparator).reversed());
    } else if (comparator.getClass() == NULL_ORDERING) {
      Object inner = new SerialField(NULL_ORDERING, "real").of(comparator);
      return inner instanceof Comparator ? Collections.singletonList(inner) : List.of();
    }
    return Serialized.capturesOf(serializedFormOf(comparator));
  }

  /** Returns a comparator like the given one, but built around {@code captures}. */
  public static Object capturing(Object comparator, @Nullable Object[] captures) {
    if (comparator.getClass() == REVERSED) {
      return Collections.reverseOrder((Comparator<?>) captures[0]);
    } else if (comparator.getClass() == NULL_ORDERING) {
      Comparator<Object> inner = Structure.cast(captures[0]);
      return Structure.<Comparator<@Nullable Object>>cast(comparator).compare(null, inner) < 0
          ? Comparator.nullsFirst(inner)
          : Comparator.nullsLast(inner);
    }
    return Serialized.deserializeLambda(serializedFormOf(comparator), captures);
  }

  private static SerializedLambda serializedFormOf(Object lambda) {
    return (SerializedLambda) StreamForm.standInOf(lambda);
  }
}
