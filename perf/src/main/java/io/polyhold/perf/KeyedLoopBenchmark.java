package io.polyhold.perf;

import java.util.HashMap;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The loops of a map that take a key and its value. */
@State(Scope.Thread)
public class KeyedLoopBenchmark {
  @Param("100000")
  public int size;

  @Param public Holder holder = Holder.JDK;

  private Map<Long, Event> events = Map.of();

  @Setup
  public void setUp() {
    Pollution.ofEvents();
    events = holder.byIndex(Event.shuffled(size));
  }

  @Benchmark
  public long forEach() {
    long[] sum = {0};
    events.forEach((id, event) -> sum[0] += id + event.amount());
    return sum[0];
  }

  @Benchmark
  public void replaceAll() {
    events.replaceAll((id, event) -> event.aged());
  }

  /** A map that gets back, before each call, what the call before has removed. */
  @State(Scope.Thread)
  public static class Restored {
    private final Map<Long, Event> removed = new HashMap<>();

    @Setup
    public void note(KeyedLoopBenchmark benchmark) {
      removed.putAll(benchmark.events);
      removed.entrySet().removeIf(entry -> !isStale(entry));
    }

    @Setup(Level.Invocation)
    public void restore(KeyedLoopBenchmark benchmark) {
      removed.forEach(benchmark.events::put);
    }
  }

  private static boolean isStale(Map.Entry<Long, Event> entry) {
    return entry.getValue().amount() < 100 && entry.getKey() > 0;
  }

  @Benchmark
  public boolean removeIf(Restored unused) {
    return events.entrySet().removeIf(KeyedLoopBenchmark::isStale);
  }
}
