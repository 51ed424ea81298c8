package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Bean.deepCopy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.Clonable;
import io.polyhold.api.CopyException;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningMultimap;
import io.polyhold.api.OwningMultimapView;
import io.polyhold.api.Segment;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Kind;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.BiFunction;
import org.eclipse.collections.api.multimap.Multimap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The copy of a container's view is a view of the container's copy. */
class OwnViewsTest {
  private final List<Lease> leases = new ArrayList<>();

  /** A resource that also serves as its own key. */
  final class Lease implements AutoCloseable, Clonable<Lease>, Comparable<Lease> {
    final int number;
    int closes;

    Lease(int number) {
      this.number = number;
      leases.add(this);
    }

    @Override
    public Lease copy() {
      return new Lease(number);
    }

    @Override
    public void close() {
      closes++;
    }

    @Override
    public int compareTo(Lease other) {
      return Integer.compare(number, other.number);
    }

    @Override
    public String toString() {
      return "lease " + number;
    }
  }

  @SuppressWarnings("unchecked")
  private AutoCloseable filled(Kind kind) {
    AutoCloseable owner = kind.createOwner(TypeHandlers.standard());
    for (int number = 0; number < 6; number++) {
      if (owner instanceof Map<?, ?> map) {
        ((OwningMap<Object, Object>) map).adopt(number, new Lease(number));
      } else if (owner instanceof OwningMultimap<?, ?> multimap) {
        ((OwningMultimap<Object, Object>) multimap).put(number, new Lease(number));
      } else {
        ((Collection<Object>) owner).add(new Lease(number));
      }
    }
    return owner;
  }

  private BiFunction<Method, Integer, Object> argumentsFor(Object owner) {
    List<?> keys = owner instanceof Collection<?> all ? List.copyOf(all) : List.of(0, 1, 2, 3, 4);
    return (method, i) ->
        method.getParameterTypes()[i] == Class.class
            ? Lease.class
            : ViewSearch.argument(method, i, keys.get(1), keys.get(4));
  }

  private static List<String> contentsOf(Object view) {
    Iterable<?> members =
        view instanceof Map<?, ?> map
            ? map.values()
            : view instanceof OwningMultimapView<?, ?> multimap
                ? multimap.values()
                : view instanceof Multimap<?, ?> rich ? rich.valuesView() : (Iterable<?>) view;
    List<String> contents = new ArrayList<>();
    members.forEach(member -> contents.add(member.toString()));
    return contents;
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void everyView_staysWithItsContainer_inEitherOrderOfFields(Kind kind) throws Exception {
    try (AutoCloseable owner = filled(kind)) {
      List<ViewSearch.Route> routes = ViewSearch.routesFrom(owner, argumentsFor(owner));
      assertThat(routes).hasSizeGreaterThan(3);
      for (ViewSearch.Route route : routes) {
        Object view = route.from(owner, argumentsFor(owner));
        if (view.getClass().getName().startsWith("java.util.SequencedMap$")) {
          // Java 21's default methods make these views, and the JDK hides whose they are.
          assertThatThrownBy(() -> deepCopy(new Bean(0, view).and(owner)))
              .isInstanceOf(CopyException.class)
              .hasMessageContaining("its fields are closed");
          continue;
        }
        Bean first = deepCopy(new Bean(0, view).and(owner));
        Bean second = deepCopy(new Bean(0, owner).and(view));

        checkConnected(route, view, first.first(), first.second());
        checkConnected(route, view, second.second(), second.first());
      }
    }
    assertThat(leases).allMatch(lease -> lease.closes == 1);
  }

  private static void checkConnected(
      ViewSearch.Route route, Object original, Object view, AutoCloseable owner) throws Exception {
    assertThat(view.getClass()).as("%s", route).isEqualTo(original.getClass());
    assertThat(contentsOf(view)).as("%s", route).isEqualTo(contentsOf(original));
    owner.close();
    try {
      assertThat(contentsOf(view)).as("%s", route).isEmpty();
    } catch (ConcurrentModificationException | IndexOutOfBoundsException stale) {
      assertThat(route.toString()).contains("subList");
    }
  }

  @Test
  void clearingACopiedView_closesEachCopyOnce() {
    try (OwningMap<String, Lease> map = new OwningHashMap<>()) {
      map.adopt("a", new Lease(1));
      Bean copy = deepCopy(new Bean(0, map.values()).and(map));

      copy.<Collection<?>>first().clear();
      copy.<OwningMap<?, ?>>second().close();
    }

    assertThat(leases).hasSize(2).allMatch(lease -> lease.closes == 1);
  }

  record Point(int x) {}

  @Test
  void aPackedSegment_isOneOfTheCopy() {
    PackedClassifier<Point> points = new PackedClassifier<>();
    points.add(new Point(1));
    Bean copy = deepCopy(new Bean(0, points.segment(Point.class)).and(points));

    copy.<Segment<Point>>first().add(new Point(2));

    assertThat(copy.<Collection<Point>>second()).containsExactly(new Point(1), new Point(2));
    assertThat(points).hasSize(1);
  }

  @Test
  void aRangesBounds_areCopied() {
    OwningTreeMap<Date, String> map = new OwningTreeMap<>();
    map.adopt(new Date(1), "early");
    Date bound = new Date(5);
    SortedMap<Date, String> copy = deepCopy(new Bean(0, map.headMap(bound)).and(map)).first();

    bound.setTime(0);

    assertThat(copy).hasSize(1);
  }

  @Test
  void aSublist_keepsTheLengthThatItHasGrownTo_alsoInABorrowingList() {
    OwningList<Object> list = new OwningArrayList<>(TypeHandlers.borrowing());
    list.addAll(List.of(1, 2, 3));
    List<Object> middle = list.subList(1, 2);
    middle.add(9);

    assertThat(deepCopy(new Bean(0, middle)).<List<Object>>first()).containsExactly(2, 9);
  }

  @Test
  void whatCannotFollowItsContainer_isRefused() {
    OwningList<Bean> list = new OwningArrayList<>(List.of(new Bean(0, null)));
    List<Bean> stale = list.subList(0, 1);
    list.add(new Bean(1, null));

    assertThatThrownBy(() -> deepCopy(new Bean(0, stale)))
        .isInstanceOf(CopyException.class)
        .hasMessageContainingAll("Bean.first", "sublist whose list has changed");
    assertThatThrownBy(() -> deepCopy(new Bean(0, list.iterator())))
        .hasMessageContaining("keep an index or a key");
    list.get(0).first = list.subList(0, 1);
    assertThatThrownBy(() -> deepCopy(list)).hasMessageContaining("keep the bounds instead");
  }
}
