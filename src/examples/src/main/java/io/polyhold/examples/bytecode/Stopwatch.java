package io.polyhold.examples.bytecode;

import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;

/** A rough timing of a loop. The benchmarks do it properly. */
record Stopwatch(Duration effort, int elements, long expected) {
  /** Prints the times of one computation over a list, and over each of some other containers. */
  <C> void compare(
      LongSupplier list, List<C> others, ToLongFunction<C> computation, PrintStream out) {
    double listed = nanosEach(list);
    out.printf(Locale.ROOT, "  %-19s %6.2f ns per instruction (median)%n", "ArrayList", listed);
    for (C other : others) {
      double time = nanosEach(() -> computation.applyAsLong(other));
      String name = other.getClass().getSimpleName();
      out.printf(
          Locale.ROOT, "  %-19s %6.2f ns, which is %.1fx as fast%n", name, time, listed / time);
    }
  }

  /** Warms a loop up, then runs it for as long again, and returns the median time per element. */
  private double nanosEach(LongSupplier loop) {
    var unused = rounds(loop);
    List<Long> times = rounds(loop);
    Collections.sort(times);
    return (double) times.get(times.size() / 2) / elements;
  }

  private List<Long> rounds(LongSupplier loop) {
    List<Long> times = new ArrayList<>();
    long spent = 0;
    do {
      long start = System.nanoTime();
      long result = loop.getAsLong();
      long time = System.nanoTime() - start;
      if (result != expected) {
        throw new IllegalStateException("A round gave " + result + ", not " + expected);
      }
      times.add(time);
      spent += time;
    } while (spent < effort.toNanos());
    return times;
  }
}
