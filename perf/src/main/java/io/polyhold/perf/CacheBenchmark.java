package io.polyhold.perf;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.polyhold.handle.Shared;
import io.polyhold.handle.SharedTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Acquiring and releasing an idle value, beside shared handles in a Caffeine cache. */
@State(Scope.Benchmark)
public class CacheBenchmark {
  @Param("1000")
  public int size;

  private final SharedTable<Integer, Item> table = new SharedTable<>(Item.Closeable::new);

  private final Cache<Integer, Shared<Item>> caffeine =
      Caffeine.newBuilder()
          .maximumSize(10_000)
          .executor(Runnable::run)
          .<Integer, Shared<Item>>removalListener(
              (key, handle, cause) -> requireNonNull(handle).close())
          .build();

  private List<Integer> keys = List.of();

  @Setup
  public void setUp() {
    table.setIdleCapacity(10_000);
    keys = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(keys, new Random(42));
  }

  @Benchmark
  public long sharedTable() {
    long sum = 0;
    for (Integer key : keys) {
      try (Shared<Item> handle = table.acquire(key)) {
        sum += handle.get().id;
      }
    }
    return sum;
  }

  @Benchmark
  public long caffeine() {
    long sum = 0;
    for (Integer key : keys) {
      try (Shared<Item> handle = borrow(key)) {
        sum += handle.get().id;
      }
    }
    return sum;
  }

  private Shared<Item> borrow(Integer key) {
    AtomicReference<@Nullable Shared<Item>> mine = new AtomicReference<>();
    caffeine
        .asMap()
        .compute(
            key,
            (k, cached) -> {
              Shared<Item> kept = cached != null ? cached : Shared.of(new Item.Closeable(k));
              mine.set(kept.share());
              return kept;
            });
    return requireNonNull(mine.get());
  }
}
