package io.polyhold.handle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.Clonable;
import io.polyhold.api.CopyException;
import io.polyhold.api.OwningList;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharedTest {
  private final Census census = new Census();
  private final Resource a = census.make(1);

  @Test
  void lastClose_disposesAndASecondCountsOnce() {
    Shared<Resource> first = Shared.of(a);
    Shared<Resource> second = first.share();
    assertThat(first)
        .isEqualTo(second)
        .hasSameHashCodeAs(second)
        .isNotEqualTo(Shared.of(census.make(1)))
        .hasToString("Shared[1#0]");
    assertThat(second.useCount()).isEqualTo(2);

    first.close();
    first.close();
    assertThat(
            List.<Supplier<?>>of(
                first::get, first::share, first::copy, first::weak, first::useCount))
        .allSatisfy(use -> assertThatThrownBy(use::get).isInstanceOf(IllegalStateException.class));
    assertThat(first).hasToString("Shared.closed");
    assertThat(second.get().closes).isZero();

    second.close();
    census.assertClosed(a);
  }

  @Test
  void weak_neverRevives() {
    Shared<Resource> shared = Shared.of(a);
    Shared.Weak<Resource> weak = shared.weak().copy();

    try (Shared<Resource> locked = weak.lock().orElseThrow()) {
      shared.close();
      assertThat(locked.get().closes).isZero();
      assertThat(weak.isExpired()).isFalse();
    }

    assertThat(weak.lock()).isEmpty();
    assertThat(weak.isExpired()).isTrue();
    census.assertClosed(a);
  }

  @Test
  void aliasAndCast_keepTheOwnerAlive() {
    a.target = census.make(2);
    Shared<Object> shared = Shared.of(a);

    assertThatThrownBy(() -> shared.shareAs(String.class).close())
        .isInstanceOf(ClassCastException.class);
    assertThatThrownBy(() -> shared.alias(value -> null).close())
        .isInstanceOf(NullPointerException.class);
    Shared<Resource> member;
    try (shared;
        Shared<Resource> typed = shared.shareAs(Resource.class)) {
      member = typed.alias(value -> value.target);
    }
    assertThat(member.get()).isSameAs(a.target);
    census.assertClosed();

    member.close();
    census.assertClosed(a);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void listOfHandles_isCopiedBySharing(boolean originalFirst) {
    AtomicInteger closes = new AtomicInteger();
    AutoCloseable uncopyable = closes::incrementAndGet;
    OwningList<Shared<AutoCloseable>> list = new OwningArrayList<>(List.of(Shared.of(uncopyable)));
    OwningList<Shared<AutoCloseable>> copy = list.copy();

    (originalFirst ? list : copy).close();
    assertThat(closes).hasValue(0);
    (originalFirst ? copy : list).close();
    assertThat(closes).hasValue(1);
  }

  @Test
  void copierThatFailsHalfway_givesItsSharesBack() {
    record Sprite(Shared<Resource> texture, CopyOnWrite<String> name, Unique<Object> state)
        implements Clonable<Sprite> {
      @Override
      public Sprite copy() {
        return new Sprite(texture.copy(), name.copy(), state.copy());
      }
    }
    Sprite sprite = new Sprite(Shared.of(a), CopyOnWrite.of("hero"), Unique.of(new Object()));

    assertThatThrownBy(new OwningArrayList<>(List.of(sprite))::copy)
        .isInstanceOf(CopyException.class);

    assertThat(sprite.texture().useCount()).isOne();
    assertThat(sprite.name().isShared()).isFalse();
  }
}
