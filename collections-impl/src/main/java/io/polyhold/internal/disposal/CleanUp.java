package io.polyhold.internal.disposal;

/** An action that stands among some elements, and is run whatever their handlers are. */
@SuppressWarnings("try") // A disposal deals with an InterruptedException.
public final class CleanUp implements AutoCloseable {
  private final AutoCloseable action;

  public CleanUp(AutoCloseable action) {
    this.action = action;
  }

  @Override
  public void close() throws Exception {
    action.close();
  }
}
