package io.polyhold.perf;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** Drives the garbage collector. */
final class Heap {
  /** Keeps the garbage from being optimized away. */
  static volatile byte @Nullable [] garbage;

  private Heap() {}

  /** Allocates until so many more collections have run. */
  static void churn(int collections) {
    for (long end = collections() + collections; collections() < end; ) {
      garbage = new byte[100_000];
    }
  }

  /** Returns the bytes that the heap has claimed for new objects, used or not. */
  static long edenSize() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getName().contains("Eden"))
        .mapToLong(pool -> pool.getUsage().getCommitted())
        .sum();
  }

  private static long collections() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionCount)
        .sum();
  }
}
