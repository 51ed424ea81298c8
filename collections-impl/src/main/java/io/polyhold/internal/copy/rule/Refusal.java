package io.polyhold.internal.copy.rule;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.api.CopyException;
import java.io.Serial;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * A {@link CopyException} of our own, which collects the path to the culprit as it unwinds. The
 * exceptions of a user's copier pass through untouched.
 */
public final class Refusal extends CopyException {
  @Serial private static final long serialVersionUID = 1;

  /** How many steps of a long path are shown at each end. */
  private static final int SHOWN_STEPS = 6;

  private final String type;
  private final String reason;

  /** Outermost first. A step in brackets is a subscript of the one before it. */
  private final ArrayDeque<String> path = new ArrayDeque<>();

  public Refusal(Class<?> type, String reason) {
    super(reason);
    this.type = type.getTypeName();
    this.reason = reason;
  }

  public Refusal(Class<?> type, String reason, Throwable cause) {
    this(type, reason);
    initCause(cause);
  }

  /** Returns the refusal of a holder that has no place for the copy of one of its parts. */
  public static Refusal doesNotFit(Class<?> holder, RuntimeException cause) {
    return new Refusal(
        holder,
        "the copy of a part is of a class that it cannot hold; give copyAs a narrower type",
        cause);
  }

  /** Records that the culprit was reached through this step. */
  @CanIgnoreReturnValue
  public Refusal within(String step) {
    if (!step.isEmpty()) {
      boolean subscripted = !path.isEmpty() && path.getFirst().startsWith("[");
      path.addFirst(subscripted ? step + path.removeFirst() : step);
    }
    return this;
  }

  /** Shows the public type in stack traces. */
  @Override
  @SuppressWarnings("OverrideThrowableToString")
  public String toString() {
    return CopyException.class.getName() + ": " + getMessage();
  }

  @Override
  public String getMessage() {
    List<String> steps = new ArrayList<>(path);
    if (steps.size() > 2 * SHOWN_STEPS) {
      steps.subList(SHOWN_STEPS, steps.size() - SHOWN_STEPS).clear();
      steps.add(SHOWN_STEPS, "...");
    }
    String where = steps.isEmpty() ? "" : " at " + String.join(" -> ", steps);
    return "Cannot copy " + type + where + ": " + reason;
  }
}
