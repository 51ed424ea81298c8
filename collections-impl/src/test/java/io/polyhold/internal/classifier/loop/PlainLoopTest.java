package io.polyhold.internal.classifier.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.internal.classifier.segment.SegmentArray;
import io.polyhold.internal.classifier.segment.SegmentTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The plain loop on its own, since the actions of other tests soon become hot and leave it. */
class PlainLoopTest {
  private final Loop loop = Specializer.PLAIN;
  private final SegmentTable table = new SegmentTable(null);
  private final SegmentArray segment = table.findOrCreate(Integer.class);
  private final Object[] items = {1, 2, 3};

  @BeforeEach
  void fill() {
    Arrays.stream(items).forEach(segment::append);
    table.modCount = 0;
  }

  @Test
  void loops_coverExactlyTheirRange() {
    List<Object> visited = new ArrayList<>();
    Object[] mapped = new Object[2];

    loop.forEach(segment, 1, 3, table, visited::add);
    loop.map(items, mapped, table, item -> -(int) item);

    assertThat(visited).containsExactly(2, 3);
    assertThat(mapped).containsExactly(-1, -2);
    assertThat(loop.sum(segment, 0, 2, table, item -> (int) item)).isEqualTo(3);
    assertThat(loop.sum(segment, 1, 3, table, item -> (int) item, 0.5)).isEqualTo(5.5);
    assertThat(loop.count(segment, 0, 2, table, item -> (int) item > 1)).isEqualTo(1);
    assertThat(loop.find(segment, 1, 3, table, item -> (int) item % 2 == 1)).isEqualTo(2);
    assertThat(loop.find(segment, 0, 3, table, item -> (int) item > 3)).isEqualTo(3);
    assertThat(loop.find(segment, 0, 1, table, item -> (int) item > 2)).isEqualTo(1);
  }

  @Test
  void loops_stopAtTheFirstChange() {
    List<Runnable> loops =
        List.of(
            () -> loop.forEach(segment, 0, 3, table, item -> table.modCount++),
            () -> loop.map(items, new Object[3], table, item -> table.modCount++),
            () -> loop.sum(segment, 0, 3, table, item -> table.modCount++),
            () -> loop.sum(segment, 0, 3, table, item -> table.modCount++, 0),
            () -> loop.count(segment, 0, 3, table, item -> table.modCount++ < 0),
            () -> loop.find(segment, 0, 3, table, item -> table.modCount++ < 0));

    assertThat(loops)
        .allSatisfy(
            each ->
                assertThatThrownBy(each::run).isInstanceOf(ConcurrentModificationException.class));
    assertThat(table.modCount).isEqualTo(loops.size());
  }
}
