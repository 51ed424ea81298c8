package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.Classifier;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.internal.classifier.loop.LoopSlot;
import io.polyhold.testing.Forks;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bulk removals build a packed record only to show it to a predicate. */
class PackedRemovalTest {
  private static int built;

  private record Counted(int id, String name) {
    Counted {
      built++;
    }
  }

  private record Resource(int id, List<Integer> log) implements AutoCloseable {
    @Override
    public void close() {
      log.add(id);
    }
  }

  private static List<Counted> counted(int size) {
    return IntStream.range(0, size).mapToObj(id -> new Counted(id, "n" + id)).toList();
  }

  private static <C> void assertBuilds(int expected, C container, Consumer<C> removal) {
    built = 0;
    removal.accept(container);
    assertThat(built).isEqualTo(expected);
  }

  @Test
  void removeIf_buildsEachRecordOnce_andDisposesTheOthers() {
    int size = 2 * LoopSlot.HOT;
    List<Integer> closed = new ArrayList<>();
    Classifier<Object> packed = new PackedClassifier<>(List.of("kept", new Resource(1, closed)));
    packed.addAll(counted(size));
    packed.add(new Resource(2, closed));

    assertBuilds(
        size,
        packed,
        it ->
            it.removeIf(
                each -> each instanceof Resource || (each instanceof Counted c && c.id() % 3 > 0)));

    assertThat(closed).containsExactly(2, 1);
    assertThat(packed.segment(Counted.class))
        .isEqualTo(counted(size).stream().filter(each -> each.id() % 3 == 0).toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 15, 17, 63, 999})
  void removeIf_keepsTheOrder_whetherItRemovesFewOrMany(int every) {
    List<Object> model = new ArrayList<>(counted(1_000));
    IntStream.range(0, 1_000).forEach(model::add);
    Classifier<Object> packed = new PackedClassifier<>(model);
    Predicate<Object> doomed =
        each -> (each instanceof Counted c ? c.id() : (int) each + 1) % every == 0;

    packed.removeIf(doomed);
    model.removeIf(doomed);

    assertThat(List.copyOf(packed)).isEqualTo(model);
  }

  @Test
  void viewsOfAClassifier_removeWithoutBuilding() {
    Classifier<Object> packed = new PackedClassifier<>(counted(10));
    packed.add("kept");
    List<Counted> segment = packed.segment(Counted.class);

    assertBuilds(0, segment.subList(1, 3), List::clear);
    assertBuilds(0, packed.segment(Counted.class).subList(6, 8).reversed(), List::clear);
    assertBuilds(
        4,
        segment.subList(1, 5),
        part -> {
          part.removeIf(each -> each.id() % 2 == 0);
          assertThat(part.size()).isEqualTo(2);
        });
    assertThat(segment).map(Counted::id).containsExactly(0, 3, 5, 7);
    assertBuilds(0, packed.allOf(Record.class), view -> view.clear());
    assertThat(packed).containsExactly("kept");
  }

  @Test
  void keys_areRemovedWithoutBuildingTheirValues() {
    KeyedClassifier<Integer, Counted> byId = new PackedHashClassifier<>();
    counted(10).forEach(each -> byId.overwrite(each.id(), each));

    assertBuilds(0, byId.keySet(), keys -> keys.removeIf(key -> key < 2));
    assertBuilds(0, byId.keySet(), keys -> keys.removeAll(List.of(2, 3, 3, 77)));
    assertBuilds(0, byId.keySet(), keys -> keys.retainAll(Set.of(4, 6, 8)));

    assertThat(byId)
        .containsOnlyKeys(4, 6, 8)
        .allSatisfy((id, value) -> assertThat(value.id()).isEqualTo(id));
  }

  /** Keys that collide are looked up when they are removed, which can fail. */
  private static final class Colliding {
    boolean broken;

    @Override
    public int hashCode() {
      if (broken) {
        throw new ArithmeticException();
      }
      return 0;
    }

    @Override
    public boolean equals(Object other) {
      return other == this;
    }
  }

  @Test
  void removalThatFails_disposesExactlyWhatHasLeft() {
    List<Integer> closed = new ArrayList<>();
    KeyedClassifier<Colliding, Object> store = new PackedHashClassifier<>();
    counted(10).forEach(each -> store.overwrite(new Colliding(), each));
    List<Colliding> keys = List.of(new Colliding(), new Colliding(), new Colliding());
    IntStream.range(0, 3).forEach(id -> store.overwrite(keys.get(id), new Resource(id, closed)));
    keys.get(1).broken = true;

    assertThatThrownBy(() -> store.values().removeIf(each -> true))
        .isInstanceOf(ArithmeticException.class);

    assertThat(closed).containsExactly(0);
    assertThat(store.keySet()).containsExactly(keys.get(1), keys.get(2));
  }

  static final class TwentyMillion {
    private record Point(int x, int y) {}

    public static void main(String[] arguments) {
      Classifier<Point> points = new PackedClassifier<>();
      points.reserve(Point.class, 20_000_000);
      IntStream.range(0, 20_000_000).forEach(i -> points.add(new Point(i, -i)));
      points.removeIf(point -> point.x() % 2 == 0);
      points.segment(Point.class).subList(1, 9_999_999).clear();
      System.out.println(points);
    }
  }

  @Test
  void removingMillions_needsNoMoreThanABitForEach() throws Exception {
    assertThat(Forks.inJvm(TwentyMillion.class, "-Xmx260m"))
        .isEqualTo("[Point[x=1, y=-1], Point[x=19999999, y=-19999999]]");
  }

  @Test
  void aRecordThatIsEqualOnlyToItself_isNotPacked() {
    record Token(int id) {
      @Override
      public boolean equals(Object other) {
        return this == other;
      }

      @Override
      public int hashCode() {
        return id;
      }
    }
    Token token = new Token(1);
    PackedClassifier<Token> tokens = new PackedClassifier<>(List.of(token));

    assertThat(tokens.isPacked(Token.class)).isFalse();
    assertThat(tokens.contains(token)).isTrue();
  }
}
