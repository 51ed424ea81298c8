package io.polyhold.internal.classifier.stream;

import org.jspecify.annotations.Nullable;

/**
 * A pipeline without its functions: the operation and the function's class of each stage. Pipelines
 * with equal signatures share their loops.
 *
 * <p>It has only the hash of each function's class, and so keeps no class loader alive. If two
 * classes had the same hash, their pipelines would share a loop, which would give correct results,
 * only more slowly.
 */
final class Signature {
  final @Nullable Signature previous;
  final Operation operation;

  /** The functional interface through which the last stage's function is called. */
  final Class<?> functionType;

  /** The number of stages. */
  final int length;

  private final int functionClassHash;
  private final int hash;

  Signature(
      @Nullable Signature previous,
      Operation operation,
      Class<?> functionType,
      Class<?> functionClass) {
    this.previous = previous;
    this.operation = operation;
    this.functionType = functionType;
    this.length = previous == null ? 1 : previous.length + 1;
    this.functionClassHash = functionClass.hashCode();
    this.hash = 31 * (previous == null ? 0 : previous.hash) + functionClassHash;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Signature theirs) || theirs.length != length) {
      return false;
    }
    for (Signature a = this, b = theirs; a != null && b != null; a = a.previous, b = b.previous) {
      if (a.functionClassHash != b.functionClassHash
          || a.operation != b.operation
          || a.functionType != b.functionType) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
