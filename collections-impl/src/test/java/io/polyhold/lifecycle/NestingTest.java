package io.polyhold.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.polyhold.api.Clonable;
import io.polyhold.api.CopyException;
import io.polyhold.api.DisposalException;
import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMultimap;
import io.polyhold.associative.OwningHashMultiset;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.classifier.HashClassifier;
import io.polyhold.handle.Unique;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningLinkedList;
import io.polyhold.testing.Census;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Resource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NestingTest {
  private final RuntimeException boom = new IllegalStateException("boom");

  private final Census census = new Census();
  private final Resource a = census.make(1);
  private final Resource b = census.make(2);

  private record Group(OwningList<Resource> left, OwningList<Resource> right)
      implements Clonable<Group>, AutoCloseable {
    Group(Resource left, Resource right) {
      this(new OwningArrayList<>(List.of(left)), new OwningLinkedList<>(List.of(right)));
    }

    @Override
    public Group copy() {
      return new Group(left.copy(), right.copy());
    }

    @Override
    public void close() {
      try (left;
          right) {}
    }
  }

  @Test
  void relink_reachesAcrossNestedContainers() {
    Group group = new Group(a, b);
    OwningList<Object> outer = new OwningArrayList<>(List.of(group));
    a.target = b;
    a.home = outer;
    b.target = a;
    b.home = group.right();

    OwningList<Object> copy = outer.copy();

    Group copied = (Group) copy.get(0);
    Resource left = copied.left().get(0);
    Resource right = copied.right().get(0);
    assertThat(left.target == right && right.target == left).isTrue();
    assertThat(left.home == copy && right.home == copied.right()).isTrue();
    assertThat(List.of(left.relinks, right.relinks)).containsOnly(1);
  }

  @Test
  void copierThatFailsHalfway_doesNotLeakItsFirstContainer() {
    OwningList<Group> groups = new OwningArrayList<>(List.of(new Group(a, b)));
    census.failOn(Census.Call.COPY, boom, b);

    assertThatThrownBy(groups::copy).isSameAs(boom);

    census.assertClosed(census.made().get(2));
    assertThatThrownBy(() -> new OwningArrayList<Group>().addCopies(groups)).isSameAs(boom);
    census.assertClosed(census.made().get(2), census.made().get(3));
  }

  @Test
  void failedDisposal_namesTheFirstCulprit() {
    Resource last = census.make(-1);
    census.failOn(Census.Call.CLOSE, boom, a, last);

    assertThatThrownBy(new OwningArrayList<>(List.of(a, last))::close)
        .hasMessageContaining("Resource$Negative and 1 more");
    assertThatThrownBy(new OwningArrayList<>(List.of(a))::close).hasMessageContaining("Resource; ");
  }

  @Test
  void failureThatACopierCatches_isForgotten() {
    OwningList<Resource> flaky = new OwningArrayList<>(List.of(a, b));
    final class Forgiving implements Clonable<Forgiving> {
      @Override
      public Forgiving copy() {
        assertThatThrownBy(flaky::copy).isSameAs(boom);
        return new Forgiving();
      }
    }
    Resource pointer = census.make(3);
    pointer.target = a;
    pointer.home = flaky;
    census.failOn(Census.Call.COPY, boom, b);

    OwningList<Object> copy = new OwningArrayList<Object>(List.of(pointer, new Forgiving())).copy();

    Resource relinked = (Resource) copy.get(0);
    assertThat(relinked.target == a && relinked.home == flaky && relinked.closes == 0).isTrue();
    assertThat(census.closed()).singleElement().matches(each -> each.relinks == 0);
  }

  @Test
  void relink_rehashesSets() {
    for (OwningCollection<Object> set :
        List.<OwningCollection<Object>>of(new OwningHashSet<>(), new OwningHashMultiset<>())) {
      set.addAll(List.of(a, new Pointer(a)));

      OwningCollection<Object> copy = set.copy();

      assertThat(copy.contains(new Pointer(copy.iterator().next()))).isTrue();
      assertThat(copy.contains(new Pointer(a))).isFalse();
    }
  }

  @Test
  void relink_reachesThePartsOfRecords() {
    record Wire(Pointer end, Date stamp) {}
    Date stamp = new Date();
    OwningList<Object> list =
        new OwningArrayList<>(List.of(new Wire(new Pointer(a), stamp), a, new Pointer(stamp)));

    OwningList<Object> copy = list.copy();

    assertThat(((Wire) copy.get(0)).end().target).isSameAs(copy.get(1));
    assertThat(((Pointer) copy.get(2)).target).isSameAs(((Wire) copy.get(0)).stamp());
  }

  private OwningList<Object> chain(int depth) {
    OwningList<Object> chain = new OwningArrayList<>(List.of(census.make(0)));
    for (int level = 1; level < depth; level++) {
      chain = new OwningArrayList<Object>(List.of(census.make(level), chain));
    }
    return chain;
  }

  @Test
  void copy_stopsPastFiveHundredLevels() {
    try (OwningList<Object> deepest = chain(500);
        OwningList<Object> tooDeep = chain(501)) {
      deepest.copy().close();
      assertThatThrownBy(tooDeep::copy)
          .isInstanceOf(CopyException.class)
          .hasMessageContainingAll("more than 500 levels", "index 1 -> ... -> index 1")
          .satisfies(refusal -> assertThat(refusal.getMessage()).hasSizeLessThan(400));
    }
    List.of(a, b).forEach(Resource::close);
    census.assertAllClosedOnce();
  }

  private record Node(Clonable<?> children) implements Clonable<Node> {
    @Override
    public Node copy() {
      return new Node((Clonable<?>) children.copy());
    }
  }

  /** Frames change size as they are compiled, so this copies many times. */
  @ParameterizedTest
  @Tag("stack")
  @EnumSource(
      names = {
        "ARRAY_LIST",
        "LIST_ADAPTER",
        "CLASSIFIER",
        "HASH_MAP",
        "HASH_CLASSIFIER",
        "TREE_MULTIMAP"
      })
  @SuppressWarnings("unchecked")
  void copy_ofFiveHundredLevels_fitsTheDefaultStack(Kind kind) throws InterruptedException {
    Node chain = new Node(Unique.empty());
    for (int level = 1; level < 500; level++) {
      Object owner = kind.of().owner();
      if (owner instanceof Collection) {
        ((Collection<Object>) owner).add(chain);
      } else if (owner instanceof Map) {
        ((Map<Object, Object>) owner).put(level, chain);
      } else {
        ((OwningMultimap<Object, Object>) owner).put(level, chain);
      }
      chain = new Node((Clonable<?>) owner);
    }
    Node deepest = chain;
    AtomicReference<Throwable> outcome = new AtomicReference<>();
    Runnable copies =
        () -> {
          for (int round = 0; round < 60; round++) {
            var unused = deepest.copy();
          }
          outcome.set(catchThrowable(Unique.of(deepest)::copy));
        };

    Thread thread = new Thread(null, copies, "one megabyte", 1 << 20);
    thread.start();
    thread.join();

    assertThat(outcome.get()).isInstanceOf(CopyException.class);
  }

  @Test
  @Tag("stack")
  void deepCopy_throughUsersCopiers_stopsBeforeTheStackDoes() throws InterruptedException {
    List<Node> chain =
        Stream.iterate(
                new Node(Unique.empty()), node -> new Node(new HashClassifier<>(Map.of(1, node))))
            .limit(2_000)
            .toList();
    AtomicReference<Throwable> outcome = new AtomicReference<>();
    Runnable copies =
        () -> {
          for (int round = 0; round < 60; round++) {
            var unused = Copies.of(chain.get(245), TypeHandlers.deep());
          }
          outcome.set(catchThrowable(() -> Copies.of(chain.get(1_999), TypeHandlers.deep())));
        };

    Thread thread = new Thread(null, copies, "one megabyte", 1 << 20);
    thread.start();
    thread.join();

    assertThat(outcome.get()).isInstanceOf(CopyException.class);
  }

  @Test
  void copy_ofPartsStopsPastFiveHundredLevelsToo() {
    record Link(Object next) {}
    Object chain = Stream.<Object>iterate("end", Link::new).skip(499).findFirst().orElseThrow();

    assertThat(new OwningArrayList<>(List.of(chain, chain)).copy()).hasSize(2);
    assertThatThrownBy(new OwningArrayList<>(List.of(new Link(chain)))::copy)
        .hasMessageContaining("500 levels");
  }

  @Test
  void containerThatOwnsItself_cannotBeCopiedButCloses() {
    OwningList<Object> list = new OwningArrayList<>(List.of(a));
    list.add(new OwningArrayList<>(List.of(b, Unique.of(list))));

    assertThatThrownBy(list::copy)
        .isInstanceOf(CopyException.class)
        .hasMessageContaining("owns itself");
    list.close();

    census.assertAllClosedOnce();
  }

  @Test
  void close_hasNoDepthLimitAndReportsDeepFailures() {
    OwningList<Object> chain = chain(100_000);
    census.failOn(Census.Call.CLOSE, boom, census.made().get(2));

    assertThatThrownBy(chain::close).isInstanceOf(DisposalException.class).hasRootCause(boom);

    assertThat(census.made().subList(2, 100_002)).allMatch(each -> each.closes == 1);
  }

  @Test
  void close_throwsAnErrorAsItselfAndRestoresAnInterrupt() {
    Error error = new LinkageError();
    Exception interrupt = new InterruptedException();
    List<Boolean> sawInterrupt = new ArrayList<>();
    OwningList<AutoCloseable> list = new OwningArrayList<>();
    list.add(() -> sawInterrupt.add(Thread.currentThread().isInterrupted()));
    list.add(
        () -> {
          throw error;
        });
    list.add(
        () -> {
          throw error;
        });
    list.add(
        () -> {
          throw interrupt;
        });

    assertThatThrownBy(list::close).isSameAs(error);

    assertThat(error.getSuppressed()).containsExactly(interrupt);
    assertThat(sawInterrupt).containsExactly(false);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void cleanUpThatFailsToo_isSuppressed() {
    RuntimeException first = new IllegalStateException("first");
    OwningList<Resource> list = new OwningArrayList<>(List.of(a, b));
    census.onCall(
        (call, receiver) -> {
          if (call == Census.Call.CLOSE || receiver == b) {
            throw call == Census.Call.CLOSE ? boom : first;
          }
        });

    assertThatThrownBy(list::copy).isSameAs(first);

    assertThat(first.getSuppressed())
        .singleElement()
        .satisfies(further -> assertThat(further).hasCause(boom));
  }
}
