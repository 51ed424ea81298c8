package io.polyhold.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A bean whose property is a container, and the same bean with its {@code java.util} twin. */
record Twins(Mapper mapper, Sample sample, Class<?> bean, Class<?> element) {
  private static final String FAILS = "a failure";

  /** Reads an input as both and writes both again. Returns how they differ, if they do. */
  Optional<String> difference(String input) {
    String expected = outcome(input, sample.twinHolding(element), true);
    String actual = outcome(input, sample.holding(element), false);
    return expected.equals(actual)
        ? Optional.empty()
        : Optional.of(
            "%s of %s from %s: %s, not %s%n"
                .formatted(bean.getSimpleName(), element.getSimpleName(), input, actual, expected));
  }

  private String outcome(String input, Type property, boolean twin) {
    Type type = Types.of(bean, property);
    try {
      Object read = mapper.read(input, type);
      Object value = read == null ? null : bean.getMethod("value").invoke(read);
      if (twin && !fitToContainer(value)) {
        return FAILS;
      }
      return contents(value) + " written as " + written(read, type);
    } catch (Exception failure) {
      assertThat(failure).isInstanceOf(mapper.failure());
      return FAILS;
    }
  }

  private String written(Object read, Type type) {
    try {
      return mapper.write(read, type);
    } catch (Exception failure) {
      assertThat(failure).isInstanceOf(mapper.failure());
      return FAILS;
    }
  }

  private static String contents(Object value) {
    return String.valueOf(
        value instanceof Collection<?> elements ? new ArrayList<>(elements) : value);
  }

  /**
   * Allows for what no container can hold. A multimap has no key without values, so such keys go.
   *
   * @return false if there is a null element, which a container refuses
   */
  private boolean fitToContainer(Object twin) {
    if (twin instanceof Map<?, ?> map) {
      if (sample.isMultimap()) {
        map.values().removeIf(list -> list == null || list.equals(List.of()));
        return map.values().stream().allMatch(list -> hasNoNull((List<?>) list));
      }
      return hasNoNull(map.values());
    }
    return twin == null || hasNoNull((Collection<?>) twin);
  }

  private static boolean hasNoNull(Collection<?> elements) {
    return elements.stream().allMatch(element -> element != null);
  }
}
