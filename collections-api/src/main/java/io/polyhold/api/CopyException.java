package io.polyhold.api;

import java.io.Serial;

/**
 * Thrown when an element cannot be copied safely. The message gives the class, the path to it and
 * the ways out. The source is unchanged, and the copies made so far have been disposed.
 */
public class CopyException extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  /** Creates an exception with a message. */
  public CopyException(String message) {
    super(message);
  }

  /** Creates an exception with a message and a cause. */
  public CopyException(String message, Throwable cause) {
    super(message, cause);
  }
}
