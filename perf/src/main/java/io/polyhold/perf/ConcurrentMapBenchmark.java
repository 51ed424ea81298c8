package io.polyhold.perf;

import static java.util.Objects.requireNonNull;

import io.polyhold.associative.OwningConcurrentMap;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;

/** A concurrent map of resources, on one thread and on two. */
@State(Scope.Benchmark)
public class ConcurrentMapBenchmark {
  @Param("1000")
  public int size;

  @Param("true")
  public boolean owning;

  private Item[] keys = {};
  private ConcurrentMap<Item, Item> map = new ConcurrentHashMap<>();

  @Setup
  public void setUp() {
    Pollution.ofContainers();
    keys = Item.shuffled(size, Item::new);
    for (boolean ours : List.of(!owning, owning)) {
      map = ours ? new OwningConcurrentMap<>() : new ConcurrentHashMap<>();
      Arrays.stream(keys).forEach(key -> map.put(key, new Item.Closeable(0)));
    }
  }

  @Benchmark
  public long get() {
    long sum = 0;
    for (Item key : keys) {
      sum += requireNonNull(map.get(key)).id;
    }
    return sum;
  }

  @Benchmark
  public void overwrite() {
    if (map instanceof OwningConcurrentMap<Item, Item> owner) {
      for (Item key : keys) {
        owner.overwrite(key, new Item.Closeable(1));
      }
    } else {
      for (Item key : keys) {
        requireNonNull(map.put(key, new Item.Closeable(1))).finish();
      }
    }
  }

  @Benchmark
  @Threads(2)
  public long getOnTwo() {
    return get();
  }

  @Benchmark
  @Threads(2)
  public void overwriteOnTwo() {
    overwrite();
  }
}
