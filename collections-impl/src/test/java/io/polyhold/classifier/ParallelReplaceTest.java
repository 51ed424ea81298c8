package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.ClassifiedList;
import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Classifier;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.api.OwningList;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.classifier.Lists.Item;
import io.polyhold.classifier.Lists.Tagged;
import io.polyhold.sequence.OwningArrayList;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParallelReplaceTest {
  /** Large enough to be shared at once. */
  private static final int LARGE = 140_000;

  enum Kind {
    ARRAY(ArrayClassifier::new),
    PACKED(PackedClassifier::new),
    HASH(HashClassifier::new),
    PACKED_HASH(PackedHashClassifier::new),
    LIST(ClassifiedArrayList::new),
    PACKED_LIST(PackedArrayList::new);

    @SuppressWarnings("ImmutableEnumChecker")
    private final Supplier<AutoCloseable> factory;

    Kind(Supplier<AutoCloseable> factory) {
      this.factory = factory;
    }

    @SuppressWarnings("unchecked")
    <E> Container<E> of(List<E> elements) {
      AutoCloseable made = factory.get();
      if (made instanceof KeyedClassifier<?, ?>) {
        var store = (KeyedClassifier<Integer, E>) made;
        elements.forEach(element -> store.overwrite(store.size(), element));
        return new Container<>(
            made, store.values(), store::replaceValues, store::parallelReplaceValues);
      }
      ((Collection<E>) made).addAll(elements);
      if (made instanceof Classifier<?>) {
        var classifier = (Classifier<E>) made;
        return new Container<>(
            made, classifier, classifier::replaceAll, classifier::parallelReplaceAll);
      }
      var list = (ClassifiedList<E>) made;
      return new Container<>(made, list, list::replaceAll, list::parallelReplaceAll);
    }
  }

  private record Container<E>(
      AutoCloseable owner,
      ClassifiedView<E> elements,
      Consumer<UnaryOperator<E>> sequential,
      Consumer<UnaryOperator<E>> parallel) {}

  @ParameterizedTest
  @EnumSource(Kind.class)
  void theResult_isThatOfTheSequentialMethod(Kind kind) {
    UnaryOperator<Object> operator =
        each -> {
          int value = ((Item) each).value();
          return switch (value % 50) {
            case 0 -> Lists.item(value + 1);
            case 1 -> value % 100 == 1 ? (Object) value : "a new class";
            case 2 -> each instanceof Tagged ? new Tagged(value, null) : each;
            default -> Lists.item((value + 1) * 6 + Lists.CLASSES.indexOf(each.getClass()));
          };
        };
    for (int size : List.of(0, 8, 300, 5_000, LARGE)) {
      Container<Object> expected = kind.of(List.copyOf(Lists.shuffled(size)));
      Container<Object> actual = kind.of(List.copyOf(Lists.shuffled(size)));

      expected.sequential.accept(operator);
      actual.parallel.accept(operator);

      assertThat(actual.owner.toString().equals(expected.owner.toString()))
          .as("%d elements", size)
          .isTrue();
      assertThat(actual.elements.types()).isEqualTo(expected.elements.types());
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void slowWork_isShared_evenIfThereIsLittleOfIt(Kind kind) {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    ForkJoinPool pool = new ForkJoinPool(2);
    UnaryOperator<Item> slow =
        item -> {
          threads.add(Thread.currentThread());
          LockSupport.parkNanos(threads.size() == 1 ? 10_000_000 : 0);
          return item;
        };

    pool.submit(() -> kind.of(Lists.shuffled(300)).parallel.accept(slow)).join();
    pool.shutdown();

    assertThat(threads).hasSize(2);
  }

  private static class Link implements AutoCloseable {
    final int id;
    final Link wrapped;
    int closes;

    Link(int id, Link wrapped) {
      this.id = id;
      this.wrapped = wrapped;
    }

    @Override
    public void close() {
      closes++;
      if (wrapped != null) {
        wrapped.close();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void aFailure_losesNoElement_andDisposesNoneTwice(Kind kind) throws Exception {
    RuntimeException failure = new IllegalStateException();
    for (boolean indexed : List.of(false, true)) {
      Queue<Link> made = new ConcurrentLinkedQueue<>();
      IntStream.range(0, LARGE).forEach(id -> made.add(new Link(id, null)));
      Container<Link> links = kind.of(List.copyOf(made));
      if (indexed) { // After a removal, the container keeps track of each resource.
        links.elements.removeIf(link -> link.id == 0);
      }
      int size = links.elements.size();
      UnaryOperator<Link> wrapping =
          old -> {
            if (old.id == LARGE / 2) {
              throw failure;
            }
            Link wrapper = old.id % 3 == 0 ? new Link(old.id, old) {} : new Link(old.id, old);
            made.add(wrapper);
            return wrapper;
          };

      assertThatThrownBy(() -> links.parallel.accept(wrapping)).isSameAs(failure);

      assertThat(links.elements.size()).isEqualTo(size);
      assertThat(links.elements.count(link -> link.wrapped != null))
          .isEqualTo(made.size() - LARGE)
          .isPositive();
      links.elements.removeIf(link -> link.id % 2 == 0);
      assertThat(made.stream().allMatch(link -> link.closes == 1 - link.id % 2)).isTrue();
      links.owner.close();
      assertThat(made.stream().allMatch(link -> link.closes == 1)).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void aNullResultOrAChange_isRefused_andTheElementsRemain(Kind kind) {
    for (int size : List.of(8, LARGE)) {
      Container<Item> items = kind.of(Lists.shuffled(size));
      List<Item> before = List.copyOf(items.elements);

      assertThatNullPointerException().isThrownBy(() -> items.parallel.accept(null));
      assertThatNullPointerException().isThrownBy(() -> items.parallel.accept(item -> null));
      assertThatThrownBy(
              () ->
                  items.parallel.accept(item -> items.elements.removeIf(any -> true) ? item : null))
          .isInstanceOf(ConcurrentModificationException.class);

      assertThat(List.copyOf(items.elements)).isEqualTo(before);
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void movingTheOldElementsToAnotherOwner_passesTheAudit(Kind kind) throws Exception {
    List<Link> old = IntStream.range(0, 2_000).mapToObj(id -> new Link(id, null)).toList();
    try (OwnershipAudit audit = OwnershipAudit.start();
        OwningList<Link> retired = new OwningArrayList<>()) {
      Container<Link> links = kind.of(old);

      links.parallel.accept(
          link -> {
            synchronized (retired) {
              retired.add(link);
            }
            return new Link(link.id, null);
          });

      links.owner.close();
    }
    assertThat(old).allMatch(link -> link.closes == 1);
  }
}
