package io.polyhold.perf;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingLong;

import io.polyhold.api.ClassifiedView;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Groups and picks. Each has a peer here, which is the usual code for a plain list. */
@State(Scope.Thread)
public class QueryBenchmark {
  private static final int FIRST = 100;

  @Param("100000")
  public int size;

  @Param({"JDK", "PACKED"})
  public Holder holder = Holder.JDK;

  @Param("false")
  public boolean mutable;

  private Collection<Sale> sales = List.of();

  @Setup
  public void setUp() {
    pollute();
    sales = holder.of(Sale.shuffled(size, mutable));
  }

  private void pollute() {
    List<Function<Event, Object>> keys =
        List.of(Event::getClass, Event::account, event -> event.amount() & 3);
    List<ToLongFunction<Event>> numbers =
        List.of(Event::amount, event -> event.account().length(), event -> -event.amount());
    List<Predicate<Event>> tests =
        List.of(event -> event.amount() > 7, event -> event.account().isEmpty(), event -> true);
    Collection<Event> events = holder.of(Event.shuffled(128));
    for (int round = 0; round < 900; round++) {
      Function<Event, Object> key = keys.get(round % 3);
      ToLongFunction<Event> number = numbers.get(round % 3);
      if (events instanceof ClassifiedView<Event> view) {
        Pollution.sink += view.groupedCount(key).size() + view.groupedSumOfLong(key, number).size();
        Pollution.sink += view.least(3, number::applyAsLong).size();
        Pollution.sink += view.matching(tests.get(round % 3)).size();
      } else {
        Pollution.sink += events.stream().collect(groupingBy(key, counting())).size();
        Pollution.sink += events.stream().collect(groupingBy(key, summingLong(number))).size();
        Pollution.sink += events.stream().filter(tests.get(round % 3)).toList().size();
      }
    }
  }

  private ClassifiedView<Sale> view() {
    return (ClassifiedView<Sale>) sales;
  }

  @Benchmark
  public Object countFew() {
    return view().groupedCount(Sale::region);
  }

  @Benchmark
  public Object countFewPlain() {
    return sales.stream().collect(groupingBy(Sale::region, counting()));
  }

  @Benchmark
  public Object sumMany() {
    return view().groupedSumOfLong(Sale::customer, Sale::amount);
  }

  @Benchmark
  public Object sumManyPlain() {
    return sales.stream().collect(groupingBy(Sale::customer, summingLong(Sale::amount)));
  }

  @Benchmark
  public Object least() {
    return view().least(FIRST, Sale::amount);
  }

  /** Looks at the worst before it inserts, which is the quickest way to use such a queue. */
  @Benchmark
  public Object leastPlain() {
    Comparator<Sale> order = Comparator.comparingDouble(Sale::amount);
    PriorityQueue<Sale> best = new PriorityQueue<>(order.reversed());
    for (Sale sale : sales) {
      if (best.size() < FIRST) {
        best.add(sale);
      } else if (order.compare(sale, best.peek()) < 0) {
        best.poll();
        best.add(sale);
      }
    }
    return best.stream().sorted(order).toList();
  }

  @Benchmark
  public Object matching() {
    return view().matching(sale -> sale.amount() < 10_000);
  }

  @Benchmark
  public Object matchingPlain() {
    List<Sale> found = new ArrayList<>();
    for (Sale sale : sales) {
      if (sale.amount() < 10_000) {
        found.add(sale);
      }
    }
    return found;
  }
}
