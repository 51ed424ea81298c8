package io.polyhold.associative;

import static io.polyhold.testing.Census.assertSame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningSortedMap;
import io.polyhold.api.OwningSortedSet;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SortedViewsTest {
  private final Census census = new Census();
  private final Resource a = census.make(1);
  private final Resource b = census.make(2);
  private final Resource c = census.make(3);
  private final Resource d = census.make(4);

  @Test
  void set_pollsHandOverAndRangesDispose() {
    OwningSortedSet<Resource> set = new OwningTreeSet<>(List.of(d, c, b, a));

    assertThat(set.reversed().pollFirst()).isSameAs(d);
    assertThat(set.tailSet(b).removeFirst()).isSameAs(b);
    assertThat(set.find(census.make(3))).containsSame(c);
    set.descendingSet().headSet(b).clear();
    assertThat(set.removeLast()).isSameAs(a);

    assertThatThrownBy(set::removeFirst).isInstanceOf(NoSuchElementException.class);
    census.assertClosed(c);
  }

  @Test
  void map_entryPollsHandOverButKeyPollsDispose() {
    OwningSortedMap<Integer, Resource> map = new OwningTreeMap<>(Map.of(1, a, 2, b, 3, c, 4, d));

    assertThat(map.reversed().pollFirstEntry().getValue()).isSameAs(d);
    assertThat(map.tailMap(2).navigableKeySet().pollLast()).isEqualTo(3);
    map.headMap(2).clear();

    census.assertClosed(c, a);
    assertSame(map.values(), b);
  }

  @Test
  void range_isATransferSource() {
    OwningSortedMap<Integer, Resource> map = new OwningTreeMap<>(Map.of(1, a, 2, b, 3, c));
    OwningMap<Integer, Resource> target = new OwningHashMap<>();

    assertThat(target.transferFrom(map.descendingMap().headMap(1))).isEqualTo(2);

    assertSame(target.values(), c, b);
    assertThat(target).containsEntry(3, c);
    assertSame(map.values(), a);
  }

  @Test
  void range_refusesWhatLiesOutside() {
    OwningSortedMap<Integer, Resource> map = new OwningTreeMap<>();

    assertThatThrownBy(() -> map.headMap(2).putAll(new TreeMap<>(Map.of(1, a, 2, b))))
        .isInstanceOf(IllegalArgumentException.class);

    assertThat(map).isEmpty();
    census.assertClosed();
  }

  @Test
  void comparatorThatKeepsFailing_changesNothing() {
    for (int limit = 0; limit < 6; limit++) {
      AtomicInteger budget = new AtomicInteger(100);
      OwningSortedSet<Integer> set =
          new OwningTreeSet<>(
              (x, y) ->
                  Integer.compare(x, y + Objects.checkIndex(budget.getAndDecrement(), 101) * 0));
      set.addAll(List.of(1, 5));
      budget.set(limit);

      assertThatThrownBy(() -> set.addAll(List.of(2, 3, 4, 6)))
          .isInstanceOf(IndexOutOfBoundsException.class);
      assertThat(List.copyOf(set)).containsExactly(1, 5);
    }
  }

  @Test
  void comparator_survivesCopyAndDisown() {
    Comparator<String> order = String.CASE_INSENSITIVE_ORDER;
    SortedMap<String, String> plain = new TreeMap<>(order);
    plain.put("a", "x");

    assertThat(new OwningTreeSet<>((SortedSet<String>) plain.keySet()).copy().comparator())
        .isSameAs(order);
    assertThat(new OwningTreeMap<>(plain).copy().disown()).containsKey("A");
    assertThat(new OwningTreeMultiset<>(order).copy().comparator()).isSameAs(order);
    assertThat(new OwningTreeMultimap<>(order).copy().comparator()).isSameAs(order);
  }

  @Test
  void removeAll_usesTheSetsOwnEquality() {
    OwningSortedSet<String> set = new OwningTreeSet<>(String.CASE_INSENSITIVE_ORDER);
    set.addAll(List.of("a", "b", "c"));

    set.removeAll(List.of("B"));

    assertThat(List.copyOf(set)).containsExactly("a", "c");
  }
}
