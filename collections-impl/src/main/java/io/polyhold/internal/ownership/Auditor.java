package io.polyhold.internal.ownership;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ownership audit, as owners see it. An owner asks once, when it is created. The JUnit
 * extension uses this class too, to take an audit to the threads that run a test.
 */
public abstract class Auditor {
  private static final ThreadLocal<@Nullable Auditor> CURRENT = new ThreadLocal<>();

  /** Spares owners the thread-local lookup in a program that never audits. */
  private static volatile boolean everUsed;

  /** One owner's resources. Each occurrence enters and leaves once. */
  public interface Account {
    void entered(Object resource, boolean perReference);

    /** Like {@link #entered}, for a handle that has only a share of the resource. */
    void shared(Object resource);

    void left(Object resource);

    /**
     * Hears that some elements, which this owner may or may not still hold, are now its caller's.
     */
    void handedOut(List<?> elements);

    void disposed(Object resource, boolean perReference);

    /** Hears of an element that this owner would not dispose, entering for 1 or leaving for -1. */
    void plain(Object instance, int change);
  }

  /** Opens an account for a new owner on this thread, or returns null if nobody is auditing. */
  public static @Nullable Account accountFor(Class<?> ownerType) {
    return everUsed ? openWith(CURRENT.get(), ownerType) : null;
  }

  public static @Nullable Auditor current() {
    return CURRENT.get();
  }

  protected static @Nullable Account openWith(@Nullable Auditor auditor, Class<?> ownerType) {
    return auditor == null ? null : auditor.open(ownerType);
  }

  /** Sets this thread's auditor and returns the one before it. */
  @CanIgnoreReturnValue
  public static @Nullable Auditor install(@Nullable Auditor auditor) {
    everUsed = true;
    Auditor previous = CURRENT.get();
    CURRENT.set(auditor);
    return previous;
  }

  /** Returns whether another auditor is this one, or is nested in it. */
  public abstract boolean encloses(@Nullable Auditor other);

  /** Takes on the probes of the audit that this one is nested in. */
  public abstract void inheritProbes();

  /** Returns an account for a new owner, or null if this auditor has finished. */
  protected abstract @Nullable Account open(Class<?> ownerType);
}
