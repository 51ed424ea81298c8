package io.polyhold.perf;

import io.polyhold.api.Classifier;
import io.polyhold.classifier.PackedClassifier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** An update of about 20 ns for each packed record, on one core and on all. */
@State(Scope.Thread)
public class ParallelBenchmark {
  @Param("2000000")
  public int size;

  private Classifier<Sale> sales = new PackedClassifier<>();

  @Setup
  public void setUp() {
    Pollution.ofLoops();
    sales = new PackedClassifier<>(Sale.shuffled(size, /* mutable= */ false));
  }

  private static int stirred(long amount) {
    long bits = amount;
    for (int i = 0; i < 10; i++) {
      bits = (bits ^ (bits >>> 29)) * 0xBF58476D1CE4E5B9L + i;
    }
    return (int) (bits >>> 45);
  }

  private static Sale repriced(Sale sale) {
    int cents = stirred(sale.amount());
    if (sale instanceof Sale.Retail) {
      return new Sale.Retail(sale.region(), sale.customer(), cents);
    } else if (sale instanceof Sale.Bulk) {
      return new Sale.Bulk(sale.region(), sale.customer(), cents, 4);
    } else if (sale instanceof Sale.Rebated) {
      return new Sale.Rebated(sale.region(), sale.customer(), cents, 20);
    }
    return new Sale.Shipped(sale.region(), sale.customer(), cents, 400);
  }

  @Benchmark
  public void replaceAll() {
    sales.replaceAll(ParallelBenchmark::repriced);
  }

  @Benchmark
  public void parallelReplaceAll() {
    sales.parallelReplaceAll(ParallelBenchmark::repriced);
  }
}
