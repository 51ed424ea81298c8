package io.polyhold.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.polyhold.handle.Shared;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CaffeineRecipeTest {
  private final AtomicInteger open = new AtomicInteger();

  private final class Connection implements AutoCloseable {
    final AtomicInteger closes = new AtomicInteger();

    Connection() {
      open.incrementAndGet();
    }

    @Override
    public void close() {
      closes.incrementAndGet();
      open.decrementAndGet();
    }
  }

  private final Duration lifetime = Duration.ofMillis(1);

  // snippet: caffeine
  final Cache<Integer, Shared<Connection>> cache =
      Caffeine.newBuilder()
          .expireAfterAccess(lifetime)
          .executor(Runnable::run)
          .<Integer, Shared<Connection>>removalListener((key, handle, cause) -> handle.close())
          .build();

  /** Returns a handle that the caller closes. An eviction cannot close the value before that. */
  Shared<Connection> borrow(int key) {
    var mine = new AtomicReference<Shared<Connection>>();
    cache
        .asMap()
        .compute(
            key,
            (k, cached) -> {
              Shared<Connection> kept = cached != null ? cached : Shared.of(new Connection());
              mine.set(kept.share()); // while the entry is locked
              return kept;
            });
    return mine.get();
  }

  // end snippet

  @Test
  void nothingIsClosedInUseOrLeftOpen() {
    IntStream.range(0, 40_000)
        .parallel()
        .forEach(
            i -> {
              try (Shared<Connection> handle = borrow(i % 3 == 0 ? i % 50 : i % 4)) {

                assertThat(handle.get().closes).hasValue(0);
              }
            });
    cache.invalidateAll();

    assertThat(open).hasValue(0);
  }
}
