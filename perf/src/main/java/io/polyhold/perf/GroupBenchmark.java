package io.polyhold.perf;

import io.polyhold.api.OwningMultimap;
import io.polyhold.associative.OwningHashMultimap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A multimap with four values per key, beside a map of lists written by hand. */
@State(Scope.Thread)
public class GroupBenchmark {
  @Param("10000")
  public int size;

  private final OwningMultimap<Item, Item> multimap = new OwningHashMultimap<>();
  private final Map<Item, List<Item>> lists = new LinkedHashMap<>();

  @Setup
  public void setUp() {
    Pollution.ofContainers();
    List<Item> items = List.of(Item.shuffled(size, id -> new Item(id / 4)));
    items.forEach(item -> multimap.put(item, item));
    items.forEach(item -> lists.computeIfAbsent(item, key -> new ArrayList<>()).add(item));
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
