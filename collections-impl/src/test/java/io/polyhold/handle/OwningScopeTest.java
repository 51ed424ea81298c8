package io.polyhold.handle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.polyhold.api.DisposalException;
import io.polyhold.api.Owned;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.testing.Census;
import io.polyhold.testing.Forks;
import io.polyhold.testing.Resource;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

class OwningScopeTest {
  private final Census census = new Census();
  private final OwningScope scope = new OwningScope();

  @Test
  void close_goesLastFirstWhateverThrows() {
    List<Resource> all = census.makeAll(1, 1, 2);
    assertThat(scope.adopt(all.get(0))).isSameAs(all.get(0));
    scope.defer(all.get(1));
    scope.defer(
        () -> {
          throw new IOException("first");
        });
    scope.adopt(io.polyhold.api.Nullable.of(all.get(2)));
    scope.adopt(all.get(0));
    census.failOn(Census.Call.CLOSE, new IllegalStateException("second"), all.get(1));

    DisposalException thrown = catchThrowableOfType(DisposalException.class, scope::close);
    scope.close();

    census.assertClosed(all.get(2), all.get(1), all.get(0));
    assertThatThrownBy(() -> thrown.rethrow(SQLException.class)).isSameAs(thrown);
    for (int twice = 0; twice < 2; twice++) {
      assertThat(
              catchThrowableOfType(IOException.class, () -> thrown.rethrow(IOException.class))
                  .getSuppressed())
          .extracting(Throwable::getMessage)
          .containsExactly("second");
    }
  }

  @Test
  void rethrow_looksIntoNestedOwners() {
    IOException failure = new IOException();
    scope.defer(
        () -> {
          throw new SQLException();
        });
    scope
        .adopt(new OwningScope())
        .defer(
            () -> {
              throw failure;
            });

    DisposalException thrown = catchThrowableOfType(DisposalException.class, scope::close);

    assertThatThrownBy(() -> thrown.rethrow(IOException.class)).isSameAs(failure);
    assertThat(failure.getSuppressed()).hasExactlyElementsOfTypes(SQLException.class);
  }

  @Test
  void releaseAndErase_goByIdentity() {
    List<Resource> equal = census.makeAll(1, 1, 1, 1);
    equal.subList(0, 3).forEach(scope::adopt);

    assertThat(scope.erase(equal.get(3)) || !scope.release(equal.get(3)).isEmpty()).isFalse();
    assertThat(scope.erase(equal.get(1))).isTrue();
    Owned<Resource> released = scope.release(equal.get(0));
    OwningScope heir = scope.releaseAll();
    assertThat(List.of(scope.size(), heir.size())).containsExactly(0, 1);
    scope.close();
    census.assertClosed(equal.get(1));
    heir.close();
    released.close();

    census.assertClosed(equal.get(1), equal.get(2), equal.get(0));
  }

  @Test
  void aClosedScope_disposesWhatItIsOffered() {
    scope.close();

    assertThatThrownBy(() -> scope.adopt(census.make(1))).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> scope.defer(census.make(2))).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(scope::releaseAll).isInstanceOf(IllegalStateException.class);
    census.assertAllClosedOnce();
  }

  @Test
  void anElement_mayCallBackWhileItCloses() {
    Resource earlier = scope.adopt(census.make(1));
    scope.defer(
        () -> {
          scope.close();
          assertThat(scope.erase(earlier)).isFalse();
          assertThat(CompletableFuture.supplyAsync(scope::isEmpty).get()).isTrue();
          assertThatThrownBy(() -> scope.adopt(earlier)).isInstanceOf(IllegalStateException.class);
        });

    scope.close();

    census.assertAllClosedOnce();
  }

  @Test
  void handlers_decideForElementsButNotForActions() {
    List<String> log = new ArrayList<>();
    try (OwningScope counting =
            new OwningScope(
                TypeHandlers.builder().disposePerReference(String.class, log::add).build());
        OwningScope borrowing = new OwningScope(TypeHandlers.borrowing())) {
      List.of("a", "b", "a", "a").forEach(counting::adopt);
      counting.erase("a");
      borrowing.adopt(census.make(1));
      borrowing.defer(() -> log.add("action"));
    }
    assertThat(log).containsExactly("a", "action", "a", "b", "a");
    census.assertClosed();
  }

  @Test
  void aSecondClose_waitsForTheFirst() throws InterruptedException {
    AtomicBoolean disposed = new AtomicBoolean();
    AtomicBoolean seen = new AtomicBoolean();
    Thread second =
        new Thread(
            () -> {
              scope.close();
              seen.set(disposed.get());
            });
    scope.defer(
        () -> {
          second.start();
          while (second.isAlive() && second.getState() != Thread.State.WAITING) {
            Thread.onSpinWait();
          }
          disposed.set(true);
        });

    scope.close();
    second.join();

    assertThat(seen).isTrue();
  }

  @Test
  void underStress_eachIsClosedOnce() throws Exception {
    stress(Executors.newCachedThreadPool(), 4);
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void onVirtualThreadsToo() throws Exception {
    stress(
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null),
        32);
  }

  private static void stress(ExecutorService threads, int count) throws Exception {
    for (int round = 0; round < 200; round++) {
      OwningScope shared = new OwningScope();
      Queue<AtomicInteger> closes = new ConcurrentLinkedQueue<>();
      Callable<Void> worker =
          () -> {
            for (int i = 0; i < 100; i++) {
              AtomicInteger counter = new AtomicInteger();
              closes.add(counter);
              AutoCloseable element =
                  () -> {
                    counter.incrementAndGet();
                    Thread.onSpinWait();
                  };
              if (catchThrowable(() -> shared.adopt(element)) == null && i % 2 == 0) {
                shared.erase(element);
              }
            }
            shared.close();
            return null;
          };
      for (Future<Void> done : threads.invokeAll(Collections.nCopies(count, worker))) {
        done.get();
      }
      assertThat(closes.stream().allMatch(counter -> counter.get() == 1)).isTrue();
    }
    threads.shutdown();
  }

  static final class TenMillion {
    public static void main(String[] arguments) {
      OwningScope scope = new OwningScope();
      int[] closed = {0};
      for (int i = 0; i < 10_000_000; i++) {
        scope.erase(scope.<AutoCloseable>adopt(() -> closed[0]++));
      }
      System.out.println(closed[0]);
    }
  }

  @Test
  void tenMillionElements_passThroughASmallHeap() throws Exception {
    assertThat(Forks.inJvm(TenMillion.class, "-Xmx16m")).isEqualTo("10000000");
  }
}
