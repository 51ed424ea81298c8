package io.polyhold.classifier;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.Flat;
import io.polyhold.api.Handlers;
import io.polyhold.classifier.Lists.Dot;
import io.polyhold.classifier.Lists.Item;
import io.polyhold.classifier.Lists.Plain;
import io.polyhold.lifecycle.TypeHandlers;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedArrayListTest {
  @Test
  void anElementThatColumnsCannotHold_unpacksItsClass_pastAnyHoles() {
    record Pin(String name, @Flat Dot at) {
      Pin {
        requireNonNull(name);
      }
    }
    List<Pin> model = new ArrayList<>(Collections.nCopies(200, new Pin("a", new Dot(1))));
    PackedArrayList<Pin> list = new PackedArrayList<>(model);
    assertThat(list.remove(3)).isEqualTo(model.remove(3));
    assertThat(list.isPacked(Pin.class)).isTrue();

    assertThat(list.set(9, new Pin("b", null))).isEqualTo(model.set(9, new Pin("b", null)));

    assertThat(list.isPacked(Pin.class)).isFalse();
    assertThat(list).isEqualTo(model);
    assertThat(list.explain()).contains("was null");
  }

  private record Crew(List<String> names) {
    Crew {
      if (names.isEmpty()) {
        throw new IllegalArgumentException("No crew");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 200})
  void anUnreadableRecord_canStillBeReplacedOrRemoved(int size) {
    List<String> names = new ArrayList<>(List.of("a"));
    PackedArrayList<Object> list =
        new PackedArrayList<>(Collections.nCopies(size, new Crew(names)));
    names.clear();

    list.erase(0);
    list.overwrite(0, "text");
    assertThatThrownBy(() -> list.get(1)).hasMessage("No crew");
    list.segment(Crew.class).clear();

    assertThat(list).containsExactly("text");
  }

  @Test
  void aCopy_isIndependent_andKeepsTheOrder() {
    for (Handlers handlers : List.of(TypeHandlers.standard(), TypeHandlers.deep())) {
      List<Object> model = new ArrayList<>(Lists.shuffled(600));
      model.removeIf(Plain.class::isInstance);
      PackedArrayList<Object> list = new PackedArrayList<>(handlers);
      list.addAll(model);
      assertThat(list.remove(4)).isEqualTo(model.remove(4));
      List.of(list, model).forEach(each -> Collections.swap(each, 0, 99));

      PackedArrayList<Object> copy = list.copy();
      list.replaceAllUnordered(each -> new Dot(0));

      assertThat(copy).isEqualTo(model);
      assertThat(copy.removeIf(Dot.class::isInstance))
          .isEqualTo(model.removeIf(Dot.class::isInstance));
      assertThat(copy).isEqualTo(model);
    }
  }

  @Test
  void aCopy_hasItsOwnMutableComponents() {
    PackedArrayList<Object> list =
        new PackedArrayList<>(List.of("text", new Crew(new ArrayList<>(List.of("a")))));

    PackedArrayList<Object> copy = list.copy();
    ((Crew) list.get(1)).names().add("b");

    assertThat(copy).containsExactly("text", new Crew(List.of("a")));
  }

  @Test
  void moreElementsThanPlaces_areRefused_andNothingIsLost() {
    PackedArrayList<Object> list = new PackedArrayList<>();
    for (Class<?> base : List.of(int.class, long.class, byte.class, char.class, short.class)) {
      Stream.<Class<?>>iterate(base, Class::arrayType)
          .limit(205)
          .forEach(type -> list.add(Array.newInstance(type, 0)));
    }
    int limit = 1 << 21; // More than 1,024 classes take eleven bits.
    list.addAll(Collections.nCopies(limit, new Dot(1)));

    assertThatThrownBy(() -> list.add(new Dot(2)))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("1026 classes", "use a ClassifiedArrayList");
    assertThatThrownBy(() -> list.addAll(List.of("text", new Dot(2))))
        .isInstanceOf(IllegalStateException.class);

    assertThat(list.size()).isEqualTo(1025 + limit);
    assertThat(list.getLast()).isEqualTo(new Dot(1));
    assertThat(list.count(each -> true)).isEqualTo(list.size());
  }

  @Test
  @Tag("once")
  void hotLoops_inListOrder_runOnAChain_thatLearnsNewClasses() {
    Set<Class<?>> loops = new LinkedHashSet<>();
    Consumer<Item> spy =
        item -> {
          if (item.value() % 250 == 0) {
            loops.add(
                StackWalker.getInstance(
                        Set.of(
                            StackWalker.Option.SHOW_HIDDEN_FRAMES,
                            StackWalker.Option.RETAIN_CLASS_REFERENCE))
                    .walk(
                        frames ->
                            frames
                                .map(StackWalker.StackFrame::getDeclaringClass)
                                .filter(type -> type.getName().contains("FusedLoop"))
                                .findFirst())
                    .orElseThrow());
          }
        };

    for (int kind : List.of(0, 0, 1, 1, 1, 1, 1, 1)) {
      new PackedArrayList<>(
              IntStream.range(0, 20_000).mapToObj(i -> Lists.item(6 * i + kind)).toList())
          .forEach(spy);
    }

    // The straight loop, the chain of one class, and the chain of both.
    assertThat(loops).hasSize(3).allMatch(Class::isHidden);
  }
}
