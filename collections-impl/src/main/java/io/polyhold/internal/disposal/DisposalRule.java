package io.polyhold.internal.disposal;

/** A rule for disposing elements. */
public record DisposalRule(Action action, boolean perReference) {
  public static final DisposalRule CLOSE =
      new DisposalRule(element -> ((AutoCloseable) element).close(), false);

  /** What disposing an element does. */
  public interface Action {
    void dispose(Object element) throws Exception;
  }
}
