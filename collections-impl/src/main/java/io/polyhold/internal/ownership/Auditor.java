package io.polyhold.internal.ownership;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.internal.disposal.DisposalRules;
import io.polyhold.internal.element.Elements;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ownership audit, as owners see it. Each owner asks for an {@link Account} once, when it is
 * created. The JUnit extension also uses this class, to install an audit on the threads that run a
 * test.
 */
public abstract class Auditor {
  private static final ThreadLocal<@Nullable Auditor> CURRENT = new ThreadLocal<>();

  /** Spares owners the thread-local lookup in a program that never audits. */
  private static volatile boolean everUsed;

  /**
   * Receives one owner's reports about its resources. Each occurrence of a resource enters once and
   * leaves once.
   */
  public interface Account {
    void entered(Object resource, boolean perReference);

    /** Like {@link #entered}, for a handle that has only a share of the resource. */
    void shared(Object resource);

    void left(Object resource);

    /**
     * Records that some elements now belong to the owner's caller. The owner may still hold other
     * occurrences of them.
     */
    void handedOut(List<?> elements);

    void disposed(Object resource, boolean perReference);

    /**
     * Records that an element which this owner would not dispose has entered, if {@code change} is
     * 1, or has left, if it is -1.
     */
    void plain(Object instance, int change);

    /** Records that any element has entered, if {@code change} is 1, or has left, if it is -1. */
    default void record(Object element, DisposalRules rules, int change) {
      Object resource = rules.resourceIn(element);
      if (resource != null && change > 0) {
        entered(resource, rules.isPerReference(resource));
      } else if (resource != null) {
        left(resource);
      } else if (rules != DisposalRules.NONE) {
        plain(Elements.instanceIn(element), change);
      }
    }
  }

  /** Opens an account for a new owner on this thread, or returns null if nobody is auditing. */
  public static @Nullable Account accountFor(Class<?> ownerType) {
    return everUsed ? openWith(CURRENT.get(), ownerType) : null;
  }

  public static boolean isOnThisThread() {
    return everUsed && CURRENT.get() != null;
  }

  public static @Nullable Auditor current() {
    return CURRENT.get();
  }

  protected static @Nullable Account openWith(@Nullable Auditor auditor, Class<?> ownerType) {
    return auditor == null ? null : auditor.open(ownerType);
  }

  /** Sets this thread's auditor and returns the previous auditor. */
  @CanIgnoreReturnValue
  public static @Nullable Auditor install(@Nullable Auditor auditor) {
    everUsed = true;
    Auditor previous = CURRENT.get();
    CURRENT.set(auditor);
    return previous;
  }

  /** Returns whether another auditor is this one, or is nested in it. */
  public abstract boolean encloses(@Nullable Auditor other);

  /**
   * Copies the probes of the enclosing audit. A probe is a user's predicate that tells whether a
   * resource is closed.
   */
  public abstract void inheritProbes();

  /** Returns an account for a new owner, or null if this auditor has finished. */
  protected abstract @Nullable Account open(Class<?> ownerType);
}
