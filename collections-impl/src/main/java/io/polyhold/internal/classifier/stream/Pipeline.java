package io.polyhold.internal.classifier.stream;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One or more stages with their functions, as a linked list from the last stage back to the first.
 */
final class Pipeline {
  /**
   * The function of a {@code limit} stage, which returns whether more values may follow. A stream
   * runs only once, so the function itself can hold the count.
   */
  static final class Countdown implements BooleanSupplier {
    private long left;

    Countdown(long limit) {
      left = limit;
    }

    @Override
    public boolean getAsBoolean() {
      return --left > 0;
    }
  }

  final Signature signature;

  /** Whether the stages must see the whole source in order, so that the source cannot be split. */
  final boolean stateful;

  /** Whether the number of values that come out is known beforehand. */
  final boolean sized;

  private final @Nullable Pipeline previous;
  private final Object function;

  /**
   * Creates a pipeline that adds a stage to {@code previous}. If that is null, the stage is the
   * first.
   */
  Pipeline(
      @Nullable Pipeline previous, Operation operation, Class<?> functionType, Object function) {
    this.previous = previous;
    this.function = function;
    this.signature =
        new Signature(
            previous == null ? null : previous.signature,
            operation,
            functionType,
            function.getClass());
    this.stateful = operation.isStateful() || (previous != null && previous.stateful);
    this.sized = !operation.dropsValues() && (previous == null || previous.sized);
  }

  /** Returns the functions in the order of their stages. */
  Object[] functions() {
    Object[] functions = new Object[signature.length];
    for (Pipeline stage = this; stage != null; stage = stage.previous) {
      functions[stage.signature.length - 1] = stage.function;
    }
    return functions;
  }

  /** Returns how many more values the limits let through. */
  long remainingLimit() {
    long own = function instanceof Countdown countdown ? countdown.left : Long.MAX_VALUE;
    return previous == null ? own : Math.min(own, previous.remainingLimit());
  }
}
