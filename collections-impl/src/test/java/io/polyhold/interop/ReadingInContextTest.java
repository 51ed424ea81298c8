package io.polyhold.interop;

import static io.polyhold.interop.Streams.roundTrip;
import static io.polyhold.interop.Streams.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.OwningMultimap;
import io.polyhold.api.OwningMultiset;
import io.polyhold.api.OwningSet;
import io.polyhold.api.OwningSortedMap;
import io.polyhold.api.OwningSortedSet;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.associative.OwningTreeMultimap;
import io.polyhold.associative.OwningTreeMultiset;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Loaders;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidClassException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Reading where the rest of the stream matters: cycles, filters and class loaders. */
class ReadingInContextTest {
  /** Orders its own members by a field that is not yet set when they are read. */
  private static final class Ranking implements Comparator<Object>, Serializable {
    Object members;
    final String order = new String("cab");
    transient String seenOnRead;

    @Override
    public int compare(Object left, Object right) {
      return order == null ? 0 : order.indexOf((String) left) - order.indexOf((String) right);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      seenOnRead = members.toString();
    }
  }

  @Test
  void aComparatorThatIsStillIncomplete_keepsItsOrder() throws Exception {
    Ranking ranking = new Ranking();
    OwningSortedSet<String> set = new OwningTreeSet<>(ranking);
    OwningSortedMap<String, Integer> map = new OwningTreeMap<>(ranking);
    OwningMultiset<String> multiset = new OwningTreeMultiset<>(ranking);
    OwningMultimap<String, Integer> multimap = new OwningTreeMultimap<>(ranking);
    for (String each : List.of("a", "b", "c")) {
      set.add(each);
      map.put(each, 1);
      multiset.add(each);
      multimap.put(each, 1);
    }

    for (Object members : List.<Object>of(set, map, multiset, multimap)) {
      ranking.members = members;
      Ranking read = roundTrip(ranking);
      assertThat(read.members).hasToString(members.toString()).isEqualTo(members);
      assertThat(members).isEqualTo(read.members);
      if (members == set || members == map) {
        assertThat(read.seenOnRead).isEqualTo(members.toString());
      }
    }
  }

  private static final class Member implements Serializable {
    @SuppressWarnings("unused") // It closes the cycle.
    Object home;

    final String name;

    Member(String name) {
      this.name = name;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Member that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void setsOfSetsInACycle_findTheirMembersFromAnyRoot() throws Exception {
    Member member = new Member("a");
    OwningSet<Object> inner = new OwningHashSet<>(List.of(member));
    OwningSet<Object> middle = new OwningHashSet<>(List.of(inner, new OwningHashSet<>()));
    OwningSet<Object> outer = new OwningHashSet<>(List.of(middle));
    member.home = outer;

    for (Object root : List.<Object>of(member, inner, middle, outer)) {
      Set<Object> read = (Set<Object>) roundTrip(new Object[] {root, outer})[1];
      assertThat(read.contains(Set.of(Set.of(member), Set.of()))).isTrue();
      assertThat(((Set<Object>) read.iterator().next()).contains(Set.of(member))).isTrue();
    }
  }

  private static Object readFiltered(Object written, String filter) throws Exception {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(write(written)))) {
      in.setObjectInputFilter(ObjectInputFilter.Config.createFilter(filter));
      return in.readObject();
    }
  }

  @ParameterizedTest
  @EnumSource(Sample.class)
  void aFiltersLimitOnArrays_limitsTheSize(Sample sample) throws Exception {
    Object container = sample.of(TypeHandlers.standard(), List.of("a", "b", "c", "d"));

    for (String classes : List.of("", ";io.polyhold.**;java.lang.String;java.lang.Enum;!*")) {
      assertThat(readFiltered(container, "maxarray=4" + classes)).isEqualTo(container);
      assertThatThrownBy(() -> readFiltered(container, "maxarray=3" + classes))
          .isInstanceOf(InvalidClassException.class)
          .hasMessageContainingAll("REJECTED", "maxarray");
    }
  }

  static final class Guest implements Serializable {}

  @Test
  void aClassOfAChildLoader_isFoundByTheManualsRemedy() throws Exception {
    ClassLoader loader = Loaders.redefining(name -> name.endsWith("$Guest"), true);
    Object guest = Loaders.instantiate(loader, Guest.class);
    InputStream bytes = new ByteArrayInputStream(write(new OwningArrayList<>(List.of(guest))));

    // snippet: resolve-class
    ObjectInputStream in =
        new ObjectInputStream(bytes) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
            return Class.forName(type.getName(), false, loader);
          }
        };
    // end snippet

    assertThat(((List<?>) in.readObject()).get(0)).hasSameClassAs(guest);
  }
}
