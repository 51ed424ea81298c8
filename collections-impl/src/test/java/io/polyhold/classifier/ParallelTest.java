package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import io.polyhold.api.Classifier;
import java.time.Duration;
import java.util.ConcurrentModificationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
  private static final int SIZE = 1_000;

  private final Classifier<Integer> numbers =
      new ArrayClassifier<>(IntStream.range(0, SIZE).boxed().toList());

  private static void await(CountDownLatch latch) {
    assertThat(Uninterruptibles.awaitUninterruptibly(latch, 30, TimeUnit.SECONDS)).isTrue();
  }

  @Test
  void shuttingThePoolDown_leavesNothingUnvisitedOrRunning() {
    ForkJoinPool pool = new ForkJoinPool(2);
    CountDownLatch helperInside = new CountDownLatch(1);
    CountDownLatch shutDown = new CountDownLatch(1);
    CountDownLatch returned = new CountDownLatch(1);
    AtomicInteger visits = new AtomicInteger();
    CompletableFuture<Integer> visitsOnReturn = new CompletableFuture<>();
    pool.execute(
        () -> {
          Thread caller = Thread.currentThread();
          numbers.parallelForEach(
              each -> {
                if (Thread.currentThread() == caller) {
                  await(shutDown);
                } else if (helperInside.getCount() > 0) {
                  helperInside.countDown();
                  await(shutDown);
                  // Gives a caller that does not wait the time to return.
                  var unused =
                      Uninterruptibles.awaitUninterruptibly(returned, 200, TimeUnit.MILLISECONDS);
                }
                visits.incrementAndGet();
              });
          visitsOnReturn.complete(visits.get());
          returned.countDown();
        });

    await(helperInside);
    pool.shutdownNow();
    shutDown.countDown();

    assertThat(visitsOnReturn).succeedsWithin(Duration.ofSeconds(30)).isEqualTo(SIZE);
  }

  @Test
  void traversals_mayOverlapButStillRefuseChanges() {
    AtomicInteger visits = new AtomicInteger();

    numbers.parallelForEach(
        each -> {
          if (each == 0) {
            CompletableFuture.runAsync(
                    () -> numbers.parallelForEach(inner -> visits.incrementAndGet()),
                    task -> new Thread(task).start())
                .join();
            assertThatThrownBy(numbers::clear).isInstanceOf(ConcurrentModificationException.class);
          }
        });

    assertThat(visits).hasValue(SIZE);
    assertThat(numbers.add(-1)).isTrue();
  }
}
