package io.polyhold.perf;

import io.polyhold.sequence.OwningArray;
import io.polyhold.sequence.OwningRing;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The containers of a limited size, beside what one would write by hand. */
@State(Scope.Thread)
public class BoundedBenchmark {
  private static final int CAPACITY = 1_000;

  @Param("10000")
  public int size;

  private final Deque<Item> ring = new OwningRing<>(CAPACITY);
  private final Deque<Item> deque = new ArrayDeque<>();
  private Item[] items = {};
  private List<Item> array = List.of();
  private List<Item> fixedList = List.of();

  @Setup
  public void setUp() {
    Pollution.ofContainers();
    items = Item.shuffled(size, Item::new);
    array = new OwningArray<>(size, index -> items[index]);
    fixedList = Arrays.asList(items.clone());
  }

  @Benchmark
  public void ring() {
    for (Item item : items) {
      ring.addLast(item);
    }
  }

  @Benchmark
  public void ringByHand() {
    for (Item item : items) {
      deque.addLast(item);
      if (deque.size() > CAPACITY) {
        deque.removeFirst();
      }
    }
  }

  @Benchmark
  public long array() {
    long sum = 0;
    for (Item item : items) {
      sum += array.set(item.id, item).id + array.get(item.id).id;
    }
    return sum;
  }

  @Benchmark
  public long arrayByHand() {
    long sum = 0;
    for (Item item : items) {
      sum += fixedList.set(item.id, item).id + fixedList.get(item.id).id;
    }
    return sum;
  }
}
