package io.polyhold.internal.copy.rule;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.api.CopyException;
import java.io.Serial;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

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

  /** What to search for, if the walk had left it behind before it was refused. */
  private transient @Nullable Object culprit;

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

  /**
   * Runs work on the copy of a collection, which calls its members' own code. What that throws is
   * the cause of a refusal, since the user never asked for those calls.
   */
  public static void guarding(Object original, Runnable work) {
    try {
      locating(original, work);
    } catch (RuntimeException | StackOverflowError thrown) {
      throw thrown instanceof CopyException reported ? reported : failedCheck(original, thrown);
    }
  }

  /** Runs work for an object that the walk has left, so that a refusal gets that object's path. */
  public static void locating(Object original, Runnable work) {
    try {
      work.run();
    } catch (Refusal refusal) {
      throw refusal.about(original);
    }
  }

  public static Refusal failedCheck(Object original, Throwable thrown) {
    return new Refusal(
            original.getClass(),
            "looking up, hashing or comparing its members threw %s; register a copier for it, or share(...) or omit(...) it or its holder"
                .formatted(thrown),
            thrown)
        .about(original);
  }

  /** Has the path searched for later, since the unwinding stack does not lead to the culprit. */
  @CanIgnoreReturnValue
  public Refusal about(Object original) {
    if (culprit == null) {
      culprit = original;
      path.clear();
    }
    return this;
  }

  /** Completes the path with what a search finds, innermost step first. */
  public void locate(Function<Object, List<String>> search) {
    Object wanted = culprit;
    culprit = null;
    if (wanted != null) {
      search.apply(wanted).forEach(this::within);
    }
  }

  /** Records that the culprit was reached through this step. */
  @CanIgnoreReturnValue
  public Refusal within(String step) {
    if (!step.isEmpty() && culprit == null) {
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
