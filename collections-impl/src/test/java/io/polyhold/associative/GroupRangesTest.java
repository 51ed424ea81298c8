package io.polyhold.associative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMultimap;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.List;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;

/** Ranges of the sorted multiset and multimap. */
class GroupRangesTest {
  private final Census census = new Census();
  private final List<Resource> all = census.makeAll(1, 3, 3, 5, 5, 7);

  @Test
  void multiset_navigatesAmongEqualElements() {
    OwningTreeMultiset<Resource> multiset = new OwningTreeMultiset<>(all);
    var range = multiset.subMultiset(all.get(1), all.get(5));
    var backwards = range.descendingMultiset();

    Census.assertSame(range, all.get(1), all.get(2), all.get(3), all.get(4));
    Census.assertSame(backwards, all.get(4), all.get(3), all.get(2), all.get(1));
    Census.assertSame(
        List.of(multiset.first(), multiset.last(), range.first(), range.last(), backwards.first()),
        all.get(0),
        all.get(5),
        all.get(1),
        all.get(4),
        all.get(4));
    Census.assertSame(
        List.of(multiset.ceiling(all.get(2)), multiset.floor(all.get(3)), range.floor(all.get(5))),
        all.get(1),
        all.get(4),
        all.get(4));
    assertThat(range.ceiling(all.get(5))).isNull();
    assertThat(List.of(range.count(all.get(0)), range.count(all.get(1)))).containsExactly(0, 2);
    assertThat(backwards.comparator().compare(all.get(0), all.get(1))).isPositive();
    assertThatThrownBy(() -> multiset.headMultiset(all.get(0)).first())
        .isInstanceOf(NoSuchElementException.class);
  }

  @Test
  void multisetRanges_followTheOwnershipRule() {
    OwningTreeMultiset<Resource> multiset = new OwningTreeMultiset<>(all);
    var tail = multiset.tailMultiset(all.get(3));

    assertThatThrownBy(() -> tail.addAll(List.of(all.get(5), all.get(0))))
        .isInstanceOf(IllegalArgumentException.class);
    tail.descendingMultiset().removeIf(each -> each == all.get(3));
    try (OwningList<Resource> released = multiset.headMultiset(all.get(1)).releaseAll()) {
      Census.assertSame(released, all.get(0));
    }
    tail.clear();

    census.assertClosed(all.get(3), all.get(0), all.get(5), all.get(4));
    Census.assertSame(multiset, all.get(1), all.get(2));
  }

  @Test
  void multimapRanges_areLiveAndCanBeTransferred() {
    OwningTreeMultimap<Integer, Resource> multimap = new OwningTreeMultimap<>();
    var middle = multimap.subMultimap(2, 7);
    all.forEach(each -> multimap.put(each.key, each));
    OwningMultimap<Integer, Resource> other = new OwningHashMultimap<>();

    assertThat(
            List.of(
                multimap.firstKey(),
                multimap.lastKey(),
                multimap.ceilingKey(2),
                multimap.floorKey(6),
                middle.lastKey(),
                middle.size()))
        .containsExactly(1, 7, 3, 5, 5, 4);
    assertThat(multimap.descendingMultimap().keySet()).containsExactly(7, 5, 3, 1);
    assertThat(middle.asRich().get(7)).isEmpty();
    assertThat(middle.erase(7)).isZero();
    assertThatThrownBy(() -> middle.put(7, all.get(0)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(other.transferFrom(middle.tailMultimap(4))).isEqualTo(2);
    multimap.headMultimap(4).clear();

    Census.assertSame(other.get(5), all.get(3), all.get(4));
    assertThat(multimap.size()).isOne();
    census.assertClosed(all.get(2), all.get(1), all.get(0));
  }
}
