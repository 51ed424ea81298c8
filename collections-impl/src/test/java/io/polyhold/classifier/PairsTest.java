package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import io.polyhold.api.ClassifiedList;
import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Classifier;
import io.polyhold.classifier.Lists.Dot;
import io.polyhold.classifier.Lists.Item;
import io.polyhold.testing.Loaders;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class PairsTest {
  private static final int HOT_SIZE = 700;

  /** The inverse of {@link Lists#item}. */
  private static int numberOf(Item item) {
    return item.value() * Lists.CLASSES.size() + Lists.CLASSES.indexOf(item.getClass());
  }

  private static List<Item> distinct(int size) {
    List<Item> items = new ArrayList<>(IntStream.range(0, size).mapToObj(Lists::item).toList());
    Collections.shuffle(items, new Random(size));
    return items;
  }

  static Stream<Subject> subjects() {
    return Stream.of(0, 1, 14, 50, HOT_SIZE).flatMap(size -> Subject.allWith(distinct(size)));
  }

  /** Notes each pair as a bit, and fails at one that it has seen. */
  private static final class Seen implements BiConsumer<Item, Item> {
    final BitSet pairs = new BitSet();

    @Override
    public void accept(Item first, Item second) {
      int bit = numberOf(first) * HOT_SIZE + numberOf(second);
      if (pairs.get(bit)) {
        throw new AssertionError("Visited twice: " + first + ", " + second);
      }
      pairs.set(bit);
    }
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void forEachPair_visitsEachUnorderedPairOnce(Subject subject) {
    Seen expected = new Seen();
    List<Item> all = subject.elements();
    for (Item first : all) {
      all.stream().filter(other -> other != first).forEach(other -> expected.accept(first, other));
    }
    Seen seen = new Seen();

    subject.view().forEachPair(seen.andThen((first, second) -> seen.accept(second, first)));

    assertThat(seen.pairs).isEqualTo(expected.pairs);
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void forEachPair_pairsEachElementWithEachOfAnotherView_orOfItself(Subject subject) {
    for (Subject other :
        Stream.concat(Stream.of(subject), Subject.allWith(distinct(70))).toList()) {
      Seen expected = new Seen();
      List<Item> others = other.elements();
      subject.elements().forEach(first -> others.forEach(second -> expected.accept(first, second)));
      Seen seen = new Seen();

      subject.view().forEachPair(other.view(), seen);

      assertThat(seen.pairs).as("with %s", other).isEqualTo(expected.pairs);
    }
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void anAction_endsTheLoop_ifItThrowsOrChangesEitherContainer(Subject subject) {
    ClassifiedView<? extends Item> view = subject.view();
    if (view.size() < 2) {
      view.forEachPair((first, second) -> fail("There is no pair"));
      return;
    }
    Classifier<Item> other = new ArrayClassifier<>(distinct(30));
    RuntimeException failure = new IllegalStateException();
    BiConsumer<Item, Item> throwing =
        (first, second) -> {
          throw failure;
        };
    BiConsumer<Item, Item> adding = (first, second) -> subject.adder().accept(new Dot(1));

    assertThatThrownBy(() -> view.forEachPair(throwing)).isSameAs(failure);
    assertThatThrownBy(() -> view.forEachPair(other, throwing)).isSameAs(failure);
    assertThat(
            List.<Runnable>of(
                () -> view.forEachPair(adding),
                () -> view.forEachPair(other, adding),
                () -> other.forEachPair(view, adding)))
        .allSatisfy(
            loop ->
                assertThatThrownBy(loop::run).isInstanceOf(ConcurrentModificationException.class));
  }

  @ParameterizedTest
  @EnumSource(Lists.class)
  void aListsOrderOfPairs_dependsOnlyOnItsElements(Lists kind) {
    for (int size : List.of(10, 40, 100)) {
      ClassifiedList<Item> used = kind.of(distinct(200));
      assertThat(used.count(item -> true)).isEqualTo(200);
      Collections.reverse(used);
      used.subList(size, 200).clear();

      assertThat(pairsOf(used)).isEqualTo(pairsOf(kind.of(used)));
    }
  }

  private static List<List<Item>> pairsOf(ClassifiedView<Item> view) {
    List<List<Item>> pairs = new ArrayList<>();
    view.forEachPair((first, second) -> pairs.add(List.of(first, second)));
    return pairs;
  }

  private record Visitor(int id) {}

  @Test
  void aHotLoop_isSpecialized_andKeepsNeitherClassLoaded() {
    Loaders.assertCollectedAfter(
        Guest.class.getName()::equals,
        loader -> {
          Classifier<Object> guests =
              new ArrayClassifier<>(
                  Collections.nCopies(200, Loaders.instantiate(loader, Guest.class)));
          Classifier<Object> visitors =
              new PackedClassifier<>(Collections.nCopies(200, new Visitor(1)));

          assertThat(loopOf(guests, visitors)).contains("PairTemplate/");
          assertThat(loopOf(visitors, guests)).contains("PairTemplate/");
        });
  }

  static final class Guest {}

  private static String loopOf(ClassifiedView<Object> first, ClassifiedView<Object> second) {
    StackWalker walker = StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES);
    StringBuilder callers = new StringBuilder();
    first.forEachPair(
        second,
        (one, other) -> {
          if (callers.isEmpty()) {
            walker.forEach(frame -> callers.append(frame.getClassName()));
          }
        });
    return callers.toString();
  }
}
