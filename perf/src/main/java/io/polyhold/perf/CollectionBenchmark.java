package io.polyhold.perf;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.OwningList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Lists and sets beside their counterparts. */
public class CollectionBenchmark extends ContainerState {
  @Param({"ArrayList", "HashSet"})
  public String kind = "";

  private Supplier<Collection<Item>> factory = ArrayList::new;
  private Collection<Item> full = List.of();

  @Setup
  public void setUp() {
    prepare();
    factory = requireNonNull(library.<Item>collections().get(kind));
    full = insert();
  }

  @Benchmark
  public Collection<Item> insert() {
    Collection<Item> collection = factory.get();
    for (Item item : items) {
      collection.add(item);
    }
    return collection;
  }

  @Benchmark
  public long iterate() {
    long sum = 0;
    for (Item item : full) {
      sum += item.id;
    }
    return sum;
  }

  /** A container to empty. JMH gives it a benchmark instance of its own, with other items. */
  @State(Scope.Thread)
  public static class Refilled {
    Collection<Item> collection = List.of();
    Item[] items = {};

    @Setup(Level.Invocation)
    public void refill(CollectionBenchmark benchmark) {
      collection = benchmark.insert();
      items = benchmark.items;
    }
  }

  /** From the back of a list, and by value from a set. */
  @Benchmark
  public void remove(Refilled refilled) {
    if (refilled.collection instanceof List<Item> list) {
      for (int last = size - 1; last >= 0; last--) {
        if (closeable && list instanceof OwningList<Item> owner) {
          owner.erase(last);
        } else {
          list.remove(last).finish();
        }
      }
    } else {
      for (Item item : refilled.items) {
        if (refilled.collection.remove(item) && library != Library.POLYHOLD) {
          item.finish();
        }
      }
    }
  }
}
