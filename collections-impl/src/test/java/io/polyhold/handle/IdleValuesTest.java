package io.polyhold.handle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.polyhold.api.DisposalException;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A shared table that keeps values which nobody holds. */
class IdleValuesTest {
  private final Census census = new Census();
  private final SharedTable<Integer, Resource> table = new SharedTable<>(census::make);

  private void use(int... keys) {
    Arrays.stream(keys).forEach(key -> table.acquire(key).close());
  }

  private List<Integer> closedKeys() {
    return census.closed().stream().map(each -> each.key).toList();
  }

  @Test
  void theValueThatHasBeenIdleLongest_isEvicted_butNeverOneInUse() {
    table.setIdleCapacity(2);
    try (Shared<Resource> held = table.acquire(0)) {
      use(1, 2, 1, 3, 4);
      assertThat(closedKeys()).containsExactly(2, 1);
      assertThat(held.useCount()).isOne();
      assertThat(table.size()).isEqualTo(3);
    }

    table.setIdleCapacity(1);
    assertThat(closedKeys()).containsExactly(2, 1, 3, 4);
    assertThat(table.idleCapacity()).isOne();
    table.close();
    census.assertAllClosedOnce();
    assertThat(census.made()).hasSize(5);
  }

  @Test
  void randomUses_evictInTheOrderOfAPlainQueue() {
    Random random = new Random(1);
    Map<Integer, Shared<Resource>> held = new HashMap<>();
    List<Integer> idle = new ArrayList<>();
    List<Integer> evicted = new ArrayList<>();
    table.setIdleCapacity(5);

    for (int step = 0; step < 5_000; step++) {
      Integer key = random.nextInt(16);
      if (held.containsKey(key)) {
        held.remove(key).close();
        idle.add(key);
      } else {
        held.put(key, table.acquire(key));
        idle.remove(key);
      }
      if (idle.size() > 5) {
        evicted.add(idle.remove(0));
      }
    }

    assertThat(closedKeys()).hasSizeGreaterThan(100).isEqualTo(evicted);
  }

  @Test
  void aNegativeCapacity_isRefused() {
    assertThatThrownBy(() -> table.setIdleCapacity(-1)).hasMessageContaining("0 or more");
    assertThat(table.idleCapacity()).isZero();
  }

  @Test
  void invalidate_disposesNowOrAtTheLastClose() {
    table.setIdleCapacity(5);
    use(1);
    try (Shared<Resource> held = table.acquire(2)) {
      Stream.of(1, 2, 3).forEach(table::invalidate);
      use(2);
      assertThat(closedKeys()).containsExactly(1);
      assertThat(held.get().closes).isZero();
    }
    use(2);

    assertThat(closedKeys()).containsExactly(1, 2);
    assertThat(census.made()).hasSize(3);
  }

  @Test
  void aWeakReference_staysExpiredWhenTheValueIsUsedAgain() {
    table.setIdleCapacity(1);
    Shared.Weak<Resource> weak;
    try (Shared<Resource> first = table.acquire(1)) {
      weak = first.weak();
    }

    try (Shared<Resource> second = table.acquire(1)) {
      assertThat(weak.lock()).isEmpty();
      assertThat(census.made()).containsExactly(second.get());
    }
  }

  @Test
  void close_disposesEveryIdleValue_whateverThrows_andKeepsNoMore() {
    table.setIdleCapacity(5);
    use(1, 2, 3);
    census.failOn(Census.Call.CLOSE, new ArithmeticException(), census.made().toArray());
    Shared<Resource> held = table.acquire(4);

    assertThatThrownBy(table::close)
        .isInstanceOf(DisposalException.class)
        .satisfies(failure -> assertThat(failure.getSuppressed()).hasSize(2));
    held.close();

    census.assertAllClosedOnce();
    assertThat(table.size()).isZero();
  }

  @Test
  void theAudit_seesIdleValuesOfATableThatIsLeftOpen() {
    table.setIdleCapacity(1);
    try (var audit = OwnershipAudit.start()) {
      use(1, 1, 2);
      table.invalidate(2);
    }
    OwnershipAudit audit = OwnershipAudit.start();
    use(3);

    assertThatThrownBy(audit::close).hasMessageContaining("was left open");
  }

  @Test
  void manyThreads_withFailingLoadersAndCloses_neverSeeTwoValuesOrAClosedOne() throws Exception {
    AtomicIntegerArray live = new AtomicIntegerArray(8);
    AtomicInteger faults = new AtomicInteger();
    AtomicInteger calls = new AtomicInteger();
    class Value implements AutoCloseable {
      final AtomicBoolean closed = new AtomicBoolean();
      final int key;

      Value(int key) {
        if (calls.incrementAndGet() % 7 == 0) {
          throw new ArithmeticException();
        }
        this.key = key;
        faults.addAndGet(live.getAndIncrement(key));
      }

      @Override
      public void close() throws IOException {
        faults.addAndGet(closed.getAndSet(true) ? 1 : 0);
        live.decrementAndGet(key);
        if (calls.incrementAndGet() % 5 == 0) {
          throw new IOException();
        }
      }
    }
    SharedTable<Integer, Value> values = new SharedTable<>(Value::new);
    AtomicInteger plannedFailures = new AtomicInteger();
    IntFunction<Callable<Object>> worker =
        seed ->
            () -> {
              Random random = new Random(seed);
              for (int i = 0; i < 20_000; i++) {
                try (Shared<Value> handle = values.acquire(random.nextInt(8))) {
                  switch (random.nextInt(20)) {
                    case 0 -> values.invalidate(random.nextInt(8));
                    case 1 -> values.setIdleCapacity(random.nextInt(5));
                    default -> faults.addAndGet(handle.get().closed.get() ? 1 : 0);
                  }
                } catch (ArithmeticException | DisposalException planned) {
                  plannedFailures.incrementAndGet();
                }
              }
              return seed;
            };

    ExecutorService threads = Executors.newFixedThreadPool(4);
    for (Future<?> done : threads.invokeAll(IntStream.range(0, 4).mapToObj(worker).toList())) {
      done.get();
    }
    threads.shutdown();
    var unused = catchThrowable(values::close);

    assertThat(faults).hasValue(0);
    assertThat(live).containsOnly(0);
    assertThat(values.size()).isZero();
    assertThat(plannedFailures).hasPositiveValue();
  }
}
