package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Bean.deepCopy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.Handlers;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ImmutablesTest {
  private static final Handlers SHARING = TypeHandlers.builder().shareImmutables().deep().build();

  static final class Frozen {
    final Object value;

    Frozen(Object value) {
      this.value = value;
    }
  }

  record Pair(Object left, Object right) {}

  static final class Ring {
    final Frozen link = new Frozen(this);
  }

  static Stream<Object> immutable() {
    return Stream.of(
        new Frozen(null),
        new Pair("a", DayOfWeek.MONDAY),
        new Ring(),
        List.of(new Frozen(Map.of(1, Optional.of(new Pair(1, 2))))));
  }

  static Stream<Object> mutable() {
    return Stream.of(
            new Object(),
            new int[0],
            new Date(0),
            new Bean(0, null),
            Collections.unmodifiableList(new ArrayList<>()))
        .map(part -> new Frozen(new Pair("a", List.of(part))));
  }

  @ParameterizedTest
  @MethodSource("immutable")
  void whatCanNeverChange_isShared_onlyOnRequest(Object value) {
    assertThat(Copies.of(new Bean(0, value), SHARING).first).isSameAs(value);
    assertThat(Copies.of(value, TypeHandlers.builder().shareImmutables().build())).isSameAs(value);
    assertThat(deepCopy(new Bean(0, value)).first).isNotSameAs(value);
  }

  @ParameterizedTest
  @MethodSource("mutable")
  void whatReachesSomethingMutable_isCopied(Object value) {
    assertThat(Copies.of(value, SHARING)).isNotSameAs(value);
  }

  @Test
  void registrations_comeFirst() {
    Frozen dated = new Frozen(new Date(0));
    Frozen paired = new Frozen(new Pair(1, 2));

    assertThat(Copies.of(dated, TypeHandlers.builder().share(Date.class).shareImmutables().build()))
        .isSameAs(dated);
    assertThat(
            Copies.of(
                    paired,
                    TypeHandlers.builder().omit(Pair.class).shareImmutables().deep().build())
                .value)
        .isNull();
  }

  @Test
  void aResource_isNotImmutable() {
    record Handle() implements AutoCloseable {
      @Override
      public void close() {}
    }

    assertThatThrownBy(() -> Copies.of(new Frozen(new Handle()), SHARING))
        .hasMessageContaining("it is a resource");
  }

  @Test
  void aLongChain_isSearchedWithoutRecursion() {
    Object shared = "end";
    Object copied = new int[0];
    for (int i = 0; i < 50_000; i++) {
      shared = new Frozen(shared);
      copied = new Frozen(copied);
    }

    assertThat(Copies.of(shared, SHARING) == shared).isTrue();
    assertThat(Copies.of(copied, SHARING) == copied).isFalse();
  }

  /** As JDOM's namespaces are. */
  static final class Pooled {
    private static final Map<String, Map<String, Pooled>> POOL = new HashMap<>();

    final String name;

    private Pooled(String name) {
      this.name = name;
    }

    static Pooled of(String name) {
      return POOL.computeIfAbsent("", key -> new HashMap<>()).computeIfAbsent(name, Pooled::new);
    }
  }

  @Test
  void aPooledValue_keepsItsIdentity() {
    assertThat(deepCopy(new Bean(0, Pooled.of("a"))).first).isSameAs(Pooled.of("a"));
    assertThat(deepCopy(Pooled.of("b"))).isSameAs(Pooled.of("b"));
  }

  static final class Lazy {
    static boolean isLoaded;
    int state;

    static final class Holder {
      static final Lazy INSTANCE = new Lazy();

      static {
        isLoaded = true;
      }

      private Holder() {}
    }
  }

  @Test
  @Tag("once")
  void aLazyHolder_isLeftUninitializedWhereTheJdkTells_andItsSingletonIsSharedOnceItExists() {
    deepCopy(new Lazy());

    assertThat(Lazy.isLoaded).isEqualTo(Runtime.version().feature() >= 22);
    assertThat(deepCopy(new Bean(0, Lazy.Holder.INSTANCE)).first).isSameAs(Lazy.Holder.INSTANCE);
  }
}
