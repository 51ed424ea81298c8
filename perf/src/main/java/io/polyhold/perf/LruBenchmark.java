package io.polyhold.perf;

import io.polyhold.associative.OwningLruMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The cache, beside what one would write by hand. */
@State(Scope.Thread)
public class LruBenchmark {
  private static final int LIVE = 1_000;

  @Param("10000")
  public int size;

  private final Map<Item, Item> cache = new OwningLruMap<>(LIVE);
  private final Map<Item, Item> linked = new Evicting();
  private Item[] requests = {};

  @SuppressWarnings("serial")
  private static final class Evicting extends LinkedHashMap<Item, Item> {
    Evicting() {
      super(16, 0.75f, true);
    }

    @Override
    protected boolean removeEldestEntry(Map.Entry<Item, Item> eldest) {
      return size() > LIVE;
    }
  }

  @Setup
  public void setUp() {
    Pollution.ofContainers();
    Item[] items = Item.shuffled(2 * LIVE, Item::new);
    requests =
        new Random(42)
            .ints(size, 0, items.length)
            .mapToObj(index -> items[index])
            .toArray(Item[]::new);
  }

  /** Half of the requests miss, and so evict. */
  @Benchmark
  public void ours() {
    serve(cache);
  }

  @Benchmark
  public void byHand() {
    serve(linked);
  }

  private void serve(Map<Item, Item> map) {
    for (Item request : requests) {
      if (map.get(request) == null) {
        map.put(request, request);
      }
    }
  }
}
