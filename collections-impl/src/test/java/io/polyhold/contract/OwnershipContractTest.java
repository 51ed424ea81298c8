package io.polyhold.contract;

import static io.polyhold.testing.Census.assertSame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.polyhold.api.DisposalException;
import io.polyhold.api.Owned;
import io.polyhold.api.OwnershipException;
import io.polyhold.api.OwningList;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningLists;
import io.polyhold.testing.Box;
import io.polyhold.testing.Census;
import io.polyhold.testing.Key;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Resource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.collections.api.collection.MutableCollection;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The ownership rule, on every kind of container. */
@ParameterizedClass
@EnumSource(Kind.class)
class OwnershipContractTest {
  private final RuntimeException boom = new IllegalStateException("boom");

  @Parameter Kind kind;

  private final Census census = new Census();
  private final Resource a = census.make(1);
  private final Resource b = census.make(2);
  private final Resource c = census.make(3);
  private Box box;

  @BeforeEach
  void fill() {
    box = kind.of(a, b, c);
  }

  @Test
  void close_disposesLastFirstAndIsFinal() {
    assertThat(box.isClosed()).isFalse();
    box.close();
    box.close();

    census.assertClosed(c, b, a);
    box.assertHolds();
    assertThat(box.isClosed()).isTrue();
    assertThatThrownBy(() -> box.add(census.make(4)))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining(" is closed");
    assertThatThrownBy(() -> box.addCopy(a)).isInstanceOf(IllegalStateException.class);
    assertThat(census.made()).hasSize(4);
  }

  @Test
  void clear_leavesItUsable() {
    box.view().clear();

    census.assertClosed(c, b, a);
    assertThat(box.add(census.make(4))).isTrue();
    assertThat(box.view()).hasSize(1);
  }

  @Test
  void close_twoOfThreeFail_attemptsAll() {
    RuntimeException second = new IllegalStateException("second");
    census.onCall(
        (call, receiver) -> {
          if (call == Census.Call.CLOSE && receiver != b) {
            throw receiver == c ? boom : second;
          }
        });

    Throwable thrown = catchThrowable(box::close);

    assertThat(thrown)
        .isInstanceOf(DisposalException.class)
        .hasMessageContaining("Resource and 1 more");
    assertThat(thrown.getCause()).isSameAs(boom);
    assertThat(thrown.getSuppressed()).containsExactly(second);
    census.assertClosed(c, b, a);
    box.assertHolds();
    assertThat(box.isClosed()).isTrue();
  }

  @Test
  void remove_disposesTheStoredInstanceNotTheProbe() {
    assertThat(box.view().remove(census.make(2))).isTrue();
    assertThat(box.view().remove(census.make(2))).isFalse();

    census.assertClosed(b);
    box.assertHolds(a, c);
  }

  @Test
  void bulkRemovals_dispose() {
    assertThat(box.view().removeAll(census.makeAll(1, 9))).isTrue();
    assertThat(box.view().retainAll(census.makeAll(2))).isTrue();
    assertThat(box.view().removeIf(each -> each == a)).isFalse();

    census.assertClosed(a, c);
    box.assertHolds(b);
  }

  @Test
  void removeIf_disposesLastFirstOnceConsistent() {
    List<Integer> sizes = new ArrayList<>();
    census.onCall(
        (call, receiver) -> {
          if (call == Census.Call.CLOSE) {
            sizes.add(box.view().size());
          }
        });

    box.view().removeIf(each -> each != b);

    census.assertClosed(c, a);
    assertThat(sizes).containsExactly(1, 1);
  }

  @Test
  void iteratorRemove_visitsAndDisposesAll() {
    for (Iterator<Resource> cursor = box.view().iterator(); cursor.hasNext(); ) {
      Resource current = cursor.next();
      assertThat(current.closes).isZero();
      cursor.remove();
      assertThat(current.closes).isOne();
    }

    box.assertHolds();
    census.assertAllClosedOnce();
  }

  @Test
  void loop_removingThroughTheContainer_failsFast() {
    Box failFast = kind == Kind.LIST_ADAPTER ? Box.of(OwningLists.over(ArrayList::new)) : kind.of();
    failFast.transferFrom(box);

    assertThatThrownBy(() -> failFast.view().forEach(failFast.view()::remove))
        .isInstanceOf(ConcurrentModificationException.class);
    assertThatThrownBy(
            () ->
                failFast.view().stream()
                    .forEach(
                        each ->
                            assertThat(failFast.view().removeIf(other -> each.closes == 0))
                                .isTrue()))
        .isInstanceOf(ConcurrentModificationException.class);
    census.assertAllClosedOnce();
  }

