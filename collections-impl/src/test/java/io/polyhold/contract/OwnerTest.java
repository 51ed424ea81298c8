package io.polyhold.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.DisposalException;
import io.polyhold.api.Owner;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMultimap;
import io.polyhold.associative.OwningConcurrentMap;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.handle.CopyOnWrite;
import io.polyhold.handle.OwningScope;
import io.polyhold.handle.Shared;
import io.polyhold.handle.SharedTable;
import io.polyhold.handle.Unique;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OwnerTest {
  private final IOException first = new IOException("first");
  private final IOException second = new IOException("second");
  private final RuntimeException unchecked = new IllegalStateException("unchecked");

  private static AutoCloseable failing(Throwable failure) {
    return () -> {
      if (failure instanceof Error error) {
        throw error;
      }
      throw (Exception) failure;
    };
  }

  /** Returns a list that disposes its elements in this order. */
  private static OwningList<AutoCloseable> disposing(AutoCloseable... elements) {
    OwningList<AutoCloseable> list = new OwningArrayList<>();
    Arrays.stream(elements).forEach(element -> list.add(0, element));
    return list;
  }

  static Stream<Function<AutoCloseable, Owner>> owners() {
    return Stream.of(
        OwnerTest::disposing,
        resource -> new OwningHashMap<>(Map.of("key", resource)),
        resource -> {
          OwningMultimap<String, AutoCloseable> multimap = new OwningHashMultimap<>();
          multimap.put("key", resource);
          return multimap;
        },
        resource -> {
          OwningScope scope = new OwningScope();
          scope.adopt(resource);
          return scope;
        },
        resource -> {
          SharedTable<String, AutoCloseable> table = new SharedTable<>(key -> resource);
          table.setIdleCapacity(1);
          table.acquire("key").close();
          return table;
        },
        resource -> {
          OwningConcurrentMap<String, AutoCloseable> map = new OwningConcurrentMap<>();
          map.adopt("key", resource);
          return map;
        },
        Unique::of,
        Shared::of,
        CopyOnWrite::of);
  }

  @ParameterizedTest
  @MethodSource("owners")
  void everyOwner_throwsOrReportsItsFailureAsItself_once(Function<AutoCloseable, Owner> factory)
      throws IOException {
    Owner throwing = factory.apply(failing(first));
    Owner reporting = factory.apply(failing(second));
    List<Throwable> reported = new ArrayList<>();

    assertThatThrownBy(() -> throwing.closeOrThrow(IOException.class)).isSameAs(first);
    throwing.closeOrThrow(IOException.class);
    reporting.closeReporting(reported::add);
    reporting.closeReporting(reported::add);

    assertThat(reported).containsExactly(second);
  }

  @Test
  void closeOrThrow_suppressesTheOthers_andWrapsAFirstFailureOfAnotherType() {
    Owner nested = disposing(disposing(failing(first)), failing(unchecked));
    Owner mixed = disposing(failing(unchecked), failing(second));

    assertThatThrownBy(() -> nested.closeOrThrow(IOException.class))
        .isSameAs(first)
        .hasSuppressedException(unchecked);
    assertThatThrownBy(() -> mixed.closeOrThrow(IOException.class))
        .isInstanceOf(DisposalException.class)
        .hasCause(unchecked)
        .hasSuppressedException(second);
  }

  @Test
  void closeReporting_passesEachFailureInOrder_alsoFromNestedOwnersAndErrors() {
    List<Throwable> reported = new ArrayList<>();
    Error error = new LinkageError();
    first.addSuppressed(new IOException("part of the first"));

    disposing(
            disposing(failing(first), failing(unchecked)),
            disposing(failing(second), failing(first)))
        .closeReporting(reported::add);
    disposing(failing(second), failing(error)).closeReporting(reported::add);

    assertThat(reported).containsExactly(first, unchecked, second, error, second);
  }

  @Test
  void closeReporting_losesNoFailureIfTheConsumerThrows() {
    Owner owner = disposing(failing(first), failing(second));

    assertThatThrownBy(
            () ->
                owner.closeReporting(
                    failure -> {
                      throw unchecked;
                    }))
        .isSameAs(unchecked);
    assertThat(unchecked.getSuppressed()[0]).hasCause(first).hasSuppressedException(second);
  }

  @Test
  void aNullArgumentOrABusyOwner_isAnErrorThatClosesNothing() {
    OwningList<AutoCloseable> list = disposing(failing(first));

    assertThatNullPointerException().isThrownBy(() -> list.closeOrThrow(null));
    assertThatNullPointerException().isThrownBy(() -> list.closeReporting(null));
    assertThatThrownBy(
            () ->
                list.removeIf(
                    each -> {
                      list.closeReporting(failure -> {});
                      return false;
                    }))
        .isInstanceOf(ConcurrentModificationException.class);
    assertThat(list.isClosed()).isFalse();
  }

  @Test
  void oneFailureThatTwoElementsThrow_isReportedOnce() {
    Census census = new Census();
    List<Resource> elements = census.makeAll(1, 2);
    RuntimeException failure = new IllegalStateException();
    census.failOn(Census.Call.CLOSE, failure, elements.toArray());

    assertThatThrownBy(new OwningArrayList<>(elements)::close)
        .hasNoSuppressedExceptions()
        .cause()
        .isSameAs(failure);
  }
}
