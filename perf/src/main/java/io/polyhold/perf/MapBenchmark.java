package io.polyhold.perf;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.OwningMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Maps, the entity store too, beside their counterparts. */
public class MapBenchmark extends ContainerState {
  @Param({"HashMap", "Keyed"})
  public String kind = "";

  private Supplier<Map<Item, Object>> factory = HashMap::new;
  private Map<Item, Object> full = Map.of();
  private Object[] values = {};

  @Setup
  public void setUp() {
    prepare();
    values =
        closeable
            ? items
            : kind.equals("Packed")
                ? Populations.fill(new ArrayList<>(), size, Body.KINDS).toArray()
                : Populations.shuffled(size).toArray();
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

  /** Each key twice, so that half of the calls find it. */
  @Benchmark
  public Map<Item, Object> merge() {
    Map<Item, Object> map = factory.get();
    for (int i = 0; i < size; i++) {
      map.merge(items[i / 2], values[i], (old, offered) -> offered);
    }
    return map;
  }

  /** Every key is present, as in a map of counts. */
  @Benchmark
  public void mergePresent() {
    for (int i = 0; i < size; i++) {
      full.merge(items[i], values[i], (old, offered) -> offered);
    }
  }

  /** Each key twice, so that half of the calls find it. */
  @Benchmark
  public Map<Item, Object> computeIfAbsent() {
    Map<Item, Object> map = factory.get();
    for (int i = 0; i < size; i++) {
      map.computeIfAbsent(items[i / 2], key -> values[key.id]);
    }
    return map;
  }

  @Benchmark
  public long iterate() {
    long sum = 0;
    for (Map.Entry<Item, Object> entry : full.entrySet()) {
      sum += entry.getValue() == this ? 0 : entry.getKey().id;
    }
    return sum;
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
