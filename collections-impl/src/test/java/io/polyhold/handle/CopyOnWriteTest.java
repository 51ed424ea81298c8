package io.polyhold.handle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.CopyException;
import io.polyhold.api.OwningList;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class CopyOnWriteTest {
  private final Census census = new Census();
  private final Resource a = census.make(1);
  private final Resource b = census.make(-2);

  @Test
  void write_separatesOnlyThatElement() {
    OwningList<CopyOnWrite<Resource>> list =
        new OwningArrayList<>(List.of(CopyOnWrite.of(a), CopyOnWrite.of(b)));
    OwningList<CopyOnWrite<Resource>> snapshot = list.copy();
    assertThat(census.made()).hasSize(2);

    Resource written = list.get(1).write();

    assertThat(written)
        .isInstanceOf(Resource.Negative.class)
        .isNotSameAs(b)
        .isSameAs(list.get(1).write());
    assertThat(snapshot.get(1).write()).isSameAs(b);
    assertThat(snapshot.get(0).isShared()).isTrue();
    assertThat(snapshot).isEqualTo(list).hasSameHashCodeAs(list);
    assertThat(list.get(0))
        .isNotEqualTo(list.get(1))
        .isNotEqualTo(a)
        .hasToString("CopyOnWrite[1#0]");
    list.close();
    census.assertClosed(written);
    snapshot.close();
    census.assertAllClosedOnce();
  }

  @Test
  void write_copierThrows_leavesTheValueShared() {
    RuntimeException boom = new IllegalStateException();
    CopyOnWrite<Resource> first = CopyOnWrite.of(a);
    CopyOnWrite<Resource> second = first.copy();
    census.failOn(Census.Call.COPY, boom, a);

    assertThatThrownBy(second::write).isSameAs(boom);

    assertThat(second.read()).isSameAs(a);
    assertThat(first.isShared()).isTrue();
  }

  @Test
  void write_copierClosesTheHandle_leaksNothing() {
    CopyOnWrite<Resource> first = CopyOnWrite.of(a);
    CopyOnWrite<Resource> second = first.copy();
    census.onCall((call, receiver) -> second.close());

    assertThatThrownBy(second::write).isInstanceOf(IllegalStateException.class);

    census.assertClosed(census.made().get(2));
  }

  @Test
  void write_toABorrowedValue_isRefusedWhileShared() {
    CopyOnWrite<Resource> first = CopyOnWrite.of(a, TypeHandlers.borrowing());

    assertThatThrownBy(first.copy()::write)
        .isInstanceOf(CopyException.class)
        .hasMessageContaining("borrowed");
  }

  @Test
  void afterClose_isUnusable() {
    CopyOnWrite<Resource> handle = CopyOnWrite.of(a);
    CopyOnWrite<Resource> other = handle.copy();
    handle.close();
    handle.close();

    assertThat(List.<Supplier<?>>of(handle::read, handle::write, handle::copy, handle::isShared))
        .allSatisfy(use -> assertThatThrownBy(use::get).isInstanceOf(IllegalStateException.class));
    assertThat(handle)
        .isNotEqualTo(other)
        .hasToString("CopyOnWrite.closed")
        .matches(CopyOnWrite::isClosed);
    assertThat(other.isClosed()).isFalse();
    census.assertClosed();
  }
}
