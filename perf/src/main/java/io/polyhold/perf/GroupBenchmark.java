package io.polyhold.perf;

import io.polyhold.api.OwningMultimap;
import io.polyhold.api.OwningMultiset;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.associative.OwningHashMultiset;
import io.polyhold.associative.OwningTreeMultimap;
import io.polyhold.associative.OwningTreeMultiset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Multisets and multimaps with four values per key, beside a map of lists written by hand. */
@State(Scope.Thread)
public class GroupBenchmark {
  @Param("10000")
  public int size;

  @Param({"false", "true"})
  public boolean sorted;

  /** Four equal instances of each. */
  private Item[] items = {};

  private OwningMultiset<Item> multiset = new OwningHashMultiset<>();
  private OwningMultimap<Item, Item> multimap = new OwningHashMultimap<>();
  private Map<Item, List<Item>> lists = Map.of();

  @Setup
  public void setUp() {
    Pollution.ofContainers();
    items = Item.shuffled(size, id -> new Item(id / 4));
    multiset = insertMultiset();
    multimap = insertMultimap();
    lists = insertByHand();
  }

  @Benchmark
  public OwningMultiset<Item> insertMultiset() {
    OwningMultiset<Item> target = sorted ? new OwningTreeMultiset<>() : new OwningHashMultiset<>();
    for (Item item : items) {
      target.add(item);
    }
    return target;
  }

  @Benchmark
  public OwningMultimap<Item, Item> insertMultimap() {
    OwningMultimap<Item, Item> target =
        sorted ? new OwningTreeMultimap<>() : new OwningHashMultimap<>();
    for (Item item : items) {
      target.put(item, item);
    }
    return target;
  }

  @Benchmark
  public Map<Item, List<Item>> insertByHand() {
    Map<Item, List<Item>> target = sorted ? new TreeMap<>() : new LinkedHashMap<>();
    for (Item item : items) {
      target.computeIfAbsent(item, key -> new ArrayList<>()).add(item);
    }
    return target;
  }

  @Benchmark
  public long countMultiset() {
    long sum = 0;
    for (Item item : items) {
      sum += multiset.count(item);
    }
    return sum;
  }

  @Benchmark
  public long countMultimap() {
    long sum = 0;
    for (Item item : items) {
      sum += multimap.count(item);
    }
    return sum;
  }

  @Benchmark
  public long countByHand() {
    long sum = 0;
    for (Item item : items) {
      sum += lists.getOrDefault(item, List.of()).size();
    }
    return sum;
  }

  @Benchmark
  public long iterateMultiset() {
    long sum = 0;
    for (Item item : multiset) {
      sum += item.id;
    }
    return sum;
  }

  @Benchmark
  public long iterateMultimap() {
    long sum = 0;
    for (Item item : multimap.values()) {
      sum += item.id;
    }
    return sum;
  }

  @Benchmark
  public long iterateByHand() {
    long sum = 0;
    for (List<Item> group : lists.values()) {
      for (Item item : group) {
        sum += item.id;
      }
    }
    return sum;
  }
}
