package io.polyhold.internal.classifier.stream;

import static io.polyhold.internal.classifier.stream.Operation.FEED;
import static io.polyhold.internal.classifier.stream.Operation.FIND;
import static io.polyhold.internal.classifier.stream.Operation.MAP;
import static io.polyhold.internal.classifier.stream.Operation.REDUCE;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.internal.classifier.segment.SegmentSpliterator;
import io.polyhold.internal.classifier.stream.FusedSpliterator.Feed;
import java.util.function.LongBinaryOperator;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** A stream with its twin, and the choice of which of the two runs an operation. */
abstract class AbstractFusedStream<T extends @Nullable Object, S extends BaseStream<T, S>>
    implements BaseStream<T, S> {
  /** A loop with more stages would be too large for the JIT to inline them. */
  private static final int MAX_STAGES = 32;

  /** Stands in for the function of a stage that has none, or has none yet. */
  private static final Object NO_FUNCTION = new Object();

  /** What all the streams of one pipeline have in common. */
  private static final class Source {
    final SegmentSpliterator<?> elements;

    /** False once all that follows is left to the JDK. */
    boolean fusible = true;

    /** The JDK stream that the pipeline feeds, if any. It then has the parallel flag. */
    @Nullable BaseStream<?, ?> continuation;

    Source(SegmentSpliterator<?> elements) {
      this.elements = elements;
    }
  }

  S twin;
  private final Source source;

  /** Null for a stream that has no stage yet. */
  private final @Nullable Pipeline pipeline;

  /** Creates the stream of a source's elements. */
  AbstractFusedStream(S twin, SegmentSpliterator<?> elements) {
    this.twin = twin;
    this.source = new Source(elements);
    this.pipeline = null;
  }

  /** Creates the stream that has one more stage than another. The twin has that stage already. */
  AbstractFusedStream(
      S twin,
      AbstractFusedStream<?, ?> previous,
      Operation operation,
      Class<?> functionType,
      Object function) {
    this.twin = twin;
    this.source = previous.source;
    this.pipeline = new Pipeline(previous.pipeline, operation, functionType, function);
    source.fusible &= pipeline.signature.length <= MAX_STAGES;
  }

  abstract S self();

  abstract Shape<S, ?> shape();

  /** Returns the function of a limit. A loop reads before it counts, so zero is left to the JDK. */
  final Pipeline.Countdown countdown(long limit) {
    source.fusible &= limit > 0;
    return new Pipeline.Countdown(limit);
  }

  // Operations that become the last stage. These return null if the twin must run the operation,
  // which it also does for a null argument, and so throws what the JDK throws.

  final @Nullable Evaluation endingIn(
      Operation operation, Class<?> functionType, @Nullable Object function) {
    return function == null
        ? null
        : evaluate(new Pipeline(pipeline, operation, functionType, function));
  }

  final @Nullable Evaluation finding() {
    return endingIn(FIND, Runnable.class, NO_FUNCTION);
  }

  /** Looks for a value that passes one more stage. */
  final @Nullable Evaluation finding(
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
    PipelineLoops loops = loopsOf(whole);
    if (loops == null) {
      return null;
    }
    useUp(twin);
    return new Evaluation(
        new Traversal(loops, whole.functions(), source.elements), twin.isParallel());
  }

  private @Nullable PipelineLoops loopsOf(Pipeline whole) {
    return source.fusible && !(whole.stateful && twin.isParallel())
        ? PipelineLoops.of(whole, source.elements.rangeSize())
        : null;
  }

  /** Fails as running the stream would, if it has been used or its source has been closed. */
  private static void useUp(BaseStream<?, ?> stream) {
    var unused = stream.spliterator().characteristics();
  }

  // Operations that continue on a JDK stream

  /** Returns the JDK stream on which to call a terminal operation. */
  final S forTerminal() {
    return handOver(shape(), /* terminal= */ true);
  }

  /** Returns the JDK stream on which to call an intermediate operation. */
  final S forIntermediate() {
    return handOver(shape(), /* terminal= */ false);
  }

  private <P> S handOver(Shape<S, P> shape, boolean terminal) {
    if (pipeline == null) {
      return twin;
    }
    Pipeline feeding = new Pipeline(pipeline, FEED, shape.consumerType(), NO_FUNCTION);
    PipelineLoops loops = loopsOf(feeding);
    if (loops == null) {
      return twin;
    }
    // Closing a JDK stream spoils it, but not a later stage, unless it is the first of its
    // pipeline.
    // So each of the two pipelines gets an idle stage, and is closed at one stage and run at
    // another.
    S spare = shape.withIdleStage().apply(twin);
    Supplier<P> values =
        () -> {
          boolean parallel = isParallel(); // A later stream may have changed it.
          if (parallel && feeding.stateful) {
            return shape.spliteratorOf().apply(spare.parallel());
          }
          useUp(spare);
          Traversal traversal = new Traversal(loops, feeding.functions(), source.elements);
          return shape.fusedSpliterator().apply(new Feed(feeding, parallel), traversal);
        };
    S fed =
        shape
            .streams()
            .over(values, FusedSpliterator.characteristicsOf(feeding), isParallel())
            .onClose(twin::close);
    twin = terminal ? fed : shape.withIdleStage().apply(fed);
    source.continuation = twin;
    source.fusible = false;
    return twin;
  }

  @Override
  public final S unordered() {
    return forIntermediate().unordered();
  }

  // What a pipeline has only one of

  private BaseStream<?, ?> holderOfFlag() {
    return source.continuation != null ? source.continuation : twin;
  }

  @Override
  public final boolean isParallel() {
    return holderOfFlag().isParallel();
  }

  @Override
  @CanIgnoreReturnValue
  public final S sequential() {
    var unused = holderOfFlag().sequential();
    return self();
  }

  @Override
  @CanIgnoreReturnValue
  public final S parallel() {
    var unused = holderOfFlag().parallel();
    return self();
  }

  @Override
  @CanIgnoreReturnValue
  public final S onClose(Runnable closeHandler) {
    var unused = twin.onClose(closeHandler);
    return self();
  }

  @Override
  public final void close() {
    try {
      holderOfFlag().close();
    } finally {
      twin.close();
    }
  }
}
