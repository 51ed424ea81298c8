package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.copy.rule.Wrapping;
import java.util.AbstractMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Arrays of primitives, and the JDK's most common mutable values and holders. */
final class JdkValues extends Catalog {
  static final Catalog ALL = new JdkValues();

  @SuppressWarnings("JdkObsolete") // Users still keep string buffers.
  private JdkValues() {
    declareValue(boolean[].class, boolean[]::clone);
    declareValue(byte[].class, byte[]::clone);
    declareValue(char[].class, char[]::clone);
    declareValue(short[].class, short[]::clone);
    declareValue(int[].class, int[]::clone);
    declareValue(long[].class, long[]::clone);
    declareValue(float[].class, float[]::clone);
    declareValue(double[].class, double[]::clone);
    declareValue(StringBuilder.class, StringBuilder::new);
    declareValue(StringBuffer.class, StringBuffer::new);
    declare(Object.class).underDeepRules(Structure.whole(monitor -> new Object()));
    declare(Random.class).copiedWithSubclasses(Structure.whole(Serialized::copyOfPrimitives));
    declare(Optional.class)
        .copiedBy(
            new Wrapping<Optional<?>>(
                one -> one.orElse(null), (one, copy) -> Optional.ofNullable(copy)));
    declare(Map.entry(0, 0).getClass())
        .copiedBy(
            Structure.pair(
                JdkValues::keyAndValue,
                (entry, copies) ->
                    Map.entry(requireNonNull(copies[0]), requireNonNull(copies[1]))));
    declareEntry(AbstractMap.SimpleEntry.class);
    declareEntry(AbstractMap.SimpleImmutableEntry.class);
  }

  private <T> void declareValue(Class<T> type, UnaryOperator<T> copier) {
    declare(type).copiedBy(leaf(type, copier));
  }

  private <T> void declareEntry(Class<T> type) {
    declare(type)
        .copiedWithSubclasses(
            constructedFromParts(type, JdkValues::keyAndValue, Object.class, Object.class));
  }

  static @Nullable Object[] keyAndValue(Object original) {
    Map.Entry<?, ?> entry = (Map.Entry<?, ?>) original;
    return Structure.parts(entry.getKey(), entry.getValue());
  }
}
