package io.polyhold.internal.classifier.segment;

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

  private TiledTraversal() {}

  public static void forEach(SegmentRange<?> range, Consumer<Object> action) {
    int rounds = range.size() / ELEMENTS_PER_ROUND + 1;
    for (int round = 0; round < rounds; round++) {
      visit(range, round, rounds, action);
    }
  }

  public static void forEachInParallel(SegmentRange<?> range, Consumer<Object> action) {
    ForkJoinPool pool = ForkJoinTask.getPool();
    int workers =
        pool != null ? pool.getParallelism() : ForkJoinPool.getCommonPoolParallelism() + 1;
    int size = range.size();
    int rounds = Math.max(size / ELEMENTS_PER_ROUND, Math.min(size, workers * ROUNDS_PER_WORKER));
    AtomicInteger nextRound = new AtomicInteger();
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
              visit(range, round, rounds, action);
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
      while (helpers.size() < Math.min(workers, rounds) - 1) {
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
      TiledTraversal.<RuntimeException>rethrow(first);
    }
  }

  private static void visit(SegmentRange<?> range, int round, int rounds, Consumer<Object> action) {
    // Without the shift, every segment of one element would be visited in the last round. Shifting
    // each segment's borders spreads many tiny segments over all the rounds.
    long shift = 0;
    for (SegmentArray segment : range.table.segments) {
      if (range.visits(segment)) {
        int from = (int) (((long) segment.size * round + shift) / rounds);
        int to = (int) ((segment.size * (round + 1L) + shift) / rounds);
        segment
            .loopFor(action, to - from)
            .forEach(segment, from, to, range.watching(segment), action);
        shift = (shift + segment.size) % rounds;
      }
    }
  }

  @SuppressWarnings("unchecked") // Throws what the action threw, as a sequential loop would.
  private static <T extends Throwable> void rethrow(Throwable failure) throws T {
    throw (T) failure;
  }
}
