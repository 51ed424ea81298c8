package io.polyhold.perf;

import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The loop of a map that takes a key and its value. */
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
}
