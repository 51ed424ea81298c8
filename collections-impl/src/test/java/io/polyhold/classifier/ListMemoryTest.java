package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.ClassifiedList;
import io.polyhold.classifier.Lists.Ring;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** A list keeps nothing alive that has left it. */
@ParameterizedClass
@EnumSource(Lists.class)
class ListMemoryTest {
  @Parameter Lists kind;

  private final List<WeakReference<String>> names = new ArrayList<>();

  private Ring watchedRing() {
    String name = new String("unique".toCharArray());
    names.add(new WeakReference<>(name));
    return new Ring(-1, name);
  }

  private void assertCollected() {
    for (int i = 0; i < 20 && !names.stream().allMatch(name -> name.refersTo(null)); i++) {
      System.gc();
    }
    assertThat(names).allMatch(name -> name.refersTo(null));
  }

  @Test
  void anElementThatTheIndexKnew_canBeCollected() {
    ClassifiedList<Object> list = kind.of(Lists.shuffled(100));
    list.add(0, watchedRing());
    assertThat(list.types()).hasSize(6);
    list.addAll(Lists.shuffled(1_000)); // The storage that the index knew is replaced.

    list.erase(0);

    assertCollected();
    assertThat(list).hasSize(1_100);
  }

  @Test
  void theLastElements_canBeCollected_howeverTheyLeave() {
    List<Consumer<ClassifiedList<Object>>> removals =
        List.of(
            List::clear,
            list -> list.truncate(list.size() - 2),
            list -> list.removeIf(each -> each instanceof Ring ring && ring.value() < 0),
            list -> list.replaceAll(unused -> "other"),
            list -> {
              list.erase(list.size() - 1);
              list.erase(list.size() - 1);
            });
    List<ClassifiedList<Object>> lists = new ArrayList<>();
    for (int size : List.of(10, 200)) {
      for (var removal : removals) {
        ClassifiedList<Object> list = kind.of(Lists.shuffled(size));
        list.add(watchedRing());
        list.add(watchedRing());
        assertThat(list.types()).contains(Ring.class);
        removal.accept(list);
        lists.add(list);
      }
    }

    assertCollected();
    assertThat(lists).noneMatch(ClassifiedList::isClosed);
  }
}
