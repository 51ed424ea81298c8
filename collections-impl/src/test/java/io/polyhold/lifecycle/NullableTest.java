package io.polyhold.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.Nullable;
import io.polyhold.api.OwningList;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;

class NullableTest {
  private final Census census = new Census();
  private final Resource a = census.make(1);
  private final Resource b = census.make(2);

  @Test
  void wrapper_behavesLikeItsValue() {
    List<String> seen = new ArrayList<>();
    Nullable.of("x").ifPresent(seen::add);
    Nullable.<String>empty().ifPresent(seen::add);

    assertThat(seen).containsExactly("x");
    assertThat(Nullable.of("x"))
        .isEqualTo(Nullable.ofNullable("x"))
        .hasSameHashCodeAs("x")
        .isNotEqualTo("x")
        .hasToString("Nullable[x]");
    assertThat(Nullable.empty())
        .isEqualTo(Nullable.ofNullable(null))
        .isNotEqualTo(Nullable.of("x"))
        .hasToString("Nullable.empty");
    assertThat(List.of(Nullable.of("x").orElse("y"), Nullable.empty().orElse("y")))
        .containsExactly("x", "y");
    assertThat(Nullable.of("x").toOptional()).contains("x");
    assertThatThrownBy(() -> Nullable.empty().get()).isInstanceOf(NoSuchElementException.class);
    assertThatThrownBy(() -> Nullable.of(null)).hasMessageContaining("Nullable.empty()");
  }

  @Test
  void copyAndRelinking_passThrough() {
    a.target = b;
    OwningList<Nullable<Resource>> list =
        new OwningArrayList<>(List.of(Nullable.of(a), Nullable.empty(), Nullable.of(b)));

    try (OwningList<Nullable<Resource>> copy = list.copy()) {
      assertThat(copy).isEqualTo(list);
      assertThat(copy.get(0).get().target).isSameAs(copy.get(2).get()).isNotSameAs(b);
    }
    list.close();

    census.assertAllClosedOnce();
  }

  @Test
  void identity_looksThrough() {
    OwningList<Object> list =
        new OwningArrayList<>(
            List.of(Nullable.of(a), Nullable.of(Nullable.of(a)), a, Nullable.of(b)));

    list.erase(0);
    list.overwrite(1, Nullable.of(a));
    list.erase(1);
    assertThat(list.releaseInstance(b).get()).isEqualTo(Nullable.of(b));
    census.assertClosed();
    list.close();

    census.assertClosed(a);
  }
}
