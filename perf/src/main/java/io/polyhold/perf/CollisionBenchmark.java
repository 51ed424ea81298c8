package io.polyhold.perf;

import io.polyhold.associative.OwningHashMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Inserts and finds strings that all have the same hash code. */
@State(Scope.Thread)
public class CollisionBenchmark {
  @Param("32768")
  public int size;

  private List<String> keys = List.of();

  @Setup
  public void setUp() {
    Pollution.ofContainers();
    keys =
        IntStream.range(size, 2 * size)
            .mapToObj(bits -> Integer.toBinaryString(bits).replace("0", "Aa").replace("1", "BB"))
            .toList();
  }

  @Benchmark
  public boolean owningHashMap() {
    return fill(new OwningHashMap<>());
  }

  @Benchmark
  public boolean hashMap() {
    return fill(new HashMap<>());
  }

  private boolean fill(Map<String, String> map) {
    keys.forEach(key -> map.put(key, key));
    return keys.stream().allMatch(map::containsKey);
  }
}
