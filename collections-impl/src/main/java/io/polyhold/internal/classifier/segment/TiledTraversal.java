package io.polyhold.internal.classifier.segment;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.internal.classifier.loop.Loop;
import io.polyhold.internal.classifier.loop.ModificationCounter;
import io.polyhold.internal.classifier.loop.OutOfLine;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;

/**
 * Visits a range in rounds: the first part of every segment, then the second, and so on.
 *
 * <p>Objects of several classes that were allocated in turn lie mixed in memory. Segment by
 * segment, that memory would be read once per class. A round covers one stretch of it, which stays
 * in the cache from one class to the next. Rounds are also the units of parallel work.
 */
public final class TiledTraversal {
  private static final int ELEMENTS_PER_ROUND = 16_384;

  /** Enough to even out workers that run at different speeds. */
  private static final int ROUNDS_PER_WORKER = 32;

  /** Work that takes less than this is done before another thread has woken up to share it. */
  private static final long MIN_SHARED_NANOS = 100_000;

  private TiledTraversal() {}

  /** A loop over a part of a segment, whose results are to be summed. */
  public interface Work<F> {
    long run(
        Loop loop, SegmentArray segment, int from, int to, ModificationCounter watched, F function);
  }

  private static final Work<Consumer<Object>> FOR_EACH =
      (loop, segment, from, to, watched, action) -> {
        loop.forEach(segment, from, to, watched, action);
        return 0;
      };

  /** Returns 0, since it is called {@linkplain OutOfLine out of line}. */
  public static long forEach(SegmentRange<?> range, Consumer<Object> action) {
    return run(range, FOR_EACH, action);
  }

  /** Runs some work on all the parts, each with its loop for a function, and returns the sum. */
  @CanIgnoreReturnValue
  public static <F> long run(SegmentRange<?> range, Work<F> work, F function) {
    int rounds = range.size() / ELEMENTS_PER_ROUND + 1;
    long sum = 0;
    for (int round = 0; round < rounds; round++) {
      sum += visit(range, round, round + 1, rounds, work, function);
    }
    return sum;
  }

  public static void forEachInParallel(SegmentRange<?> range, Consumer<Object> action) {
    share(range, 0, parallelRounds(range), FOR_EACH, action);
  }

  /** Runs some work in parallel, unless its first rounds show that it is too little to share. */
  static <F> void runInParallel(SegmentRange<?> range, Work<F> work, F function) {
    int rounds = parallelRounds(range);
    int timed = range.size() > 8 * ELEMENTS_PER_ROUND ? 0 : 1 + rounds / (2 * ROUNDS_PER_WORKER);
    if (timed > 0) {
      long start = System.nanoTime();
      visit(range, 0, timed, rounds, work, function);
      if ((System.nanoTime() - start) * rounds / timed < MIN_SHARED_NANOS) {
        visit(range, timed, rounds, rounds, work, function);
        return;
      }
    }
    share(range, timed, rounds, work, function);
  }

  private static int workers() {
    ForkJoinPool pool = ForkJoinTask.getPool();
    return pool != null ? pool.getParallelism() : ForkJoinPool.getCommonPoolParallelism() + 1;
  }

  private static int parallelRounds(SegmentRange<?> range) {
    int size = range.size();
    return Math.max(size / ELEMENTS_PER_ROUND, Math.min(size, workers() * ROUNDS_PER_WORKER));
  }

  /** Shares the rounds from a first one on among this thread and the pool. */
  private static <F> void share(
      SegmentRange<?> range, int firstRound, int rounds, Work<F> perRound, F function) {
    AtomicInteger nextRound = new AtomicInteger(firstRound);
    Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
    // Each worker holds the read lock, so taking the write lock waits for them all. Joining the
    // tasks would not be enough: a task that a pool's shutdown cancels may still be running.
    ReadWriteLock working = new ReentrantReadWriteLock();
    Runnable work =
        () -> {
          working.readLock().lock();
          try {
            for (int round = nextRound.getAndIncrement();
                round < rounds;
                round = nextRound.getAndIncrement()) {
              visit(range, round, round + 1, rounds, perRound, function);
            }
          } catch (Throwable failure) {
            nextRound.set(rounds);
            failures.add(failure);
          } finally {
            working.readLock().unlock();
          }
        };
    Deque<ForkJoinTask<?>> helpers = new ArrayDeque<>();
    try {
      while (helpers.size() < Math.min(workers(), rounds) - 1) {
        helpers.push(ForkJoinTask.adapt(work).fork());
      }
    } catch (RejectedExecutionException | OutOfMemoryError noMoreHelp) {
      // This thread does whatever the others do not.
    }
    work.run();
    helpers.forEach(ForkJoinTask::tryUnfork);
    working.writeLock().lock();
    try {
      nextRound.set(rounds); // A helper that starts later finds no round left.
    } finally {
      working.writeLock().unlock();
    }
    Throwable first = failures.poll();
    if (first != null) {
      failures.stream().filter(other -> other != first).forEach(first::addSuppressed);
      throw OutOfLine.<RuntimeException>rethrow(first);
    }
  }

  /** Visits the parts of some consecutive rounds. */
  @CanIgnoreReturnValue
  private static <F> long visit(
      SegmentRange<?> range, int round, int endRound, int rounds, Work<F> work, F function) {
    long sum = 0;
    // Without the shift, every segment of one element would be visited in the last round. Shifting
    // each segment's borders spreads many tiny segments over all the rounds.
    long shift = 0;
    for (SegmentArray segment : range.table.segments) {
      if (range.visits(segment)) {
        int from = (int) (((long) segment.size * round + shift) / rounds);
        int to = (int) (((long) segment.size * endRound + shift) / rounds);
        Loop loop = segment.loopFor(function, round == 0 ? segment.size : 0);
        sum += work.run(loop, segment, from, to, range.watching(segment), function);
        shift = (shift + segment.size) % rounds;
      }
    }
    return sum;
  }
}
