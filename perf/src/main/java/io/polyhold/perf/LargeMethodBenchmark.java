package io.polyhold.perf;

import io.polyhold.api.ClassifiedView;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The worst case for packing: records of one class, with a method that is too large to inline. */
@State(Scope.Thread)
public class LargeMethodBenchmark {
  @Param("100000")
  public int size;

  @Param({"JDK", "PACKED"})
  public Holder holder = Holder.JDK;

  private Collection<Parcel> parcels = List.of();

  private record Parcel(long grams, long length, long width, long height, String zone) {
    /** Stands for a method of over 325 bytes, most of which are in branches that seldom run. */
    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    long price() {
      return Math.max(grams, length * width * height / 5) * zone.length();
    }
  }

  @Setup
  public void setUp() {
    Pollution.ofLoops();
    parcels =
        holder.of(IntStream.range(0, size).mapToObj(i -> new Parcel(i, 3, 4, 5, "home")).toList());
  }

  @Benchmark
  public long sum() {
    if (parcels instanceof ClassifiedView<Parcel> view) {
      return view.sumOfLong(Parcel::price);
    }
    long sum = 0;
    for (Parcel parcel : parcels) {
      sum += parcel.price();
    }
    return sum;
  }
}
