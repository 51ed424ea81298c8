package io.polyhold.sequence;

import static io.polyhold.testing.Census.assertSame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.OwnershipException;
import io.polyhold.api.OwningDeque;
import io.polyhold.api.OwningList;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class OwningDequeTest {
  private final Census census = new Census();
  private final Resource a = census.make(1);
  private final Resource b = census.make(2);
  private final Resource c = census.make(3);
  private final Resource d = census.make(4);

  @Test
  void randomOperations_matchArrayDeque() {
    Random random = new Random(7);
    Deque<Integer> model = new ArrayDeque<>();
    OwningDeque<Integer> deque = new OwningArrayDeque<>(0);
    for (int step = 0; step < 20_000; step++) {
      int value = random.nextInt(40);
      Function<Deque<Integer>, Object> operation =
          switch (random.nextInt(11)) {
            case 0, 1 -> each -> each.offerFirst(value);
            case 2, 3 -> each -> each.offer(value);
            case 4 -> Deque::pollFirst;
            case 5 -> Deque::pollLast;
            case 6 -> each -> each.removeFirstOccurrence(value);
            case 7 -> each -> each.removeLastOccurrence(value);
            case 8 -> each -> each.removeIf(other -> other == value);
            case 9 ->
                each ->
                    each.isEmpty()
                        ? null
                        : List.of(each.getLast(), each.descendingIterator().next(), each.pop());
            default -> each -> each.addAll(List.of(value, value + 1));
          };
      assertThat(operation.apply(deque)).isEqualTo(operation.apply(model));
      assertThat(List.copyOf(deque)).isEqualTo(List.copyOf(model));
    }
  }

  @Test
  void ends_handOverOrRelease() {
    OwningDeque<Resource> deque = new OwningArrayDeque<>(List.of(b, c, d));
    deque.push(a);

    assertThat(deque.get(2)).isSameAs(c);
    assertThat(deque.removeLast()).isSameAs(d);
    assertThat(deque.releaseFirst().get()).isSameAs(a);
    assertThat(deque.releaseLast().get()).isSameAs(c);
    deque.add(b);
    assertThatThrownBy(() -> deque.releaseFirst().close()).isInstanceOf(OwnershipException.class);
    assertThat(List.of(deque.remove(), deque.poll())).containsOnly(b);
    assertThat(deque.releaseLast().isEmpty()).isTrue();
    assertThat(((AbstractDequeView<Resource>) deque.reversed()).reversed()).isSameAs(deque);
    deque.close();

    census.assertClosed();
  }

  @Test
  void ring_evictsAtTheFarEnd() {
    OwningRing<Resource> ring = new OwningRing<>(2);
    ring.add(a);
    assertThat(ring.isFull()).isFalse();
    ring.add(b);
    assertThat(ring.isFull()).isTrue();

    ring.addLast(c);
    ring.addFirst(d);
    ring.addLast(ring.getFirst());

    census.assertClosed(a, c);
    assertSame(ring, b, d);
  }

  @Test
  void ring_bulkInsertionsEvictToo() {
    OwningRing<Resource> ring = new OwningRing<>(2);

    ring.addAll(List.of(a, b, c));
    ring.reversed().addAll(List.of(d));
    census.assertClosed(a, c);
    ring.addCopies(List.of(b));
    ring.adopt(census.make(5));

    census.assertClosed(a, c, d, b);
  }

  @Test
  void ring_refusesATransferThatWouldOverflow() {
    OwningRing<Resource> ring = new OwningRing<>(2);
    ring.add(a);
    OwningList<Resource> source = new OwningArrayList<>(List.of(b, c));

    assertThatThrownBy(() -> ring.transferFrom(source))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("setCapacity");

    assertThat(ring.transferFrom(source, each -> each == c)).isOne();
    assertSame(source, b);
    census.assertClosed();
  }

  @Test
  void ring_capacityCanChange() {
    OwningRing<Resource> ring = new OwningRing<>(1);
    ring.setCapacity(3);
    ring.addAll(List.of(a, b, c));

    ring.setCapacity(1);

    census.assertClosed(b, a);
    assertThat(ring.copy().capacity()).isOne();
    assertThatThrownBy(() -> ring.setCapacity(0)).isInstanceOf(IllegalArgumentException.class);
  }
}
