package io.polyhold.associative;

import static java.util.Objects.requireNonNullElse;

import io.polyhold.api.DisposalException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.jetbrains.lincheck.Lincheck;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Several threads on one map. Each value must be closed exactly once, by the map or by its taker.
 */
class ConcurrentMapRaceTest {
  private static final class Value implements AutoCloseable {
    final AtomicInteger closes = new AtomicInteger();
    final boolean fails;

    Value(boolean fails) {
      this.fails = fails;
    }

    @Override
    public void close() {
      closes.incrementAndGet();
      if (fails) {
        throw new ArithmeticException();
      }
    }
  }

  private static final int OPERATIONS = 12;

  /** Makes one change as a careful user would, who closes whatever is or stays theirs. */
  private static void change(
      OwningConcurrentMap<Integer, Value> map, int operation, int key, Value value) {
    Value[] mine = {value};
    try {
      switch (operation) {
        case 0 -> {
          mine[0] = null;
          map.adopt(key, value);
        }
        case 1 -> {
          map.overwrite(key, value);
          mine[0] = null;
        }
        case 2 -> mine[0] = map.put(key, value);
        case 3 -> mine[0] = map.putIfAbsent(key, value) == null ? null : value;
        case 4 -> mine[0] = requireNonNullElse(map.replace(key, value), value);
        case 5 -> mine[0] = map.replace(key, map.getOrDefault(key, value), value) ? null : value;
        case 6 ->
            map.compute(
                key,
                (same, old) -> {
                  mine[0] = old;
                  return value;
                });
        case 7 ->
            map.computeIfAbsent(
                key,
                same -> {
                  mine[0] = null;
                  return value;
                });
        case 8 -> map.erase(key);
        case 9 -> map.release(key).close();
        case 10 -> map.values().removeIf(stored -> stored.fails);
        default -> map.clear();
      }
    } catch (DisposalException tookEffect) {
      mine[0] = operation == 1 || operation == 5 ? null : mine[0];
    } catch (IllegalStateException refused) {
      if (!map.isClosed()) {
        throw refused;
      }
    }
    if (mine[0] != null) {
      mine[0].closes.incrementAndGet();
    }
  }

  private static void race(Runnable... tasks) {
    List<FutureTask<?>> runs = new ArrayList<>();
    List<Thread> threads = new ArrayList<>();
    for (Runnable task : tasks) {
      runs.add(new FutureTask<>(task, null));
      threads.add(new Thread(runs.get(runs.size() - 1)));
    }
    try {
      for (Thread thread : threads) {
        thread.start();
      }
      for (int i = 0; i < tasks.length; i++) {
        threads.get(i).join();
        runs.get(i).get();
      }
    } catch (InterruptedException | ExecutionException e) {
      throw new AssertionError(e);
    }
  }

  private static void checkClosedOnce(Collection<Value> values, Map<?, ?> map) {
    for (Value value : values) {
      if (value.closes.get() != 1 || !map.isEmpty()) {
        throw new AssertionError("Closed " + value.closes + " times, with " + map.size() + " left");
      }
    }
  }

  @Test
  void threadsThatWriteWhileAnotherCloses_closeEachValueOnce() {
    for (int round = 0; round < 300; round++) {
      OwningConcurrentMap<Integer, Value> map = new OwningConcurrentMap<>();
      Queue<Value> made = new ConcurrentLinkedQueue<>();
      AtomicInteger changes = new AtomicInteger();
      int seed = round;
      IntFunction<Runnable> writer =
          number ->
              () -> {
                Random random = new Random(3L * seed + number);
                for (int late = 0; late < 20; late += map.isClosed() ? 1 : 0) {
                  Value value = new Value(random.nextInt(4) == 0);
                  made.add(value);
                  change(map, random.nextInt(OPERATIONS), random.nextInt(1 + seed % 40), value);
                  if (changes.incrementAndGet() == 500) {
                    map.closeReporting(failure -> {});
                  }
                }
              };

      race(writer.apply(0), writer.apply(1), writer.apply(2));

      checkClosedOnce(made, map);
    }
  }

  @Tag("lincheck")
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 9})
  void everyScheduleOfAChangeAnEraseAndAClose_closesEachValueOnce(int operation) {
    Runnable scenario =
        () -> {
          OwningConcurrentMap<Integer, Value> map = new OwningConcurrentMap<>();
          List<Value> values = List.of(new Value(false), new Value(false));
          map.adopt(1, values.get(0));
          race(() -> change(map, operation, 1, values.get(1)), () -> map.erase(1), map::close);
          checkClosedOnce(values, map);
        };
    scenario.run(); // Fills the caches that Lincheck cannot roll back.
    Lincheck.runConcurrentTest(150, scenario);
  }

  /** Lincheck checks that these behave as if they ran one at a time. */
  public static class Operations {
    private final OwningConcurrentMap<Integer, Integer> map = new OwningConcurrentMap<>();

    @Operation
    public Integer get(boolean key) {
      return map.get(key ? 1 : 0);
    }

    @Operation
    public Integer put(boolean key, int value) {
      return map.put(key ? 1 : 0, value);
    }

    @Operation
    public boolean adopt(boolean key, int value) {
      return map.adopt(key ? 1 : 0, value);
    }

    @Operation
    public Integer merge(boolean key, int value) {
      return map.merge(key ? 1 : 0, value, Integer::sum);
    }

    @Operation
    public boolean erase(boolean key) {
      return map.erase(key ? 1 : 0);
    }
  }

  @Tag("lincheck")
  @Test
  void theOperations_areLinearizable() {
    new ModelCheckingOptions()
        .iterations(8)
        .invocationsPerIteration(100)
        .actorsPerThread(3)
        .check(Operations.class);
  }
}
