package io.polyhold.lifecycle.internal;

/** A rule for disposing elements. */
public record Disposing(Action action, boolean perReference) {
  static final Disposing CLOSE = new Disposing(element -> ((AutoCloseable) element).close(), false);

  /** What disposing an element does. */
  public interface Action {
    void dispose(Object element) throws Exception;
  }
}
