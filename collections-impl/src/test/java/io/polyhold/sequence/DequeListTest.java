package io.polyhold.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.OwningDeque;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningListView;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DequeListTest {
  private final Census census = new Census();

  @Test
  void positions_matchAnArrayListWhereverTheHeadIs() {
    Random random = new Random(1);
    OwningDeque<Integer> deque = new OwningArrayDeque<>(0);
    OwningListView<Integer> view = deque.asList();
    List<Integer> model = new ArrayList<>();
    for (int step = 0; step < 3_000; step++) {
      int from = random.nextInt(model.size() + 1);
      int to = random.nextInt(from, Math.min(from + 9, model.size()) + 1);
      List<Integer> added = random.ints(random.nextInt(4)).boxed().toList();
      for (List<Integer> list : List.of(view, model)) {
        list.subList(from, step % 3 == 0 ? to : from).clear();
        list.addAll(from, added);
      }
      assertThat(deque.toArray()).isEqualTo(model.toArray());
    }
  }

  @Test
  void aFullRing_evictsFromTheFarEnd() {
    List<Resource> all = census.makeAll(0, 1, 2, 3, 4, 5);
    OwningRing<Resource> ring = new OwningRing<>(3);
    ring.addAll(all.subList(0, 3));

    ring.asList().add(2, all.get(3));
    ring.asList().add(0, all.get(4));
    assertThatThrownBy(() -> ring.asList().listIterator(1).add(all.get(5)))
        .hasMessageContaining("never evicts");
    ring.asList().addAll(1, all.subList(5, 6));

    Census.assertSame(ring, all.get(5), all.get(1), all.get(3));
    census.assertClosed(all.get(0), all.get(2), all.get(4));
  }

  @Test
  void sortEraseReleaseAndTransfer() {
    List<Resource> all = census.makeAll(3, 1, 2, 0);
    OwningDeque<Resource> deque = new OwningArrayDeque<>(all);
    OwningList<Resource> other = new OwningArrayList<>();

    deque.asList().sort(null);
    deque.asList().erase(1);
    other.add(deque.asList().release(0).release());
    other.transferFrom(0, deque.asList(), 1, 2);

    Census.assertSame(deque, all.get(2));
    Census.assertSame(other, all.get(0), all.get(3));
    census.assertClosed(all.get(1));
  }
}
