package io.polyhold.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.management.ThreadMXBean;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.polyhold.api.CopyException;
import io.polyhold.api.DisposalException;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.api.TypeHandler;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.handle.Shared;
import io.polyhold.handle.Unique;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Box;
import io.polyhold.testing.Census;
import io.polyhold.testing.Forks;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Loaders;
import io.polyhold.testing.Resource;
import io.polyhold.testing.Token;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing but an element's own {@code close()} keeps it from being disposed. */
class UnstoppableDisposalTest {
  private final Census census = new Census();

  @AfterEach
  void clearInterrupt() {
    Thread.interrupted();
  }

  // Class loading

  public static final class Optionally {}

  public static final class NamesAnAbsentClass {
    public void use(Optionally absent) {}
  }

  @Test
  void anElementThatNamesAnAbsentClass_failsOnlyItsCopy() {
    ClassLoader loader =
        Loaders.redefining(
            name -> {
              if (name.endsWith("$Optionally")) {
                throw new NoClassDefFoundError(name);
              }
              return name.endsWith("$NamesAnAbsentClass");
            },
            true);
    Object plain = Loaders.instantiate(loader, NamesAnAbsentClass.class);
    OwningList<Object> list = new OwningArrayList<>(List.of(census.make(1), plain, plain));

    assertThatThrownBy(list::copy)
        .isInstanceOf(CopyException.class)
        .hasMessageContainingAll("NamesAnAbsentClass", "Optionally");
    list.erase(1);
    list.close();

    census.assertAllClosedOnce();
  }