  @Test
  void loop_removingTheLastButOne_doesNotSkipTheLast() {
    assumeFalse(kind == Kind.LIST_ADAPTER, "Its iterators are its store's");

    assertThatThrownBy(
            () -> {
              for (Resource each : box.view()) {
                box.view().removeIf(other -> other == b && each == b);
              }
            })
        .isInstanceOf(ConcurrentModificationException.class);
  }

  @Test
  void richView_routesEveryRemoval() {
    Resource d = census.make(4);
    Resource e = census.make(5);
    Resource f = census.make(6);
    List.of(d, e, f).forEach(box::add);
    MutableCollection<Resource> rich = box.view().asRich();

    rich.select(each -> true).clear();
    census.assertClosed();

    rich.removeIf(
        (org.eclipse.collections.api.block.predicate.Predicate<Resource>) each -> each == a);
    rich.removeIfWith((each, doomed) -> each == doomed, b);
    rich.removeIf((Predicate<Resource>) each -> each == c);
    rich.withoutAll(List.of(d));
    rich.without(e);
    rich.retainAllIterable(List.of());

    census.assertClosed(a, b, c, d, e, f);
  }

  @Test
  void null_isRejectedWithTheWayOut() {
    assertThatThrownBy(() -> box.add(null))
        .isInstanceOf(NullPointerException.class)
        .hasMessageContaining("Nullable");
    assertThat(box.view().contains(null)).isFalse();
    assertThat(box.view().remove(null)).isFalse();
    assertThat(box.view().releaseInstance(null).isEmpty()).isTrue();
    box.assertHolds(a, b, c);
  }

  @Test
  void duplicate_addLeavesItButAdoptTakesIt() {
    Resource added = census.make(2);
    Resource adopted = census.make(2);

    assertThat(box.add(added)).isEqualTo(!kind.refusesDuplicates);
    assertThat(box.adopt(adopted)).isEqualTo(!kind.refusesDuplicates);
    assertThat(box.adopt(a)).isEqualTo(!kind.refusesDuplicates);

    census.assertClosed(kind.refusesDuplicates ? new Resource[] {adopted} : new Resource[0]);
  }

  @Test
  void adopt_whenClosed_disposes() {
    box.close();
    Resource late = census.make(4);

    assertThatThrownBy(() -> box.adopt(late)).isInstanceOf(IllegalStateException.class);
    census.assertClosed(c, b, a, late);
  }

  @Test
  void storedTwice_isDisposedWithItsLastOccurrence() {
    boolean twice = box.addUnder(new Key(census, 9), a);
    assertThat(twice).isEqualTo(!kind.refusesDuplicates || box.map() != null);

    box.view().remove(a);
    assertThat(a.closes).isEqualTo(twice ? 0 : 1);
    box.addUnder(new Key(census, 10), b);
    box.view().removeIf(each -> each == a || each == b);
    box.addUnder(new Key(census, 11), c);
    box.close();

    census.assertAllClosedOnce();
  }

  @Test
  void storedTwice_isNoticedHoweverItEntersAnIndexedContainer() {
    box.view().remove(c);
    Resource added = census.make(4);
    Resource transferred = census.make(5);
    box.add(added);
    box.transferFrom(Kind.ARRAY_LIST.of(transferred));

    for (Resource held : List.of(added, transferred)) {
      box.adopt(held);
      box.addUnder(new Key(census, 10 + held.key), held);
      boolean twice = box.view().stream().filter(each -> each == held).count() > 1;
      assertThat(held.closes).isZero();
      box.view().remove(held);
      assertThat(held.closes).isEqualTo(twice ? 0 : 1);
    }
  }

  @Test
  void transfer_intoAClosedContainer_isRefused() {
    Box closed = kind.of();
    closed.close();

    assertThatThrownBy(() -> closed.transferFrom(box)).isInstanceOf(IllegalStateException.class);
    box.assertHolds(a, b, c);
    for (Kind target : List.of(Kind.HASH_MAP, Kind.ARRAY_DEQUE)) {
      assertThat(target.of().transferFrom(kind.of(census.makeAll(4, 5)))).isEqualTo(2);
    }
  }

  @Test
  void release_movesToANewOwner() {
    assertThat(box.view().releaseInstance(census.make(1)).isEmpty()).isTrue();
    Owned<Resource> handle = box.view().releaseInstance(a);
    OwningList<Resource> some = box.view().releaseIf(each -> each == c);
    OwningList<Resource> rest = box.view().releaseAll();

    assertThat(handle.get()).isSameAs(a);
    assertSame(some, c);
    assertSame(rest, b);
    assertThat(box.isClosed()).isFalse();
    box.close();
    census.assertClosed();

    handle.close();
    rest.close();
    some.close();
    census.assertClosed(a, b, c);
  }

