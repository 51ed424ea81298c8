package io.polyhold.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.Classifier;
import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningView;
import io.polyhold.testing.Census;
import io.polyhold.testing.Key;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Resource;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Calls the methods of Java 21 through its own interfaces, as a program compiled for it would. */
@EnabledForJreRange(min = JRE.JAVA_21)
class SequencedMethodsTest {
  private final Census census = new Census();
  private final List<Resource> elements = census.makeAll(1, 2, 3, 4);

  private static Object call(String type, Object receiver, String name) throws Exception {
    Method method = Class.forName("java.util." + type).getMethod(name);
    return method.invoke(receiver);
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "ARRAY_LIST",
        "LINKED_LIST",
        "CLASSIFIED_LIST",
        "PACKED_LIST",
        "LIST_ADAPTER",
        "ARRAY_DEQUE",
        "RING",
        "TREE_SET",
        "CLASSIFIER"
      })
  void collections_handOverFromEitherEnd(Kind kind) throws Exception {
    for (boolean rich : new boolean[] {false, true}) {
      OwningCollection<Resource> owner = kind.of(elements).collection();
      OwningView<Resource> view =
          owner instanceof Classifier<Resource> c ? c.segment(Resource.class) : owner;
      Object subject = rich && !(owner instanceof Deque) ? view.asRich() : view;
      Object reversed = call("SequencedCollection", subject, "reversed");

      assertThat(call("SequencedCollection", reversed, "getFirst")).isSameAs(elements.get(3));
      assertThat(call("SequencedCollection", subject, "removeFirst")).isSameAs(elements.get(0));
      assertThat(call("SequencedCollection", subject, "removeLast")).isSameAs(elements.get(3));
      assertThat(call("SequencedCollection", reversed, "removeFirst")).isSameAs(elements.get(2));
      assertThat(call("SequencedCollection", reversed, "removeLast")).isSameAs(elements.get(1));
      assertThat(owner).isEmpty();
      census.assertClosed();
    }
  }

  @Test
  void reversed_isOursAndDisposes() throws Exception {
    Object reversed =
        call("SequencedCollection", Kind.ARRAY_LIST.of(elements).collection(), "reversed");

    assertThat(reversed).isInstanceOf(OwningView.class);
    ((Collection<?>) reversed).removeIf(each -> true);
    census.assertAllClosedOnce();
  }

  @Test
  void sortedMaps_handOverFromEitherEnd() throws Exception {
    for (boolean rich : new boolean[] {false, true}) {
      OwningMap<Key, Resource> map = Kind.TREE_MAP.of(elements).map();
      Object subject = rich ? map.asRich() : map;
      Object reversed = call("SequencedMap", subject, "reversed");

      List<Object> polled = new ArrayList<>();
      for (Object each : List.of(subject, reversed)) {
        polled.add(((Map.Entry<?, ?>) call("SequencedMap", each, "pollFirstEntry")).getValue());
        polled.add(((Map.Entry<?, ?>) call("SequencedMap", each, "pollLastEntry")).getValue());
      }

      assertThat(polled)
          .containsExactly(elements.get(0), elements.get(3), elements.get(2), elements.get(1));
      census.assertClosed();
    }
  }

  @Test
  void keySet_disposesButSequencedKeySetIsATrap() throws Exception {
    OwningMap<Key, Resource> map = Kind.TREE_MAP.of(elements).map();

    call("SequencedCollection", map.keySet(), "removeFirst");
    call("SequencedCollection", call("SequencedMap", map, "sequencedKeySet"), "removeLast");

    assertThat(map).hasSize(2);
    census.assertClosed(elements.get(0));
  }
}
