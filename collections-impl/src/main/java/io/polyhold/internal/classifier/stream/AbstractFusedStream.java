package io.polyhold.internal.classifier.stream;

import static io.polyhold.internal.classifier.stream.Operation.FEED;
import static io.polyhold.internal.classifier.stream.Operation.FIND;
import static io.polyhold.internal.classifier.stream.Operation.MAP;
import static io.polyhold.internal.classifier.stream.Operation.REDUCE;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.internal.classifier.segment.RunSpliterator;
import io.polyhold.internal.classifier.stream.FusedSpliterator.Feed;
import java.util.Spliterator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/**
 * The base of the four stream classes. It decides whether an operation runs on a fused loop or on
 * the JDK stream that this stream wraps. The package's description explains the design.
 */
abstract class AbstractFusedStream<T extends @Nullable Object, S extends BaseStream<T, S>>
    implements BaseStream<T, S> {
  /** A loop with more stages would be too large for the JIT to inline them. */
  private static final int MAX_STAGES = 32;

  /** Stands in for the function of a stage that has none, or has none yet. */
  private static final Object NO_FUNCTION = new Object();

  /** What all the streams of one pipeline have in common. */
  private static final class Source {
    final RunSpliterator<?> elements;

    /** False once all later operations must be left to the JDK. */
    boolean fusible = true;

    /**
     * The JDK stream that the fused stages feed, or null. Once it exists, it holds the pipeline's
     * parallel flag.
     */
    @Nullable BaseStream<?, ?> continuation;

    Source(RunSpliterator<?> elements) {
      this.elements = elements;
    }
  }

  /**
   * A JDK stream with the same source and stages, or the continuation once this stream feeds one.
   */
  S delegate;

  private final Source source;

  /** Null for a stream that has no stage yet. */
  private final @Nullable Pipeline pipeline;

  /** Creates the stream of a source's elements. */
  AbstractFusedStream(S delegate, RunSpliterator<?> elements) {
    this.delegate = delegate;
    this.source = new Source(elements);
    this.pipeline = null;
  }

  /**
   * Creates a stream with one more stage than {@code previous}. The delegate already has that
   * stage.
   */
  AbstractFusedStream(
      S delegate,
      AbstractFusedStream<?, ?> previous,
      Operation operation,
      Class<?> functionType,
      Object function) {
    this.delegate = delegate;
    this.source = previous.source;
    this.pipeline = new Pipeline(previous.pipeline, operation, functionType, function);
    source.fusible &= pipeline.signature.length <= MAX_STAGES;
  }

  abstract S self();

  abstract Shape<S, ?> shape();

  /**
   * Returns the function of a {@code limit} stage. A fused loop reads an element before it checks
   * the limit, so {@code limit(0)}, which must read none, is left to the JDK.
   */
  final Pipeline.Countdown countdown(long limit) {
    source.fusible &= limit > 0;
    return new Pipeline.Countdown(limit);
  }

  // Operations that become the last stage. These methods return null if the delegate must run the
  // operation. They also return null for a null argument, so that the delegate throws the JDK's own
  // exception.

  final @Nullable Evaluation endingIn(
      Operation operation, Class<?> functionType, @Nullable Object function) {
    return function == null
        ? null
        : evaluate(new Pipeline(pipeline, operation, functionType, function));
  }

  final @Nullable Evaluation endingInFind() {
    return endingIn(FIND, Runnable.class, NO_FUNCTION);
  }

  /** Prepares a search for a value that passes one more test, as {@code anyMatch} needs. */
  final @Nullable Evaluation endingInFind(
      Operation test, Class<?> predicateType, @Nullable Object predicate) {
    if (predicate == null) {
      return null;
    }
    Pipeline tested = new Pipeline(pipeline, test, predicateType, predicate);
    return evaluate(new Pipeline(tested, FIND, Runnable.class, NO_FUNCTION));
  }

  /** Counts the values. Where their number is known, the JDK returns it and runs no stage. */
  final long count(LongSupplier unfused) {
    if (pipeline == null || pipeline.sized) {
      return unfused.getAsLong();
    }
    LongSupplier one = () -> 1;
    LongBinaryOperator add = Long::sum;
    Pipeline ones = new Pipeline(pipeline, MAP, LongSupplier.class, one);
    Evaluation fused = evaluate(new Pipeline(ones, REDUCE, LongBinaryOperator.class, add));
    return fused == null ? unfused.getAsLong() : fused.fold(() -> 0L, Long::sum);
  }

  private @Nullable Evaluation evaluate(Pipeline whole) {
    Traversal traversal = traversalOf(whole);
    if (traversal == null) {
      return null;
    }
    markUsed(delegate);
    return new Evaluation(traversal, delegate.isParallel());
  }

  private @Nullable Traversal traversalOf(Pipeline whole) {
    return source.fusible && !(whole.stateful && delegate.isParallel())
        ? PipelineLoops.traversal(whole, source.elements, source.elements.sourceSize())
        : null;
  }

  /**
   * Marks a JDK stream as used, without running it. Like running it, this throws if the stream has
   * already been used or its source has been closed.
   */
  private static void markUsed(BaseStream<?, ?> stream) {
    var unused = stream.spliterator().characteristics();
  }

  // Operations that continue on a JDK stream

  /** Returns the JDK stream on which to call a terminal operation. */
  final S forTerminal() {
    return continueOnJdk(shape(), /* terminal= */ true);
  }

  /** Returns the JDK stream on which to call an intermediate operation. */
  final S forIntermediate() {
    return continueOnJdk(shape(), /* terminal= */ false);
  }

  /**
   * Returns a new JDK stream that the fused stages feed, or the delegate if the stages have no
   * loop.
   */
  private <P> S continueOnJdk(Shape<S, P> shape, boolean terminal) {
    if (pipeline == null) {
      return delegate;
    }
    Pipeline feeding = new Pipeline(pipeline, FEED, shape.consumerType(), NO_FUNCTION);
    Traversal traversal = traversalOf(feeding);
    if (traversal == null) {
      return delegate;
    }
    // Closing one stage of a JDK pipeline makes that stage unusable. Later stages can still run,
    // unless the closed stage is the pipeline's first. To behave in the same way, the delegate's
    // pipeline and the new pipeline each get an idle stage, so that the stage that is closed is not
    // the stage that is run.
    S idleStage = shape.withIdleStage().apply(delegate);
    Supplier<P> values =
        () -> {
          boolean parallel = isParallel(); // A later stream may have changed it.
          if (parallel && feeding.stateful) {
            return shape.spliteratorOf().apply(idleStage.parallel());
          }
          markUsed(idleStage);
          return shape.fusedSpliterator().apply(new Feed(feeding, parallel), traversal);
        };
    S continuation =
        shape
            .streams()
            .over(
                values, FusedSpliterator.characteristicsOf(feeding, source.elements), isParallel())
            .onClose(delegate::close);
    delegate = terminal ? continuation : shape.withIdleStage().apply(continuation);
    source.continuation = delegate;
    source.fusible = false;
    return delegate;
  }

  @Override
  public S unordered() {
    return forIntermediate().unordered();
  }

  /** Returns whether a stage so far must see the whole source in order. */
  final boolean isStateful() {
    return pipeline != null && pipeline.stateful;
  }

  final boolean isSourceOrdered() {
    return source.elements.hasCharacteristics(Spliterator.ORDERED);
  }

  /** Returns whether this is the first stream of its pipeline. */
  final boolean hasNoStage() {
    return pipeline == null && source.continuation == null;
  }

  /** Ends this stream, which has no stage, in favour of a stream of another source. */
  final S replaceBy(S other) {
    markUsed(delegate);
    S replacement = other.onClose(delegate::close);
    source.continuation = replacement;
    source.fusible = false;
    return replacement;
  }

  // The parallel flag and the close handlers, which all streams of a pipeline share

  private BaseStream<?, ?> parallelFlagHolder() {
    return source.continuation != null ? source.continuation : delegate;
  }

  @Override
  public final boolean isParallel() {
    return parallelFlagHolder().isParallel();
  }

  @Override
  @CanIgnoreReturnValue
  public final S sequential() {
    var unused = parallelFlagHolder().sequential();
    return self();
  }

  @Override
  @CanIgnoreReturnValue
  public final S parallel() {
    var unused = parallelFlagHolder().parallel();
    return self();
  }

  @Override
  @CanIgnoreReturnValue
  public final S onClose(Runnable closeHandler) {
    var unused = delegate.onClose(closeHandler);
    return self();
  }

  @Override
  public final void close() {
    try {
      parallelFlagHolder().close();
    } finally {
      delegate.close();
    }
  }
}