  /** Fills one container, has its loader stop working, and closes it. */
  static final class Undeployed implements BiFunction<String, Runnable, Integer> {
    @Override
    public Integer apply(String kind, Runnable stopLoading) {
      Token.reset(3);
      Box box = Token.fill(Kind.valueOf(kind), 3);
      stopLoading.run();
      box.close();
      return Token.closedOnce();
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void close_loadsNoClassOfTheLibrary(Kind kind) {
    AtomicBoolean stopped = new AtomicBoolean();
    ClassLoader loader =
        Loaders.redefining(
            name -> {
              if (stopped.get() && name.startsWith("io.polyhold.")) {
                throw new NoClassDefFoundError(name);
              }
              return name.startsWith("io.polyhold.");
            },
            true);
    BiFunction<String, Runnable, Integer> program = Loaders.instantiate(loader, Undeployed.class);

    assertThat(program.apply(kind.name(), () -> stopped.set(true))).isEqualTo(3);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void handlersThatStopAnswering_stillDispose(Kind kind) {
    AtomicBoolean down = new AtomicBoolean();
    Handlers handlers =
        new Handlers() {
          @Override
          public <T> TypeHandler<T> handlerFor(Class<T> type) {
            assertThat(down).isFalse();
            return TypeHandlers.standard().handlerFor(type);
          }
        };
    Box box = kind.create(handlers);
    Box heir = kind.create(handlers);
    census.makeAll(1, -2, 3).forEach(box::add);
    Box copy = box.copy();

    down.set(true);
    box.view().remove(census.made().get(0));
    heir.transferFrom(box);
    List.of(box, heir, copy).forEach(Box::close);

    census.assertAllClosedOnce();
  }

  // Memory

  @Test
  void theIndex_isSizedByTheResources() {
    OwningList<Object> list = new OwningArrayList<>(Collections.nCopies(1_000_000, "plain"));
    list.addAll(census.makeAll(1, 2));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();

    list.erase(1_000_001);

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(500_000);
    census.assertClosed(census.made().get(1));
  }

  // Interrupts

  @ParameterizedTest
  @ValueSource(strings = {"thrown", "set on entry", "set by an element"})
  void anInterrupt_skipsNoFlushAndIsRestoredOnce(String how) {
    List<String> log = new ArrayList<>();
    AutoCloseable worker =
        () -> {
          Thread.sleep(1);
          log.add("flushed");
        };
    AutoCloseable interrupting =
        () -> {
          if (how.equals("thrown")) {
            throw new InterruptedException();
          } else if (how.equals("set by an element")) {
            Thread.currentThread().interrupt();
          }
        };
    Shared<AutoCloseable> shared = Shared.of(interrupting);
    AutoCloseable wrapper =
        () -> {
          try (worker;
              shared) {}
        };
    OwningList<AutoCloseable> list = new OwningArrayList<>(List.of(worker, wrapper));
    if (how.equals("set on entry")) {
      Thread.currentThread().interrupt();
    }

    Throwable thrown = catchThrowable(list::close);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(log).containsExactly("flushed", "flushed");
    assertThat(thrown instanceof DisposalException).isEqualTo(how.equals("thrown"));
  }

  @Test
  void erase_restoresTheInterruptOfANestedDisposalOnlyAtItsOwnEnd() {
    List<Boolean> flags = new ArrayList<>();
    OwningList<AutoCloseable> inner = new OwningArrayList<>();
    inner.add(() -> Thread.currentThread().interrupt());
    OwningList<AutoCloseable> outer = new OwningArrayList<>();
    outer.add(
        () -> {
          inner.erase(0);
          flags.add(Thread.currentThread().isInterrupted());
        });

    outer.erase(0);

    flags.add(Thread.interrupted());
    assertThat(flags).containsExactly(false, true);
  }

  @Test
  void erase_restoresTheInterruptThatItsElementThrew() {
    OwningList<AutoCloseable> list = new OwningArrayList<>();
    list.add(
        () -> {
          throw new InterruptedException();
        });

    assertThatThrownBy(() -> list.erase(0)).hasCauseInstanceOf(InterruptedException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  // Stack

  private AutoCloseable chain(int depth) {
    AutoCloseable chain = census.make(0);
    for (int level = 1; level < depth; level++) {
      AutoCloseable inner =
          level % 3 == 0 ? Unique.of(chain) : level % 3 == 1 ? Shared.of(chain) : chain;
      chain = new OwningArrayList<>(List.of(census.make(level), inner));
    }
    return chain;
  }

  private void assertClosedInnermostFirst() {
    assertThat(Census.names(census.closed())).isEqualTo(Census.names(census.made()));
  }

  @Test
  void nesting_closesInOrderOnASmallStack() throws Exception {
    Forks.onSmallStack(((OwningList<?>) chain(5_000))::close);
    assertClosedInnermostFirst();
  }

  @Test
  void erase_reachesTheEndOfAChainOfErasures() throws Exception {
    AutoCloseable chain = census.make(0);
    for (int level = 1; level < 5_000; level++) {
      OwningList<AutoCloseable> list = new OwningArrayList<>(List.of(chain));
      chain = () -> list.erase(0);
    }
    OwningList<AutoCloseable> top = new OwningArrayList<>(List.of(chain));

    Forks.onSmallStack(() -> top.erase(0));

    census.assertAllClosedOnce();
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void nesting_closesInOrderOnAVirtualThread() throws Exception {
    Forks.onVirtualThread(((OwningList<?>) chain(5_000))::close);
    assertClosedInnermostFirst();
  }

  @Test
  void nesting_isNotDeferredWhileTheStackHasRoom() {
    List<Boolean> closedOnReturn = new ArrayList<>();
    OwningList<AutoCloseable> chain = new OwningArrayList<>();
    for (int level = 0; level < 100; level++) {
      OwningList<AutoCloseable> inner = chain;
      Resource resource = census.make(level);
      inner.add(resource);
      chain = new OwningArrayList<>();
      chain.add(
          () -> {
            inner.close();
            closedOnReturn.add(resource.closes == 1);
          });
    }

    chain.close();

    assertThat(closedOnReturn).hasSize(100).containsOnly(true);
  }

  @Test
  void close_whileTheStackOverflows_closesAllOrNone() throws Exception {
    Token.reset(6);
    OwningList<Object> list =
        new OwningArrayList<>(
            List.of(
                Token.fill(Kind.ARRAY_LIST, 3).owner(), Token.make(), Token.make(), Token.make()));

    Forks.onSmallStack(() -> closeOnTheWayBack(list));

    assertThat(Token.closedOnce()).isEqualTo(6);
  }

  @SuppressWarnings("InfiniteRecursion")
  private static void closeOnTheWayBack(OwningList<?> list) {
    try {
      closeOnTheWayBack(list);
    } catch (StackOverflowError full) {
      list.close();
    }
  }

  // Reference counts

  @ParameterizedTest
  @EnumSource(names = {"HASH_SET", "TREE_SET", "SET_ADAPTER"})
  @SuppressWarnings("unchecked")
  void aRefusedReference_isReleased(Kind kind) {
    Handlers handlers =
        TypeHandlers.builder()
            .disposePerReference(ByteBuf.class, ByteBuf::release)
            .copy(ByteBuf.class, ByteBuf::retain)
            .build();
    ByteBuf buffer = Unpooled.buffer(1);
    try (OwningCollection<ByteBuf> set = (OwningCollection<ByteBuf>) kind.create(handlers).owner();
        OwningMap<String, ByteBuf> map = new OwningHashMap<>(handlers)) {
      assertThat(
              List.of(
                  set.addCopy(buffer),
                  set.addCopy(buffer),
                  set.addCopies(List.of(buffer, buffer)),
                  set.adopt(buffer.retain())))
          .containsExactly(true, false, false, false);
      assertThat(List.of(map.adopt("key", buffer.retain()), map.adopt("key", buffer.retain())))
          .containsExactly(true, false);
      assertThat(buffer.refCnt()).isEqualTo(3);
    }
    assertThat(buffer.refCnt()).isOne();
  }
}
