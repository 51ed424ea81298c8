package io.polyhold.classifier;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.api.Dispatcher;
import io.polyhold.internal.classifier.segment.SegmentRange;
import io.polyhold.internal.element.TypeHierarchy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Builds {@link Dispatcher}s. Build one once and keep it: it remembers each class's case.
 *
 * <pre>{@code
 * Dispatcher<Shape> draw = Dispatchers.<Shape>builder()
 *     .on(Circle.class, canvas::drawCircle)
 *     .on(Polygon.class, canvas::drawPolygon)
 *     .otherwise(canvas::drawOutline)
 *     .build();
 * }</pre>
 */
@SuppressWarnings("exports")
public final class Dispatchers {
  private Dispatchers() {}

  /** Returns a builder with no cases. */
  public static <B> Builder<B> builder() {
    return new Builder<>();
  }

  /**
   * Collects cases. Each covers a type and its subtypes, and the most specific one wins, whatever
   * their order.
   *
   * @param <B> the base type of the elements
   */
  public static final class Builder<B> {
    private final Map<Class<?>, Consumer<?>> cases = new LinkedHashMap<>();

    private Builder() {}

    /**
     * Adds the case for a class or interface.
     *
     * @throws IllegalArgumentException if the type has a case already
     */
    @CanIgnoreReturnValue
    public <T> Builder<B> on(Class<T> type, Consumer<? super T> action) {
      return add(requireNonNull(type, "type"), action);
    }

    /**
     * Adds the case for all elements that have no other.
     *
     * @throws IllegalArgumentException if there is one already
     */
    @CanIgnoreReturnValue
    public Builder<B> otherwise(Consumer<? super B> action) {
      return add(Object.class, action);
    }

    private Builder<B> add(Class<?> type, Consumer<?> action) {
      if (cases.putIfAbsent(type, requireNonNull(action, "action")) != null) {
        throw new IllegalArgumentException(type.getTypeName() + " has two cases: keep one");
      }
      return this;
    }

    /** Returns an immutable dispatcher with the cases so far. */
    public Dispatcher<B> build() {
      return new Cases<>(cases);
    }
  }

  /** Caches an index per class, since the action itself would pin its loader. */
  private static final class Cases<B> extends ClassValue<Integer> implements Dispatcher<B> {
    private final List<Class<?>> types;
    private final List<Consumer<?>> actions;

    Cases(Map<Class<?>, Consumer<?>> cases) {
      types = List.copyOf(cases.keySet());
      actions = List.copyOf(cases.values());
    }

    @Override
    public <T extends B> Consumer<? super T> caseFor(Class<T> exactClass) {
      return SegmentRange.<Consumer<T>>erased(actions.get(get(exactClass)));
    }

    @Override
    protected Integer computeValue(Class<?> type) {
      List<Class<?>> matches = TypeHierarchy.mostSpecific(types, type);
      if (matches.size() == 1) {
        return types.indexOf(matches.get(0));
      }
      String reason =
          matches.isEmpty()
              ? "it has no case; add one with on(...) or otherwise(...)"
              : TypeHierarchy.ambiguity(matches);
      throw new IllegalArgumentException("Cannot dispatch " + type.getTypeName() + ": " + reason);
    }
  }
}
