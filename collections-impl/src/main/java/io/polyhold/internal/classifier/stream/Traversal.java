package io.polyhold.internal.classifier.stream;

import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.internal.classifier.list.ListSpliterator;
import io.polyhold.internal.classifier.loop.ModificationCounter;
import io.polyhold.internal.classifier.segment.RunSpliterator;
import io.polyhold.internal.classifier.segment.SegmentArray;
import io.polyhold.internal.classifier.segment.SegmentSpliterator;
import io.polyhold.internal.classifier.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * One thread's pass of a pipeline over a source, or over a part of it. It holds what must last from
 * one run's loop to the next, and the generated loops use its members by name.
 */
final class Traversal {
  final Object[] functions;
  final RunSpliterator<?> source;

  /** What the last stage has made so far, boxed if it is a primitive. */
  @Nullable Object result;

  /** Whether there is a result, which may be null. */
  boolean hasResult;

  /** Whether a stage has said that no more values can come. */
  boolean finished;

  /** Whether to pause after feeding one value. */
  boolean stepping;

  boolean paused;

  /** How many elements the last loop over a list had no branch for. */
  int misses;

  // What a segment's loop is about to read. If it had to call the source for them, the JIT would
  // keep fewer of its variables in registers.
  @Nullable SegmentArray segment;
  @Nullable ModificationCounter watched;

  private final PipelineLoops loops;

  /** The loop that serves any run. */
  private final FusedLoop general;

  // The loop that ran last, and the storage that it read. An iterator runs once per value, and
  // would otherwise look the loop up each time.
  private @Nullable FusedLoop loop;
  private @Nullable Storage storage;

  Traversal(PipelineLoops loops, FusedLoop general, Object[] functions, RunSpliterator<?> source) {
    this.loops = loops;
    this.general = general;
    this.functions = functions;
    this.source = source;
  }

  /** Returns a new traversal of a part that has been split off the source. */
  Traversal over(RunSpliterator<?> part) {
    return new Traversal(loops, general, functions.clone(), part);
  }

  /** Runs to the end, or until a stage finishes or pauses it. */
  @CanIgnoreReturnValue
  Traversal run() {
    paused = false;
    while (!finished && !paused && source.nextRun()) {
      if (!(source instanceof ListSpliterator<?> list)) {
        runOn((SegmentSpliterator<?>) source);
      } else if (!loops.ofLists.run(this, list)) {
        general.run(this, source.position(), source.endOfRun());
      }
      source.catchUp();
    }
    return this;
  }

  private void runOn(SegmentSpliterator<?> segments) {
    SegmentArray next = segments.segment();
    int from = source.position();
    int to = source.endOfRun();
    if (loop == null || segment != next || storage != next.storage) {
      loop = requireNonNullElse(next.loopFrom(loops, to - from), general);
      segment = next;
      watched = segments.watched();
      storage = next.storage;
    }
    loop.run(this, from, to);
  }

  /** Runs with an initial result, such as a reduction's identity, and returns the final result. */
  <R extends @Nullable Object> R runFrom(R first) {
    result = first;
    hasResult = true;
    return run().result();
  }

  @SuppressWarnings({"unchecked", "NullAway", "TypeParameterUnusedInFormals"})
  <R extends @Nullable Object> R result() {
    return (R) result; // The caller has built the last stage, and knows what that makes.
  }
}
