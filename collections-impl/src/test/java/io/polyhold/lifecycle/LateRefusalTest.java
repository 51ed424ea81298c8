package io.polyhold.lifecycle;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.Clonable;
import io.polyhold.api.CopyException;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwningMap;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.sequence.OwningArrayList;
import java.util.AbstractSet;
import java.util.Date;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What is refused after the walk has left it still has a path, and is a copy exception. */
class LateRefusalTest {
  /** A set of another library's, which objects to being asked. */
  static final class Touchy extends AbstractSet<Object> {
    final Object[] members = {"member"};

    @Override
    public Iterator<Object> iterator() {
      throw new IllegalStateException("not now");
    }

    @Override
    public int size() {
      return members.length;
    }
  }

  @Test
  void whatACheckOfOursProvokes_isTheCauseOfARefusal() {
    OwningMap<String, Bean> map = new OwningHashMap<>(TypeHandlers.deep());
    map.put("mine", new Bean(0, List.of("first", new Touchy())));

    assertThatThrownBy(map::copy)
        .isInstanceOf(CopyException.class)
        .hasMessageContaining("Touchy at key mine -> Bean.first[1]: ")
        .hasRootCauseMessage("not now");
  }

  /** Its copy cannot be hashed. */
  static final class Fragile implements Clonable<Fragile> {
    boolean isCopy;

    @Override
    public Fragile copy() {
      Fragile copy = new Fragile();
      copy.isCopy = true;
      return copy;
    }

    @Override
    public boolean equals(Object other) {
      return other == this;
    }

    @Override
    public int hashCode() {
      return isCopy ? Integer.parseInt("unhashable") : 0;
    }
  }

  private record Holder(Object part) {}

  @Test
  void aMemberThatCannotBeHashed_isRefusedUnderBothRules() {
    for (Handlers handlers : List.of(TypeHandlers.standard(), TypeHandlers.deep())) {
      Set<Object> immutable = Set.of(new Fragile(), 1, 2);
      for (Object set : List.of(immutable, new HashSet<>(immutable))) {
        assertThatThrownBy(() -> Copies.of(new Holder(set), handlers))
            .isInstanceOf(CopyException.class)
            .hasMessageContaining(" at Holder.part: ")
            .hasCauseInstanceOf(NumberFormatException.class);
      }
    }
  }

  @Test
  void aSetThatRelinkingBreaks_hasAPath() {
    List<Date> anchors = IntStream.range(0, 40).mapToObj(Date::new).toList();
    Holder set = new Holder(Set.copyOf(anchors.stream().map(Pointer::new).toList()));

    assertThatThrownBy(new OwningArrayList<>(List.of(anchors, set))::copy)
        .hasMessageContaining(" at index 1 -> Holder.part: ");
  }

  @Test
  void aLambdaThatReachesADuplicate_hasAPath() {
    Bean inside = new Bean(1, null);
    Bean outside = new Bean(2, inside);
    Runnable lambda = () -> outside.<Bean>first().number++;

    assertThatThrownBy(() -> Bean.deepCopy(new Bean(0, new Holder(lambda)).and(inside)))
        .hasMessageContaining(" at Bean.first -> Holder.part: ");
  }
}
