package io.polyhold.perf;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Stream pipelines, each the same line of code for every container. */
@State(Scope.Thread)
public class StreamBenchmark {
  @Param("100000")
  public int size;

  @Param public Holder holder = Holder.JDK;

  private Collection<Event> events = List.of();

  @Setup
  public void setUp() {
    Pollution.ofEvents();
    events = holder.of(Event.shuffled(size));
  }

  @Benchmark
  public long sum() {
    return events.stream().filter(event -> event.amount() > 100).mapToLong(Event::amount).sum();
  }

  @Benchmark
  public Object groupingBy() {
    return events.stream()
        .collect(Collectors.groupingBy(Event::account, Collectors.summingLong(Event::amount)));
  }
}
