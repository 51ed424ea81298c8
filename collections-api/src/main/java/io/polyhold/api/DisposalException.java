package io.polyhold.api;

import java.io.Serial;

/**
 * Thrown when disposing one or more elements failed. It always means that <b>the call took
 * effect</b>: the elements have left, and each was attempted once. The first failure is the cause
 * and the others are suppressed. If any failure is an {@link Error}, that is thrown instead. After
 * an {@link InterruptedException}, the outermost disposal sets the thread's interrupt flag.
 */
public final class DisposalException extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  /** Creates an exception whose cause is the first failure. */
  public DisposalException(String message, Throwable cause) {
    super(message, cause);
  }
}
