package io.polyhold.perf;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.ClassifiedList;
import io.polyhold.api.ClassifiedView;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The loops of {@link ListBenchmark} over records, and those that only records need. */
@State(Scope.Thread)
public class PackedListBenchmark {
  @Param("100000")
  public int size;

  @Param("8")
  public int classes;

  @Param({"JDK", "PACKED_LIST"})
  public Holder holder = Holder.JDK;

  private List<Body> all = List.of();
  private Collection<Body> elements = List.of();
  private @Nullable ClassifiedView<Body> view;
  private final Object[] found = new Object[64];
  private long total;
  private int sorts;

  @Setup
  public void setUp() {
    ListPollution.run();
    all = Populations.fill(new ArrayList<>(), size, Body.KINDS.subList(0, classes));
    elements = holder.of(all);
    view = elements instanceof ClassifiedView<Body> classified ? classified : null;
  }

  private ClassifiedView<Body> view() {
    return requireNonNull(view);
  }

  /** It is also the peer of {@code sumOfLong}. */
  @Benchmark
  public long forLoop() {
    long sum = 0;
    for (Body body : elements) {
      sum += body.weight();
    }
    return sum;
  }

  @Benchmark
  public long sumOfLong() {
    return view().sumOfLong(Body::weight);
  }

  @Benchmark
  public long forEach() {
    elements.forEach(body -> total += body.weight());
    return total;
  }

  @Benchmark
  public Object add() {
    Collection<Body> target = holder.of(List.of());
    for (Body body : all) {
      target.add(body);
    }
    return target;
  }

  /** Returns one of a million values. They change with the salt, so no sort finds sorted input. */
  private static long keyOf(Body body, int salt) {
    long mixed = (body.weight() + salt) * 0x9E3779B97F4A7C15L;
    return ((mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L) >>> 44;
  }

  @Benchmark
  public void sortByComparator() {
    int salt = ++sorts * 7919;
    ((List<Body>) elements).sort(Comparator.comparingLong(body -> keyOf(body, salt)));
  }

  @Benchmark
  public void sortByLong() {
    int salt = ++sorts * 7919;
    ((ClassifiedList<Body>) elements).sortByLong(body -> keyOf(body, salt));
  }

  /** The records in a map, by keys that are looked up in a random order. */
  @State(Scope.Thread)
  public static class Keyed {
    Map<Long, Body> map = Map.of();
    List<Long> keys = List.of();

    @Setup
    public void fill(PackedListBenchmark benchmark) {
      map = benchmark.holder.byIndex(benchmark.all);
      keys = new Random(3).longs(benchmark.size, 0, benchmark.size).boxed().toList();
    }
  }

  @Benchmark
  public void keyedGet(Keyed keyed) {
    for (Long key : keyed.keys) {
      found[key.intValue() & (found.length - 1)] = requireNonNull(keyed.map.get(key));
    }
  }
}
