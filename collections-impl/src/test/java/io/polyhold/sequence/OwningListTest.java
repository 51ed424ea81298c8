package io.polyhold.sequence;

import static io.polyhold.testing.Census.assertSame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.Owned;
import io.polyhold.api.OwnershipException;
import io.polyhold.api.OwningList;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.testing.Census;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Resource;
import java.util.Arrays;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(names = {"ARRAY_LIST", "LINKED_LIST", "LIST_ADAPTER", "CLASSIFIED_LIST", "PACKED_LIST"})
class OwningListTest {
  @Parameter Kind kind;

  private final Census census = new Census();
  private final Resource a = census.make(1);
  private final Resource b = census.make(2);
  private final Resource c = census.make(3);
  private final Resource d = census.make(4);
  private OwnershipAudit audit;
  private OwningList<Resource> list;

  private OwningList<Resource> listOf(Resource... elements) {
    return (OwningList<Resource>) kind.of(elements).collection();
  }

  /** The audit checks that every exit and entrance was entered in the books. */
  @BeforeEach
  void fill() {
    audit = OwnershipAudit.start();
    list = listOf(a, b, c);
  }

  @AfterEach
  void closeAndAudit() {
    list.close();
    audit.close();
  }

  @Test
  void returnedElements_stayAlive() {
    assertThat(list.set(1, d)).isSameAs(b);
    assertThat(list.remove(1)).isSameAs(d);
    assertThat(list.getFirst()).isSameAs(a);
    assertThat(list.getLast()).isSameAs(c);
    assertThat(list.removeLast()).isSameAs(c);
    assertThat(list.removeFirst()).isSameAs(a);

    assertThatThrownBy(list::removeFirst).isInstanceOf(NoSuchElementException.class);
    assertThatThrownBy(list::getLast).isInstanceOf(NoSuchElementException.class);
    list.close();
    census.assertClosed();
  }

  @Test
  void voidRemovals_dispose() {
    list.addFirst(d);
    list.erase(1);
    list.overwrite(0, list.get(0));
    list.overwrite(0, list.get(2));
    list.truncate(9);
    list.truncate(1);

    census.assertClosed(a, d, b);
    assertSame(list, c);
  }

  @Test
  void subList_clearAndRelease() {
    list.addLast(d);
    list.subList(1, 3).clear();
    census.assertClosed(c, b);

    try (Owned<Resource> released = list.subList(1, 2).release(0)) {
      assertThat(released.get()).isSameAs(d);
    }
    assertSame(list, a);
  }

  @Test
  void listIterator_setHandsOverAndRemoveDisposesWhatIsThereNow() {
    ListIterator<Resource> cursor = list.listIterator();
    cursor.next();
    cursor.set(d);
    cursor.add(a);
    cursor.next();
    Resource replacement = census.make(5);
    assertThat(list.set(2, replacement)).isSameAs(b);

    cursor.remove();

    census.assertClosed(replacement);
    assertSame(list, d, a, c);
  }

  @Test
  void replaceAll_letsTheOperatorOwnTheOldElement() {
    try (OwningList<Resource> retired = new OwningArrayList<>()) {
      list.replaceAll(old -> old == b && retired.add(old) ? d : old);
      census.assertClosed();
    }
    assertThatThrownBy(() -> list.replaceAll(old -> null)).isInstanceOf(NullPointerException.class);
    assertSame(list, a, d, c);
  }

  @Test
  void storedTwice_handingOverTheLastOccurrenceDisposesNothing() {
    list.add(a);
    assertThatThrownBy(() -> list.release(0).close())
        .isInstanceOf(OwnershipException.class)
        .hasMessageContaining("two owners");
    assertThatThrownBy(() -> list.subList(0, 2).releaseAll().close())
        .isInstanceOf(OwnershipException.class);

    list.erase(0);
    assertThat(list.removeLast()).isSameAs(a);
    list.close();

    census.assertClosed(c, b);
  }

  @Test
  void addAll_ofItself_storesEachTwice() {
    list.addAll(1, list.subList(0, 3));
    list.close();

    census.assertClosed(c, b, a);
  }