  @Test
  void disown_handsAllOver() {
    assertSame(box.disown(), a, b, c);
    box.assertHolds();
    box.close();
    census.assertClosed();
  }

  @Test
  void copy_isDeepEqualAndRelinked() {
    Resource outsider = census.make(7);
    a.target = b;
    b.target = a;
    c.target = outsider;
    a.home = box.owner();

    Box copy = box.copy();

    List<Resource> copies = List.copyOf(copy.view());
    assertThat(copy.owner())
        .isEqualTo(box.owner())
        .hasSameHashCodeAs(box.owner())
        .hasSameClassAs(box.owner());
    assertThat(copy.owner().toString()).contains(Census.names(copies));
    assertThat(copies).allMatch(each -> each.relinks == 1);
    assertThat(copies.get(0).target).isSameAs(copies.get(1));
    assertThat(copies.get(1).target).isSameAs(copies.get(0));
    assertThat(copies.get(2).target).isSameAs(outsider);
    assertThat(copies.get(0).home).isSameAs(copy.owner());
    assertThat(a.target).isSameAs(b);

    copy.view().remove(a);
    assertThat(copy.owner()).isNotEqualTo(box.owner());
    copy.add(census.make(-8));
    assertThat(copy.owner()).isNotEqualTo(box.owner()).isNotEqualTo("another type");
    copy.close();
    assertThat(List.of(a, b, c)).allMatch(each -> each.closes == 0);
    assertThat(copies).allMatch(each -> each.closes == 1);
  }

  @Test
  void copy_thirdOfFiveFails_disposesTheFinishedCopies() {
    census.makeAll(4, 5).forEach(box::add);
    census.failOn(Census.Call.COPY, boom, c);

    assertThatThrownBy(box::copy).isSameAs(boom);

    census.assertClosed(census.made().get(6), census.made().get(5));
    assertThat(box.view()).hasSize(5);
  }

  @Test
  void addCopy_leavesTheOriginal() {
    Resource original = census.make(4);

    assertThat(box.addCopy(original)).isTrue();
    box.close();

    census.assertClosed(census.made().get(4), c, b, a);
  }

  @Test
  void adoptAndAddCopy_sayWhetherTheContainerGrew() {
    assertThat(box.adopt(census.make(4))).isTrue();
    assertThat(box.addCopy(a)).isEqualTo(!kind.refusesDuplicates);
  }

  @Test
  void copy_relinkFails_disposesEveryCopy() {
    census.onCall(
        (call, receiver) -> {
          if (call == Census.Call.RELINK) {
            throw boom;
          }
        });

    assertThatThrownBy(box::copy).isSameAs(boom);

    assertThat(census.made())
        .hasSize(6)
        .allMatch(each -> each.closes == (each == a || each == b || each == c ? 0 : 1));
  }

  @Test
  void borrowing_neverCopiesOrDisposes() {
    Box borrower = kind.create(TypeHandlers.borrowing());
    box.view().forEach(borrower::add);

    Box copy = borrower.copy();
    assertThat(copy.handlers()).isSameAs(TypeHandlers.borrowing());
    copy.assertHolds(a, b, c);
    copy.view().remove(a);
    copy.close();
    borrower.close();

    census.assertClosed();
    assertThat(a.relinks).isZero();
  }

  @Test
  void addAll_fromAnotherOwner_isRefused() {
    OwningList<Resource> list = new OwningArrayList<>();

    for (Collection<Resource> source : List.of(box.view(), box.view().asRich())) {
      assertThatThrownBy(() -> list.addAll(source))
          .isInstanceOf(OwnershipException.class)
          .hasMessageContainingAll(Resource.class.getName(), "transferFrom", "addCopies");
    }
    assertThat(list).isEmpty();
    assertThat(new OwningArrayList<Resource>(TypeHandlers.borrowing()).addAll(box.view())).isTrue();
  }

  @Test
  void audit_findsItOnlyIfLeftOpen() {
    OwnershipAudit audit = OwnershipAudit.start();
    Box closed = kind.of(census.makeAll(4, 5));
    Box open = closed.copy();
    closed.view().remove(census.make(4));
    closed.close();

    assertThatThrownBy(audit::close)
        .isInstanceOf(OwnershipException.class)
        .hasMessageContaining("left open with 2 disposable")
        .satisfies(report -> assertThat(report.getSuppressed()).hasSize(1));
    assertThat(open.view()).hasSize(2);
  }
}
