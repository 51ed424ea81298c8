package io.polyhold.perf;

import io.polyhold.api.OwningList;
import io.polyhold.sequence.OwningArrayDeque;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningLinkedList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Operations on whole containers, to show how they scale. */
@State(Scope.Thread)
public class BulkBenchmark {
  @Param({"100000", "1000000"})
  public int size;

  private Item[] items = {};

  @Setup
  public void setUp() {
    Pollution.ofContainers();
    items = IntStream.range(0, size).mapToObj(Item::new).toArray(Item[]::new);
  }

  /** Two lists of each kind, with all elements in the first. */
  @State(Scope.Thread)
  public static class Pairs {
    final List<Item> plain = new ArrayList<>();
    final List<Item> otherPlain = new ArrayList<>();
    final OwningList<Item> array = new OwningArrayList<>();
    final OwningList<Item> otherArray = new OwningArrayList<>();
    final OwningList<Item> linked = new OwningLinkedList<>();
    final OwningList<Item> otherLinked = new OwningLinkedList<>();

    @Setup
    public void fill(BulkBenchmark benchmark) {
      List.of(plain, array, linked).forEach(list -> list.addAll(Arrays.asList(benchmark.items)));
    }
  }

  @Benchmark
  public void addAllAndClear(Pairs pairs) {
    pairs.otherPlain.addAll(pairs.plain);
    pairs.plain.clear();
    pairs.plain.addAll(pairs.otherPlain);
    pairs.otherPlain.clear();
  }

  @Benchmark
  public int transferArray(Pairs pairs) {
    return pairs.otherArray.transferFrom(pairs.array) + pairs.array.transferFrom(pairs.otherArray);
  }

  @Benchmark
  public int transferLinked(Pairs pairs) {
    return pairs.otherLinked.transferFrom(pairs.linked)
        + pairs.linked.transferFrom(pairs.otherLinked);
  }

  /** A list to empty. */
  @State(Scope.Thread)
  public static class Refilled {
    OwningList<Item> list = new OwningArrayList<>();

    @Setup(Level.Invocation)
    public void refill(BulkBenchmark benchmark) {
      list = new OwningArrayList<>(Arrays.asList(benchmark.items));
    }
  }

  @Benchmark
  public boolean removeIf(Refilled refilled) {
    return refilled.list.removeIf(item -> item.id % 2 == 0);
  }

  @Benchmark
  public void clear(Refilled refilled) {
    refilled.list.clear();
  }

  @Benchmark
  public int transferHalf(Refilled refilled) {
    return new OwningArrayDeque<Item>().transferFrom(refilled.list, item -> item.id % 2 == 0);
  }
}
