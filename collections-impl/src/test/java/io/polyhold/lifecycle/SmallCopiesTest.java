package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Bean.deepCopy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.Handlers;
import io.polyhold.api.OwningList;
import io.polyhold.sequence.OwningArrayList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the shortcuts for small graphs, and the plans that copies share, must not change. */
class SmallCopiesTest {
  private static List<Bean> ring(int size) {
    List<Bean> beans = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      beans.add(new Bean(i, beans));
    }
    beans.forEach(bean -> bean.second = beans.get(bean.number / 2));
    return beans;
  }

  private static boolean isRing(List<Bean> beans) {
    return beans.stream()
        .allMatch(bean -> bean.first == beans && bean.second == beans.get(bean.number / 2));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 61, 62, 63, 64, 65, 255, 256, 600})
  void referencesAreKept_onEitherSideOfTheSizeAtWhichTheTableHashes(int size) {
    List<Bean> copy = deepCopy(ring(size));

    assertThat(isRing(copy)).isTrue();
    assertThat(copy.size()).isEqualTo(size);
  }

  @Test
  void manyThreads_shareTheirPlans_whileTheCollectorDropsThem() {
    Handlers handlers = TypeHandlers.builder().shareImmutables().deep().build();

    boolean allRight =
        IntStream.range(0, 20_000)
            .parallel()
            .allMatch(
                i -> {
                  if (i % 5_000 == 0) {
                    System.gc();
                  }
                  return isRing(Copies.of(ring(1 + i % 70), handlers));
                });

    assertThat(allRight).isTrue();
  }

  /** Hashes and compares by a part that is copied after the set that holds it. */
  static final class Late implements Comparable<Late> {
    Collection<Late> peers;
    final Object token = new Object();
    final int[] rank = new int[1];

    @Override
    public boolean equals(Object other) {
      return this == other;
    }

    @Override
    public int hashCode() {
      return token.hashCode();
    }

    @Override
    public int compareTo(Late other) {
      return Integer.compare(rank[0], other.rank[0]);
    }
  }

  @Test
  void aSet_findsMembersThatWereIncompleteWhenItWasFilled() {
    for (Set<Late> peers :
        List.<Set<Late>>of(
            new HashSet<>(),
            new TreeSet<>(),
            new TreeSet<>(Comparator.comparing(late -> -late.rank[0])))) {
      for (int i = 0; i < 20; i++) {
        Late late = new Late();
        late.rank[0] = i;
        late.peers = peers;
        peers.add(late);
      }

      Late copy = deepCopy(peers.iterator().next());

      assertThat(copy.peers)
          .hasSize(20)
          .allMatch(copy.peers::contains)
          .allMatch(late -> late.peers == copy.peers);
    }
  }

  @Test
  void aLinkedMap_keepsItsAccessOrder() {
    Map<String, Bean> recent = new LinkedHashMap<>(4, 0.75f, true);
    recent.put("a", new Bean(0, null));
    recent.put("b", new Bean(1, null));

    Map<String, Bean> copy = deepCopy(recent);
    var unused = copy.get("a");

    assertThat(copy.keySet()).containsExactly("b", "a");
    assertThat(recent.keySet()).containsExactly("a", "b");
  }

  static final class Registry {
    static final List<Bean> KNOWN = new ArrayList<>();

    private Registry() {}
  }

  @Test
  void sharedConstants_areReadAgainThoughThePlansLast() {
    Handlers handlers = TypeHandlers.builder().shareConstantsOf(Registry.class).deep().build();
    Bean bean = new Bean(0, null);

    assertThat(Copies.of(bean, handlers)).isNotSameAs(bean);
    Registry.KNOWN.add(bean);
    assertThat(Copies.of(bean, handlers)).isSameAs(bean);
  }

  @Test
  void aCheckedWrapper_keepsItsCheck() {
    List<Object> checked = Collections.checkedList(new ArrayList<>(), asObjects(String.class));

    assertThatThrownBy(() -> deepCopy(checked).add(1)).isInstanceOf(ClassCastException.class);
  }

  @SuppressWarnings("unchecked")
  private static Class<Object> asObjects(Class<?> type) {
    return (Class<Object>) type;
  }

  @Test
  void theStandardRules_stillCopyTheMembersOfAWrappedView() {
    record Shown(List<String> names) {}
    try (OwningList<String> names = new OwningArrayList<>(List.of("a", "b"))) {
      Shown shown = new Shown(Collections.unmodifiableList(names.subList(0, 1)));

      assertThat(new OwningArrayList<>(List.of(shown)).copy())
          .containsExactly(new Shown(List.of("a")));
    }
  }
}
