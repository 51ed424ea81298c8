package io.polyhold.perf;

import io.polyhold.associative.OwningLruMap;
import io.polyhold.handle.OwningScope;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The scope and the cache, beside what one would write by hand. */
@State(Scope.Thread)
public class OwnerBenchmark {
  private static final int LIVE = 1_000;

  static final class Token implements AutoCloseable {
    int closes;

    @Override
    public void close() {
      closes++;
    }
  }

  @Param("10000")
  public int size;

  private final OwningScope scope = new OwningScope();
  private final Map<Token, Token> registry = Collections.synchronizedMap(new LinkedHashMap<>());
  private final Map<Item, Item> cache = new OwningLruMap<>(LIVE);
  private final Map<Item, Item> linked = new Evicting();
  private Token[] tokens = {};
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
    tokens = Stream.generate(Token::new).limit(size).toArray(Token[]::new);
    Item[] items = Item.shuffled(2 * LIVE, Item::new);
    requests =
        new Random(42)
            .ints(size, 0, items.length)
            .mapToObj(index -> items[index])
            .toArray(Item[]::new);
  }

  /** A thousand stay registered, and the oldest leaves as each new one comes. */
  @Benchmark
  public void scope() {
    for (int i = 0; i < size; i++) {
      scope.adopt(tokens[i]);
      scope.erase(tokens[(i + size - LIVE) % size]);
    }
  }

  @Benchmark
  public void scopeByHand() {
    for (int i = 0; i < size; i++) {
      registry.put(tokens[i], tokens[i]);
      Token removed = registry.remove(tokens[(i + size - LIVE) % size]);
      if (removed != null) {
        removed.close();
      }
    }
  }

  /** Half of the requests miss, and so evict. */
  @Benchmark
  public void cache() {
    serve(cache);
  }

  @Benchmark
  public void cacheByHand() {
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
