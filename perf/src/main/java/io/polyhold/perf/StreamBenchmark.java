package io.polyhold.perf;

import java.util.Collection;
import java.util.Comparator;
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

  /** The filter passes a random half, which no processor can predict. */
  @Benchmark
  public long sumOfHalf() {
    return events.stream().filter(event -> event.amount() > 5_000).mapToLong(Event::amount).sum();
  }

  @Benchmark
  public long parallelSum() {
    return events.parallelStream()
        .filter(event -> event.amount() > 100)
        .mapToLong(Event::amount)
        .sum();
  }

  @Benchmark
  public Object min() {
    return events.stream().mapToDouble(event -> event.amount() * 0.01).min();
  }

  @Benchmark
  public Object toList() {
    return events.stream().filter(event -> event.amount() < 100).toList();
  }

  @Benchmark
  public Object groupingBy() {
    return events.stream()
        .collect(Collectors.groupingBy(Event::account, Collectors.summingLong(Event::amount)));
  }

  @Benchmark
  public Object minByComparator() {
    return events.stream().min(Comparator.comparingLong(Event::amount));
  }

  @Benchmark
  public Object sorted() {
    return events.stream()
        .filter(event -> event.amount() > 9_000)
        .sorted(Comparator.comparingLong(Event::amount))
        .toList();
  }

  @Benchmark
  public Object sortedWhole() {
    return events.stream().sorted(Comparator.comparingLong(Event::amount)).toList();
  }
}
