package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.Flat;
import io.polyhold.api.Handlers;
import io.polyhold.internal.classifier.loop.LoopSlot;
import io.polyhold.lifecycle.TypeHandlers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class FlatTest {
  @Flat
  private record Vec(double x, double y) {}

  private record Plain(int id) {}

  private record Ball(Vec at, @Flat Plain marked, Plain unmarked) {}

  private static Ball ball(double x) {
    return new Ball(new Vec(x, 2), new Plain(3), new Plain(4));
  }

  @SuppressWarnings("unchecked")
  private static <T> T readBack(T element, Handlers handlers) {
    PackedClassifier<Object> packed = new PackedClassifier<>(handlers);
    packed.add(element);
    assertThat(packed.isPacked(element.getClass())).isTrue();
    assertThat(packed).containsExactly(element);
    return (T) packed.iterator().next();
  }

  @Test
  void onlyMarkedComponents_loseTheirIdentity() {
    Ball stored = ball(1);

    Ball read = readBack(stored, TypeHandlers.standard());

    assertThat(read.at()).isNotSameAs(stored.at());
    assertThat(read.marked()).isNotSameAs(stored.marked());
    assertThat(read.unmarked()).isSameAs(stored.unmarked());
  }

  @Test
  void nullComponent_changesTheSegmentToReferences_evenInAHotLoop() {
    PackedClassifier<Ball> balls =
        new PackedClassifier<>(Collections.nCopies(LoopSlot.HOT, ball(1)));
    Ball hollow = new Ball(new Vec(9, 9), null, null);
    int[] calls = {0};

    balls.replaceAll(each -> calls[0]++ == 1 ? hollow : ball(each.at().x() + 1));

    assertThat(balls.isPacked(Ball.class)).isFalse();
    assertThat(balls).startsWith(ball(2), hollow, ball(2)).endsWith(ball(2));
  }

  @Test
  void handlersThatDisposeAComponent_getALayoutAndLoopsOfTheirOwn() {
    Handlers disposing = TypeHandlers.builder().dispose(Vec.class, vec -> {}).build();
    Ball stored = ball(1);
    for (Handlers handlers : List.of(TypeHandlers.standard(), disposing)) {
      PackedClassifier<Ball> balls = new PackedClassifier<>(handlers);
      balls.addAll(Collections.nCopies(LoopSlot.HOT, stored));

      assertThat(balls.count(each -> each.at() == stored.at()))
          .isEqualTo(handlers == disposing ? LoopSlot.HOT : 0);
      assertThat(balls.isPacked(Ball.class)).isTrue();
    }
  }

  private record Odd(int id, @Flat Even next) {}

  private record Even(int id, @Flat Odd next) {}

  private record Chain(@Flat Odd head) {}

  @Test
  void recursiveComponent_isKeptByReference() {
    Chain stored = new Chain(new Odd(1, new Even(2, null)));

    Chain read = readBack(stored, TypeHandlers.standard());

    assertThat(read.head()).isNotSameAs(stored.head());
    assertThat(read.head().next()).isSameAs(stored.head().next());
  }

  @Test
  void copy_duplicatesWhatIsMutableInAFlatComponent() {
    record Notes(List<String> lines) {}
    record Page(@Flat Notes notes) {}
    for (Handlers handlers : List.of(TypeHandlers.standard(), TypeHandlers.deep())) {
      List<String> lines = new ArrayList<>(List.of("first"));
      PackedClassifier<Page> pages = new PackedClassifier<>(handlers);
      pages.add(new Page(new Notes(lines)));

      PackedClassifier<Page> copy = pages.copy();
      lines.clear();

      assertThat(copy).containsExactly(new Page(new Notes(List.of("first"))));
      assertThat(copy.isPacked(Page.class)).isTrue();
    }
  }

  @Test
  void recordWhoseEqualsNeedsIdentity_isKeptByReference() {
    record Anchored(Vec at) {
      @Override
      public boolean equals(Object other) {
        return other instanceof Anchored anchored && anchored.at == at;
      }

      @Override
      public int hashCode() {
        return System.identityHashCode(at);
      }
    }
    Anchored stored = new Anchored(new Vec(1, 2));

    PackedClassifier<Anchored> packed = new PackedClassifier<>(List.of(stored));

    assertThat(packed.contains(stored)).isTrue();
    assertThat(packed.isPacked(Anchored.class)).isFalse();
  }
}
