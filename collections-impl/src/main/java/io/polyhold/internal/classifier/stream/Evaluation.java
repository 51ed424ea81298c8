package io.polyhold.internal.classifier.stream;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A whole pipeline that is ready to run on its loops, on this thread or in parallel. The caller
 * picks the method that goes with the last stage. Primitive results are boxed.
 */
record Evaluation(Traversal whole, boolean parallel) {
  /** Runs a pipeline that has no result. */
  void run() {
    if (parallel) {
      Parts.of(whole).forEach(Traversal::run);
    } else {
      whole.run();
    }
  }

  /**
   * Reduces or collects. Each part of a parallel run gets its own initial result from {@code
   * first}.
   */
  <R extends @Nullable Object> R fold(Supplier<R> first, BinaryOperator<R> combiner) {
    if (!parallel) {
      return whole.runFrom(first.get());
    }
    return Parts.of(whole)
        .peek(part -> part.runFrom(first.get()))
        .reduce((left, right) -> combine(left, right, combiner))
        .orElseThrow()
        .result();
  }

  /** Collects, where the combiner adds the contents of its second container to its first. */
  <R extends @Nullable Object> R collect(Supplier<R> supplier, BiConsumer<R, R> combiner) {
    return fold(
        supplier,
        (left, right) -> {
          combiner.accept(left, right);
          return left;
        });
  }

  /** Reduces without an identity: each part's first value is its initial result. */
  <R> Optional<R> reduce(BinaryOperator<R> combiner) {
    if (!parallel) {
      return resultOf(whole.run());
    }
    return Parts.of(whole)
        .filter(part -> part.run().hasResult)
        .reduce((left, right) -> combine(left, right, combiner))
        .flatMap(Evaluation::resultOf);
  }

  /** Returns the first value. */
  <R> Optional<R> findFirst() {
    return parallel
        ? Parts.of(whole)
            .filter(part -> part.run().hasResult)
            .findFirst()
            .flatMap(Evaluation::resultOf)
        : resultOf(whole.run());
  }

  /** Returns whether there is any value. */
  boolean findsAny() {
    return parallel
        ? Parts.of(whole).anyMatch(part -> part.run().hasResult)
        : whole.run().hasResult;
  }

  private static <R extends @Nullable Object> Traversal combine(
      Traversal left, Traversal right, BinaryOperator<R> combiner) {
    left.result = combiner.apply(left.result(), right.result());
    return left;
  }

  /** Fails for a result that is null, as the JDK's streams do. */
  private static <R> Optional<R> resultOf(Traversal ended) {
    return ended.hasResult ? Optional.of(ended.result()) : Optional.empty();
  }
}
