package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Bean.deepCopy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.CopyException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Collections that do not simply show their parts. */
class HiddenPartsTest {
  static Stream<List<?>> keys() {
    LocalDate day = LocalDate.of(2020, 1, 1);
    return Stream.of(
        List.of(0, 1, 2),
        List.of(-1, 0, 1),
        List.of(day, day.plusDays(1), day.plusDays(2)),
        Stream.of(0, 1, 2).map(n -> day.plusDays(n).atStartOfDay(ZoneOffset.UTC)).toList(),
        List.of(DayOfWeek.MONDAY, DayOfWeek.TUESDAY, DayOfWeek.FRIDAY));
  }

  @ParameterizedTest
  @MethodSource("keys")
  void aRange_keepsItsBounds_andShowsTheCopyOfItsMap(List<Object> keys) {
    for (NavigableMap<Object, String> map :
        List.<NavigableMap<Object, String>>of(new TreeMap<>(), new ConcurrentSkipListMap<>())) {
      keys.forEach(key -> map.put(key, "old"));
      Map<Object, String> range = map.subMap(keys.get(0), keys.get(2));

      Bean copy = deepCopy(new Bean(0, range).and(map));
      copy.<Map<Object, String>>second().put(keys.get(1), "new");

      assertThat(copy.<Map<Object, String>>first())
          .containsExactly(Map.entry(keys.get(0), "old"), Map.entry(keys.get(1), "new"));
      assertThat(range).doesNotContainValue("new");
    }
  }

  @Test
  void aPartThatSerializationReplaces_isCopied() {
    LocalDate day = LocalDate.of(2020, 1, 1);
    Bean member = new Bean(1, null);

    Bean copy = deepCopy(new Bean(0, Collections.nCopies(2, List.of(member, day))).and(member));

    assertThat(deepCopy(Collections.nCopies(2, day))).containsExactly(day, day);
    assertThat(copy.first).isEqualTo(Collections.nCopies(2, List.of(copy.second, day)));
    assertThat(copy.second).isNotSameAs(member);
  }

  @Test
  void aSublistWhoseListHasChanged_isRefusedWithItsPath() {
    List<Integer> list = new ArrayList<>(List.of(1, 2));
    Bean bean = new Bean(0, list.subList(0, 1));
    list.add(3);

    assertThatThrownBy(() -> deepCopy(bean))
        .isInstanceOf(CopyException.class)
        .hasMessageContainingAll(" at Bean.first: ", "make the sublist anew");
  }

  static final class Computed extends AbstractCollection<Bean> {
    final int[] numbers = {1, 2};

    @Override
    public Iterator<Bean> iterator() {
      return IntStream.of(numbers).mapToObj(number -> new Bean(number, null)).iterator();
    }

    @Override
    public int size() {
      return numbers.length;
    }
  }

  @Test
  void aCollectionThatMakesItsMembers_isCopied() {
    Computed original = new Computed();
    Collection<Bean> copy = deepCopy(original);
    original.numbers[0] = 9;

    assertThat(copy).extracting(bean -> bean.number).containsExactly(1, 2);
  }
}
