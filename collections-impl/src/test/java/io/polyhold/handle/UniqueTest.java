package io.polyhold.handle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.audit.OwnershipAudit;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class UniqueTest {
  private final Census census = new Census();
  private final Resource a = census.make(1);
  private final Resource b = census.make(2);

  @Test
  void resetDisposesAndReleaseHandsOver() {
    try (OwnershipAudit audit = OwnershipAudit.start();
        Unique<Resource> handle = Unique.of(a)) {
      handle.reset(a);
      handle.reset(b);
      assertThat(handle).hasToString("Unique[2#1]");
      assertThat(handle.release()).isSameAs(b);
      assertThat(handle).hasToString("Unique.empty");
      assertThatThrownBy(handle::get).isInstanceOf(NoSuchElementException.class);
      census.assertClosed(a);

      handle.reset(b);
      handle.reset();
      handle.reset();
      census.assertClosed(a, b);
    }
  }

  @Test
  void as_movesOnlyOnSuccess() {
    Unique<Object> handle = Unique.of(a);

    assertThatThrownBy(() -> handle.as(String.class).close())
        .isInstanceOf(ClassCastException.class);
    try (Unique<Resource> typed = handle.as(Resource.class)) {
      assertThat(handle.as(String.class).isEmpty()).isTrue();
      handle.close();
      assertThat(typed.get().closes).isZero();
    }
    census.assertClosed(a);
  }

  @Test
  void copy_isDeepAndKeepsHandlers() {
    try (Unique<Resource> handle = Unique.of(a);
        Unique<Resource> copy = handle.copy()) {
      assertThat(copy.get()).isEqualTo(a).isNotSameAs(a);
    }
    assertThat(Unique.of(b, TypeHandlers.borrowing()).copy().get()).isSameAs(b);
    assertThat(Unique.empty().copy().isEmpty()).isTrue();
    assertThatThrownBy(Unique.of(new Object())::copy).hasMessageContaining("at Unique.get()");
    census.assertClosed(census.made().get(2), a);
  }

  @Test
  void afterClose_isUnusable() {
    Unique<Resource> handle = Unique.of(a);
    handle.close();
    handle.close();

    assertThat(
            List.<Supplier<?>>of(
                handle::get, handle::release, handle::copy, () -> handle.as(Object.class)))
        .allSatisfy(use -> assertThatThrownBy(use::get).isInstanceOf(IllegalStateException.class));
    assertThatThrownBy(handle::reset).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> handle.reset(b)).isInstanceOf(IllegalStateException.class);
    assertThat(handle).hasToString("Unique.closed").matches(Unique::isEmpty);
    census.assertClosed(a);
  }
}
