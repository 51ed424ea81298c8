package io.polyhold.handle;

import io.polyhold.api.Clonable;
import io.polyhold.api.DisposalException;
import io.polyhold.api.Handlers;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  /** Returns a table that keeps one idle value, and whose first load and disposals may fail. */
  private static SharedTable<Integer, Value> cache(AtomicInteger[] live, boolean failing) {
    AtomicBoolean failsToLoad = new AtomicBoolean(failing);
    SharedTable<Integer, Value> table =
        new SharedTable<>(
            key -> {
              if (failsToLoad.getAndSet(false)) {
                throw new ArithmeticException();
              }
              Value value = new Value(live[key]);
              check(live[key].get() == 1, "two live values");
              return value;
            },
            failing ? FAILING_TO_CLOSE : TypeHandlers.standard());
    table.setIdleCapacity(1);
    return table;
  }

  private static final Handlers FAILING_TO_CLOSE =
      TypeHandlers.builder()
          .dispose(
              Value.class,
              value -> {
                value.close();
                throw new IOException();
              })
          .build();

  private static Runnable allowingPlannedFailures(Runnable task) {
    return () -> {
      try {
        task.run();
      } catch (ArithmeticException | DisposalException planned) {
        // The caller checks what is left.
      }
    };
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sharedTable_evictionRacingAnAcquireAndAnInvalidation_neverHasTwoValues(boolean failing) {
    explore(
        () -> {
          AtomicInteger[] live = {new AtomicInteger(), new AtomicInteger()};
          SharedTable<Integer, Value> table = cache(live, failing);
          Runnable first = allowingPlannedFailures(() -> useAndClose(table.acquire(0)));
          first.run();
          race(
              first,
              allowingPlannedFailures(() -> useAndClose(table.acquire(1))),
              allowingPlannedFailures(
                  () -> {
                    table.invalidate(0);
                    useAndClose(table.acquire(0));
                  }));
          check(table.size() <= 1, "too many idle values");
          allowingPlannedFailures(table::close).run();
          check(live[0].get() + live[1].get() + table.size() == 0, "leaked");
        });
  }

  @Test
  void sharedTable_closeRacingALastClose_keepsNoValue() {
    explore(
        () -> {
          AtomicInteger[] live = {new AtomicInteger()};
          SharedTable<Integer, Value> table = cache(live, false);
          race(table.acquire(0)::close, table::close);
          check(live[0].get() == 0 && table.size() == 0, "leaked");
        });
  }

  @Test
  void sharedTable_lastClosesRacingALoad_keepNoMoreThanTheCapacity() {
    explore(
        () -> {
          AtomicInteger[] live = {new AtomicInteger(), new AtomicInteger(), new AtomicInteger()};
          SharedTable<Integer, Value> table = cache(live, false);
          race(table.acquire(0)::close, table.acquire(1)::close, () -> table.acquire(2).get());
          check(live[0].get() + live[1].get() == 1, "not exactly one idle value");
        });
  }

  @Test
  void sharedTable_invalidationOrShrinkingRacingALastClose_keepsNoValue() {
    explore(
        () -> {
          AtomicInteger[] live = {new AtomicInteger(), new AtomicInteger()};
          SharedTable<Integer, Value> table = cache(live, false);
          race(table.acquire(0)::close, () -> table.invalidate(0));
          check(live[0].get() == 0, "kept an invalid value");
          race(table.acquire(1)::close, () -> table.setIdleCapacity(0));
          check(live[1].get() + table.size() == 0, "kept a value beyond the capacity");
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
