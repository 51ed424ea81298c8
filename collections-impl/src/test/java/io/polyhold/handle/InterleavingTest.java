package io.polyhold.handle;

import io.polyhold.api.Clonable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Lincheck's model checker runs each scenario under many schedules of its threads. */
@Tag("lincheck")
class InterleavingTest {
  private static final int SCHEDULES = 200;

  private static final class Value implements AutoCloseable, Clonable<Value> {
    final AtomicInteger live;
    final AtomicInteger closes = new AtomicInteger();
    int state;

    Value(AtomicInteger live) {
      this.live = live;
      live.incrementAndGet();
    }

    @Override
    public Value copy() {
      Value copy = new Value(live);
      copy.state = state;
      return copy;
    }

    @Override
    public void close() {
      check(closes.incrementAndGet() == 1, "closed twice");
      live.decrementAndGet();
    }
  }

  private static void explore(Runnable scenario) {
    // Lincheck needs each schedule to start alike, but cannot roll back what a ClassValue caches.
    scenario.run();
    Lincheck.runConcurrentTest(SCHEDULES, scenario);
  }

  /** Plain, so that the model checker has no assertion library to explore. */
  private static void check(boolean condition, String problem) {
    if (!condition) {
      throw new AssertionError(problem);
    }
  }

  private static void race(Runnable... tasks) {
    AtomicReference<Throwable> failure = new AtomicReference<>();
    List<Thread> threads = new ArrayList<>();
    for (Runnable task : tasks) {
      threads.add(
          new Thread(
              () -> {
                try {
                  task.run();
                } catch (AssertionError | RuntimeException e) {
                  failure.set(e);
                }
              }));
    }
    // Lincheck rewrites these calls, so they must not be method references.
    for (Thread thread : threads) {
      thread.start();
    }
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    if (failure.get() != null) {
      throw new AssertionError(failure.get());
    }
  }

  @Test
  void shared_racingClosesAndLocks_disposeOnce() {
    explore(
        () -> {
          AtomicInteger live = new AtomicInteger();
          Shared<Value> shared = Shared.of(new Value(live));
          Shared.Weak<Value> weak = shared.weak();
          race(
              shared::close,
              shared::close,
              () -> weak.lock().ifPresent(InterleavingTest::useAndClose));
          check(live.get() == 0 && weak.isExpired(), "leaked");
        });
  }

  private static void useAndClose(Shared<Value> handle) {
    try (handle) {
      check(handle.get().closes.get() == 0, "revived");
    }
  }

  @Test
  void copyOnWrite_racingWrites_stayApart() {
    explore(
        () -> {
          AtomicInteger live = new AtomicInteger();
          CopyOnWrite<Value> first = CopyOnWrite.of(new Value(live));
          CopyOnWrite<Value> second = first.copy();
          race(() -> first.write().state += 1, () -> second.write().state += 2);
          check(first.read().state == 1 && second.read().state == 2, "a write was shared");
          first.close();
          second.close();
          check(live.get() == 0, "leaked");
        });
  }

  @Test
  void sharedTable_lastCloseRacingAnAcquire_neverHasTwoValues() {
    explore(
        () -> {
          AtomicInteger live = new AtomicInteger();
          SharedTable<String, Value> table =
              new SharedTable<>(
                  key -> {
                    Value value = new Value(live);
                    check(live.get() == 1, "two live values");
                    return value;
                  });
          Runnable user = () -> useAndClose(table.acquire("key"));
          race(user, user);
          check(live.get() == 0 && table.size() == 0, "leaked");
        });
  }

  @Test
  void scope_adoptAndEraseRacingTwoCloses_disposeOnce() {
    explore(
        () -> {
          AtomicInteger live = new AtomicInteger();
          OwningScope scope = new OwningScope();
          Value kept = scope.adopt(new Value(live));
          Value erased = scope.adopt(new Value(live));
          Runnable closer =
              () -> {
                scope.close();
                check(kept.closes.get() == 1, "returned before all was disposed");
              };
          race(
              closer,
              closer,
              () -> {
                scope.erase(erased);
                Value late = new Value(live);
                try {
                  scope.adopt(late);
                } catch (IllegalStateException closed) {
                  check(late.closes.get() == 1, "refused but not disposed");
                }
              });
          check(live.get() == 0, "leaked");
        });
  }
}
