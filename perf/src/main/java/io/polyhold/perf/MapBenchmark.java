package io.polyhold.perf;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.OwningMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Maps beside their counterparts. */
public class MapBenchmark extends ContainerState {
  @Param({"HashMap", "TreeMap"})
  public String kind = "";

  private Supplier<Map<Item, Object>> factory = HashMap::new;
  private Map<Item, Object> full = Map.of();
  private Object[] values = {};

  @Setup
  public void setUp() {
    prepare();
    values = closeable ? items : Populations.shuffled(size).toArray();
    factory = requireNonNull(library.<Item, Object>maps().get(kind));
    full = insert();
  }

  @Benchmark
  public Map<Item, Object> insert() {
    Map<Item, Object> map = factory.get();
    for (int i = 0; i < size; i++) {
      map.put(items[i], values[i]);
    }
    return map;
  }

  @Benchmark
  public long lookup() {
    long found = 0;
    for (int i = 0; i < size; i++) {
      found += full.get(items[i]) == values[i] ? 1 : 0;
    }
    return found;
  }

  /** A map to empty. JMH gives it a benchmark instance of its own, with other items. */
  @State(Scope.Thread)
  public static class Refilled {
    Map<Item, Object> map = Map.of();
    Item[] items = {};

    @Setup(Level.Invocation)
    public void refill(MapBenchmark benchmark) {
      map = benchmark.insert();
      items = benchmark.items;
    }
  }

  @Benchmark
  public void remove(Refilled refilled) {
    for (Item item : refilled.items) {
      if (closeable && refilled.map instanceof OwningMap<Item, Object> owner) {
        owner.erase(item);
      } else if (refilled.map.remove(item) == item) {
        item.finish();
      }
    }
  }
}
