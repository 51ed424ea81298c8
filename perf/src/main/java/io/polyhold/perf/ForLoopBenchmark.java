package io.polyhold.perf;

import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Plain {@code for} loops, and changes to many elements. */
@State(Scope.Thread)
public class ForLoopBenchmark {
  @Param("100000")
  public int size;

  @Param public Holder holder = Holder.JDK;

  private List<Event> all = List.of();
  private Collection<Event> events = List.of();

  @Setup
  public void setUp() {
    Pollution.ofEvents();
    all = Event.shuffled(size);
    events = holder.of(all);
  }

  @Benchmark
  public long whole() {
    long sum = 0;
    for (Event event : events) {
      sum += event.amount();
    }
    return sum;
  }

  @Benchmark
  public Object add() {
    Collection<Event> target = holder.of(List.of());
    for (Event event : all) {
      target.add(event);
    }
    return target;
  }

  /** A container that is filled anew before each call, which is long enough for that to be fair. */
  @State(Scope.Thread)
  public static class Refilled {
    Collection<Event> events = List.of();

    @Setup(Level.Invocation)
    public void fill(ForLoopBenchmark benchmark) {
      events = benchmark.holder.of(benchmark.all);
    }
  }

  @Benchmark
  public boolean removeHalf(Refilled refilled) {
    return refilled.events.removeIf(event -> event.amount() < 5_000);
  }
}
