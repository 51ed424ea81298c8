package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.WrapperProbe;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The comparators that the JDK builds around a user's code, as {@code comparing} and {@code
 * reversed} do. Their fields are closed, but their serialized form shows what they have captured.
 */
public final class JdkComparators {
  private static final Class<?> REVERSED = String.CASE_INSENSITIVE_ORDER.reversed().getClass();

  private JdkComparators() {}

  public static boolean includes(Class<?> type) {
    return type == REVERSED
        || (type.isHidden()
            && Immutables.isJdk(type)
            && Comparator.class.isAssignableFrom(type)
            && Serializable.class.isAssignableFrom(type));
  }

  public static List<@Nullable Object> capturesOf(Object comparator) {
    if (comparator.getClass() == REVERSED) {
      return Collections.singletonList(((Comparator<?>) comparator).reversed());
    }
    SerializedLambda form = formOf(comparator);
    return IntStream.range(0, form.getCapturedArgCount())
        .<@Nullable Object>mapToObj(form::getCapturedArg)
        .toList();
  }

  /** Returns a comparator like another, that has captured something else. */
  public static Object capturing(Object comparator, @Nullable Object[] captures) {
    if (comparator.getClass() == REVERSED) {
      return Collections.reverseOrder((Comparator<?>) captures[0]);
    }
    // Only a stream may turn the form back into a lambda. The captures go around it, by index.

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      try (ObjectOutputStream out =
          new ObjectOutputStream(bytes) {
            {
              enableReplaceObject(true);
            }

            @Override
            protected Object replaceObject(Object object) {
              return object instanceof Object[]
                  ? IntStream.range(0, captures.length).boxed().toArray()
                  : object;
            }
          }) {
        out.writeObject(comparator);
      }
      return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())) {
        {
          enableResolveObject(true);
        }

        @Override
        protected @Nullable Object resolveObject(Object object) {
          return object instanceof Integer index ? captures[index] : object;
        }
      }.readObject();
    } catch (IOException | ClassNotFoundException failure) {
      throw Reflection.unchecked(comparator, failure);
    }
  }

  private static SerializedLambda formOf(Object lambda) {
    return (SerializedLambda) requireNonNull(WrapperProbe.standInOf(lambda));
  }
}
