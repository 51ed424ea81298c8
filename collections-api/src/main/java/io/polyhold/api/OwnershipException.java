package io.polyhold.api;

import java.io.Serial;

/**
 * Thrown when a call would leave a disposable element with two owners or with none, in which case
 * nothing has changed, except that a rich view keeps what its function had produced before. Also
 * thrown by an audit that found such elements.
 */
public final class OwnershipException extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  /** Creates an exception with a message. */
  public OwnershipException(String message) {
    super(message);
  }
}
