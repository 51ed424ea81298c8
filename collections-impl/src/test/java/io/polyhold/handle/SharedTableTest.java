package io.polyhold.handle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.polyhold.api.DisposalException;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SharedTableTest {
  private final Census census = new Census();
  private SharedTable<Integer, Object> table;

  @Test
  void value_isLoadedOnceAndForgottenAtTheLastClose() {
    table = new SharedTable<>(census::make);

    try (Shared<Object> first = table.acquire(1);
        Shared<Object> second = table.acquire(1)) {
      assertThat(second.get()).isSameAs(first.get());
      assertThat(table.size()).isOne();
    }
    assertThat(table.size()).isZero();
    table.acquire(1).close();

    assertThat(census.made()).hasSize(2);
    census.assertAllClosedOnce();
  }

  @Test
  void failures_areNotCached() {
    Iterator<Supplier<Object>> loads =
        List.<Supplier<Object>>of(() -> census.made().get(0), () -> null, () -> census.make(1))
            .iterator();
    table = new SharedTable<>(key -> loads.next().get());

    assertThatThrownBy(() -> table.acquire(1).close())
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> table.acquire(1).close())
        .hasMessageContaining("returned null for key 1");
    Shared<Object> loaded = table.acquire(1);
    census.failOn(Census.Call.CLOSE, new IllegalStateException(), loaded.get());
    assertThatThrownBy(loaded::close).isInstanceOf(DisposalException.class);

    assertThat(table.size()).isZero();
  }

  @Test
  void close_refusesNewHandlesButKeepsOpenOnes() {
    table = new SharedTable<>(census::make);
    try (Shared<Object> open = table.acquire(1)) {
      assertThat(table.isClosed()).isFalse();
      table.close();

      assertThat(table.isClosed()).isTrue();
      assertThatThrownBy(() -> table.acquire(1).close()).isInstanceOf(IllegalStateException.class);
      assertThat(((Resource) open.get()).closes).isZero();
    }
    census.assertAllClosedOnce();
  }

  @Test
  void loader_mayAcquireOtherKeysButNotItsOwn() {
    table =
        new SharedTable<>(
            key -> key == 0 ? census.make(0) : table.acquire(key < 0 ? key : key - 1));

    table.acquire(3).close();
    assertThatThrownBy(() -> table.acquire(-1).close())
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("key -1");

    census.assertAllClosedOnce();
    assertThat(table.size()).isZero();
  }

  @Test
  void queuedDisposal_keepsItsKeyUntilDone() {
    List<Integer> sizes = new ArrayList<>();
    table = new SharedTable<>(key -> (AutoCloseable) () -> sizes.add(table.size()));
    AutoCloseable chain = table.acquire(1);
    for (int level = 1; level < 500; level++) {
      chain = Unique.of(chain);
    }

    Unique.of(chain).close();

    assertThat(sizes).containsExactly(1);
    assertThat(table.size()).isZero();
  }

  @Test
  void disposal_thatAcquiresItsOwnKey_isReported() {
    table = new SharedTable<>(key -> (AutoCloseable) () -> table.acquire(key).close());

    assertThatThrownBy(() -> table.acquire(1).close())
        .isInstanceOf(DisposalException.class)
        .hasCauseInstanceOf(IllegalStateException.class);
  }

  @Test
  void keys_loadInParallelAndACycleAcrossThreadsIsReported() {
    CyclicBarrier bothLoading = new CyclicBarrier(2);
    AtomicInteger loads = new AtomicInteger();
    table =
        new SharedTable<>(
            key -> {
              if (loads.incrementAndGet() <= 2) {
                assertThatCode(() -> bothLoading.await(20, TimeUnit.SECONDS))
                    .doesNotThrowAnyException();
              }
              return table.acquire(-key);
            });

    CompletableFuture<Throwable> other =
        CompletableFuture.supplyAsync(
            () -> catchThrowable(() -> table.acquire(1).close()), task -> new Thread(task).start());

    assertThatThrownBy(() -> table.acquire(-1).close()).hasMessageContaining("cycle");
    assertThat(other.join()).hasMessageContaining("cycle");
  }
}
