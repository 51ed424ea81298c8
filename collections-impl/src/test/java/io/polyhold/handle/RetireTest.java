package io.polyhold.handle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class RetireTest {
  private final Census census = new Census();
  private final SharedTable<Integer, Resource> table = new SharedTable<>(census::make);

  @Test
  void aValueInUse_livesBesideItsSuccessor_untilItsLastHandleCloses() {
    table.setIdleCapacity(5);
    Shared<Resource> old = table.acquire(1);
    Resource retired = old.get();

    table.retire(1);
    Shared<Resource> fresh = table.acquire(1);
    Resource successor = fresh.get();

    assertThat(successor).isNotSameAs(retired);
    assertThat(retired.closes).isZero();
    old.close();
    assertThat(retired.closes).isEqualTo(1);
    fresh.close();
    try (Shared<Resource> again = table.acquire(1)) {
      assertThat(again.get()).isSameAs(successor);
    }
    table.close();
    assertThat(List.of(retired.closes, successor.closes)).containsOnly(1);
  }

  @Test
  void anIdleValue_isDisposedAtOnce_andAnAbsentKeyIsIgnored() {
    table.setIdleCapacity(5);
    table.acquire(1).close();

    table.retire(1);
    table.retire(2);

    assertThat(census.closed()).hasSize(1);
    assertThat(table.size()).isZero();
    assertThatNullPointerException().isThrownBy(() -> table.retire(null));
  }

  @Test
  void aValueThatIsRetiredWhileItLoads_isNotKept() {
    AtomicReference<SharedTable<Integer, Resource>> self = new AtomicReference<>();
    self.set(
        new SharedTable<>(
            key -> {
              self.get().retire(key);
              return census.make(key);
            }));
    self.get().setIdleCapacity(5);

    self.get().acquire(1).close();

    assertThat(census.closed()).hasSize(1);
  }
}
