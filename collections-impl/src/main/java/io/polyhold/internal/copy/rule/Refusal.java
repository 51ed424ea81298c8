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
 * The {@link CopyException} that Polyhold throws for an object that it cannot copy, the
 * <i>culprit</i>. The exceptions of a user's copier pass through untouched.
 *
 * <p>The message has the path to the culprit, such as {@code index 3 -> Sprite.frames[2]}. Usually
 * each holder adds its step with {@link #within} as the stack unwinds. If the walk had already left
 * the culprit, {@link #about} records the culprit, and {@link #locate} searches for the path later.
 */
public final class Refusal extends CopyException {
  @Serial private static final long serialVersionUID = 1;

  /** How many steps of a long path are shown at each end. */
  private static final int SHOWN_STEPS = 6;

  private final String type;
  private final String reason;

  /**
   * The steps, outermost first. A subscript such as {@code [2]} is joined to the step before it.
   */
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

  /**
   * Returns the refusal of a holder whose field or array cannot hold the class of a part's copy.
   */
  public static Refusal doesNotFit(Class<?> holder, RuntimeException cause) {
    return new Refusal(
        holder,
        "the copy of a part is of a class that it cannot hold; give copyAs a narrower type",
        cause);
  }

  /**
   * Runs work on the copy of a collection, which calls the members' own methods, such as {@code
   * hashCode}. An exception from those methods is wrapped in a refusal, since the user never asked
   * for the calls.
   */
  public static void guarding(Object original, Runnable work) {
    try {
      locating(original, work);
    } catch (RuntimeException | StackOverflowError thrown) {
      throw failedCheck(original, thrown);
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

  public static CopyException failedCheck(Object original, Throwable thrown) {
    if (thrown instanceof CopyException reported) {
      return reported;
    }
    return new Refusal(
            original.getClass(),
            "looking up, hashing or comparing its members threw %s; register a copier for it, or share(...) or omit(...) it or its holder"
                .formatted(thrown),
            thrown)
        .about(original);
  }

  /**
   * Records the culprit for {@link #locate}, where the unwinding stack does not lead to the
   * culprit.
   */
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
    return "Cannot copy " + type + (path.isEmpty() ? "" : " at " + path()) + ": " + reason;
  }

  /** Returns the path, without the middle of a long one. */
  public String path() {
    List<String> steps = new ArrayList<>(path);
    if (steps.size() > 2 * SHOWN_STEPS) {
      steps.subList(SHOWN_STEPS, steps.size() - SHOWN_STEPS).clear();
      steps.add(SHOWN_STEPS, "...");
    }
    return String.join(" -> ", steps);
  }
}