  @Test
  void badArguments_changeNothing() {
    assertThatThrownBy(() -> list.addAll(Arrays.asList(d, null)))
        .isInstanceOf(NullPointerException.class);
    assertThatThrownBy(() -> list.add(4, d)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> list.addAll(-1, List.of(d)))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> list.overwrite(3, d)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> list.erase(3)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> list.truncate(-1)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> list.resize(5, () -> null)).isInstanceOf(NullPointerException.class);
    assertThatThrownBy(() -> list.transferFrom(0, listOf(), 0, 1))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> list.transferFrom(list)).isInstanceOf(IllegalArgumentException.class);

    assertSame(list, a, b, c);
    census.assertClosed();
  }

  @Test
  void resize_fillsOrDisposes() {
    list.resize(4, () -> d);
    assertSame(list, a, b, c, d);
    list.resize(2, () -> a);
    census.assertClosed(d, c);
  }

  @Test
  void unique_keepsTheFirstOfEachRun() {
    Resource twin = census.make(2);
    list.addAll(2, List.of(twin, b));

    assertThat(list.unique()).isEqualTo(2);
    census.assertClosed(twin);
    assertThat(list.unique((kept, next) -> next.key - kept.key < 2)).isOne();
    assertSame(list, a, c);
  }

  @Test
  void mergeFrom_isStable() {
    Resource twin = census.make(2);
    Resource zero = census.make(0);

    assertThat(list.mergeFrom(listOf(zero, twin, d), Comparator.naturalOrder())).isEqualTo(3);

    assertSame(list, zero, a, b, twin, c, d);
  }

  @Test
  void transferFrom_aRangeToAPosition() {
    try (OwningList<Resource> target = listOf(d)) {
      assertThat(target.transferFrom(0, list, 1, 3)).isEqualTo(2);
      assertThat(target.transferFrom(1, list, 0, 1)).isOne();
      assertSame(target, b, a, c, d);
      assertThat(list).isEmpty();
    }
  }

  @Test
  void transferFrom_wholeListsUnaudited_takesTheShortcut() {
    list.clear();
    audit.close();
    OwningList<Number> target = numbers(1, 2);
    OwningList<Integer> source = numbers(3, 4);
    Iterator<Number> stale = target.iterator();

    assertThat(target.transferFrom(source)).isEqualTo(2);
    assertThat(target.transferFrom(0, numbers(0), 0, 1)).isOne();
    assertThat(target.transferFrom(source)).isZero();
    source.add(5);

    assertThat(target).containsExactly(0, 1, 2, 3, 4);
    assertThat(target.reversed()).containsExactly(4, 3, 2, 1, 0);
    assertThat(source).containsExactly(5);
    if (kind != Kind.LIST_ADAPTER) {
      assertThatThrownBy(stale::next).isInstanceOf(ConcurrentModificationException.class);
    }
  }

  @SuppressWarnings("unchecked")
  private <N extends Number> OwningList<N> numbers(Integer... values) {
    OwningList<Integer> numbers = (OwningList<Integer>) kind.of().owner();
    numbers.addAll(List.of(values));
    return (OwningList<N>) numbers;
  }

  @Test
  void transferFrom_aWholeList_keepsBothIndexesRight() {
    list.clear();
    audit.close();
    OwningList<Resource> indexed = listOf(d, census.make(5));
    indexed.erase(1);
    Resource twice = census.make(6);

    indexed.transferFrom(listOf(twice, twice));
    indexed.erase(2);

    assertThat(twice.closes).isZero();
    OwningList<Resource> borrower =
        (OwningList<Resource>) kind.create(TypeHandlers.borrowing()).collection();
    assertThatThrownBy(() -> borrower.transferFrom(listOf(twice)))
        .isInstanceOf(OwnershipException.class);
  }

  @Test
  void addCopies_relinksAmongTheCopies() {
    a.target = b;
    try (OwningList<Resource> copies = listOf()) {
      assertThat(copies.addCopies(list)).isTrue();
      assertThat(copies.addCopies(List.of())).isFalse();

      assertThat(copies.get(0).target).isSameAs(copies.get(1)).isNotSameAs(b);
    }
  }

  @Test
  void closedList_refusesEveryWayIn() {
    list.close();

    assertThat(
            List.<Runnable>of(
                () -> list.addAll(0, List.of(d)),
                () -> list.addCopies(List.of(d)),
                () -> list.listIterator().add(d),
                () -> list.overwrite(0, d)))
        .allSatisfy(
            insertion ->
                assertThatThrownBy(insertion::run).isInstanceOf(IllegalStateException.class));
    assertThat(census.made()).hasSize(4);
  }

  @Test
  void replaceAll_keepsTheBooks() {
    list.erase(2);
    list.replaceAll(old -> d);

    list.erase(0);

    census.assertClosed(c);
  }

  @Test
  void badPosition_namesTheRealSize() {
    assertThatThrownBy(() -> list.reversed().add(7, d)).hasMessageContaining("outside 0 to 3");
  }

  @Test
  void callback_cannotChangeTheListMidway() {
    assertThatThrownBy(() -> list.removeIf(each -> list.set(0, d) == null))
        .isInstanceOf(ConcurrentModificationException.class)
        .hasMessageContaining("callback");
    assertThatThrownBy(() -> list.removeIf(each -> list.adopt(a)))
        .isInstanceOf(ConcurrentModificationException.class);

    assertSame(list, a, b, c);
    census.assertClosed();
  }

  @Test
  void aCallback_cannotReplaceAnElement() {
    assertThatThrownBy(() -> list.removeIf(unused -> list.set(0, d) == null))
        .isInstanceOf(ConcurrentModificationException.class);

    Census.assertSame(list, a, b, c);
    census.assertClosed();
  }

  @Test
  void reordering_closesNothing() {
    list.asRich().reverseThis();

    Census.assertSame(list, c, b, a);

    list.subList(0, 2).sort(null);
    Census.assertSame(list, b, c, a);
    census.assertClosed();
  }
}
