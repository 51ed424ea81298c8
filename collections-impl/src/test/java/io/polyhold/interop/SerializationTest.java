package io.polyhold.interop;

import static io.polyhold.interop.Streams.read;
import static io.polyhold.interop.Streams.roundTrip;
import static io.polyhold.interop.Streams.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.Handlers;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMultimap;
import io.polyhold.api.OwningSet;
import io.polyhold.api.TypeHandler;
import io.polyhold.associative.OwningConcurrentMap;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.associative.OwningTreeMultiset;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.classifier.HashClassifier;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArray;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningLists;
import io.polyhold.sequence.OwningRing;
import io.polyhold.testing.Box;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SerializationTest {
  /** Counts the instances that were read and are not closed. */
  private static final class Tracked implements Serializable, AutoCloseable {
    static final AtomicInteger OPEN = new AtomicInteger();

    final int id;
    Object home;

    Tracked(int id) {
      this.id = id;
    }

    /** Runs only once the object is complete, and no container can dispose one that is not. */
    private Object readResolve() {
      OPEN.incrementAndGet();
      return this;
    }

    @Override
    public void close() {
      OPEN.decrementAndGet();
    }

    @Override
    public String toString() {
      return "t" + id;
    }
  }

  @BeforeEach
  void reset() {
    Tracked.OPEN.set(0);
  }

  @ParameterizedTest
  @EnumSource(Sample.class)
  void format1_isStillRead_andIsWrittenUnlessRecordsArePacked(Sample sample) throws Exception {
    byte[] committed = Streams.committed(1, sample.name());
    AutoCloseable expected = sample.create();

    assertThat(read(committed))
        .isEqualTo(expected)
        .hasSameClassAs(expected)
        .hasToString(expected.toString());
    assertThat(write(read(committed)))
        .isEqualTo(
            sample.name().startsWith("PACKED") ? Streams.committed(2, sample.name()) : committed);
    assertThat(new String(committed, StandardCharsets.ISO_8859_1))
        .doesNotContain("internal", "Abstract");
  }

  @ParameterizedTest
  @EnumSource(Sample.class)
  void backReferencesAndBorrowing_survive(Sample sample) throws Exception {
    Tracked element = new Tracked(1);
    element.home = sample.of(TypeHandlers.borrowing(), List.of(element));

    Object copy = roundTrip(element.home);

    assertThat(((Tracked) elementsOf(copy)[0]).home).isSameAs(copy);
    assertThat(handlersOf(copy)).isSameAs(TypeHandlers.borrowing());
    Tracked fromTheElement = roundTrip(element);
    assertThat(elementsOf(fromTheElement.home)).containsExactly(fromTheElement);
  }

  private static Object[] elementsOf(Object owner) {
    return (owner instanceof Map<?, ?> map ? map.values() : Box.of(owner).view()).toArray();
  }

  private static Handlers handlersOf(Object owner) {
    return owner instanceof OwningConcurrentMap<?, ?> map
        ? map.handlers()
        : Box.of(owner).handlers();
  }

  private static final class Member implements Serializable, Comparable<Member> {
    final String name;
    final int rank;
    Object home;

    Member(String name, int rank) {
      this.name = name;
      this.rank = rank;
    }

    @Override
    public int compareTo(Member other) {
      return Integer.compare(rank, other.rank);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Member that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /**
   * The root's fields are unset while its container is read: it cannot hash, and compares wrongly.
   */
  @Test
  void keyAtTheRoot_isPlacedOnceComplete() throws Exception {
    List<Member> members = List.of(new Member("a", 1), new Member("b", 2), new Member("c", 3));
    Map<Member, String> named = new TreeMap<>();
    OwningMultimap<Member, String> multimap = new OwningHashMultimap<>();
    members.forEach(each -> multimap.put(each, named.computeIfAbsent(each, Member::toString)));

    for (Object home :
        List.<Object>of(
            new OwningHashSet<>(members),
            new OwningTreeSet<>(members),
            new OwningTreeMultiset<>(members),
            new OwningHashMap<>(named),
            new OwningTreeMap<>(named),
            new HashClassifier<>(named),
            multimap)) {
      members.get(1).home = home;

      assertThat(roundTrip(members.get(1)).home).isEqualTo(home).hasToString(home.toString());
    }
  }

  @Test
  void bounds_survive() throws Exception {
    assertThat(roundTrip(new OwningRing<>(3)).capacity()).isEqualTo(3);
    assertThatThrownBy(() -> roundTrip(new OwningArray<>(1, index -> index)).add(2))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  private record Custom() implements Handlers, Serializable {
    private static final Handlers BUILT = TypeHandlers.builder().share(Date.class).build();

    @Override
    public <T> TypeHandler<T> handlerFor(Class<T> exactClass) {
      return BUILT.handlerFor(exactClass);
    }
  }

  @ParameterizedTest
  @EnumSource(Sample.class)
  void customHandlers_surviveOrSayWhyNot(Sample sample) throws Exception {
    assertThat(handlersOf(roundTrip(sample.of(new Custom(), List.of(1))))).isEqualTo(new Custom());
    assertThatThrownBy(() -> write(sample.of(Custom.BUILT, List.of(1))))
        .isInstanceOf(NotSerializableException.class)
        .hasMessageContaining("Handlers cannot be written");
  }

  @Test
  void suppliersAndRichViews_sayWhyNot() {
    assertThatThrownBy(() -> write(OwningLists.over(ArrayList::new)))
        .hasMessageContaining("Supplier");
    assertThatThrownBy(() -> write(new OwningHashMap<>().asRich()))
        .hasMessageContaining("write its container");
    assertThatThrownBy(() -> write(new OwningTreeMap<>().asRich()))
        .hasMessageContaining("write its container");
  }

  @ParameterizedTest
  @EnumSource(Sample.class)
  void truncatedAnywhere_failsAndDisposesWhatItRead(Sample sample) throws Exception {
    record Wrapper(OwningList<Tracked> nested, String tail) implements Serializable {}
    Wrapper wrapper = new Wrapper(new OwningArrayList<>(List.of(new Tracked(3))), "tail");
    byte[] whole =
        write(sample.of(TypeHandlers.standard(), List.of(new Tracked(1), new Tracked(2), wrapper)));

    for (int length = 0; length < whole.length; length++) {
      byte[] part = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(part)).isInstanceOf(IOException.class);
      assertThat(Tracked.OPEN).as("open after %d of %d bytes", length, whole.length).hasValue(0);
    }
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 1)))
        .isInstanceOf(InvalidObjectException.class)
        .hasMessageContainingAll("truncated", "after 3 of 3");
  }

  /** Returns a ring of two, whose header is then changed: version, handlers, capacity and size. */
  private static byte[] ring(int version, int handlers, int capacity, int size) throws IOException {
    OwningRing<Tracked> ring = new OwningRing<>(0x01020304);
    ring.addAll(List.of(new Tracked(1), new Tracked(2)));
    byte[] bytes = write(ring);
    int header = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("\1\2\3\4") - 5;
    ByteBuffer.wrap(bytes, header, 13)
        .putInt(version)
        .put((byte) handlers)
        .putInt(capacity)
        .putInt(size);
    return bytes;
  }

  @Test
  void inconsistentHeaders_areRefused() throws Exception {
    Map<String, byte[]> damaged =
        Map.of(
            "format version 2", ring(2, 0, 2, 2),
            "unknown kind 9", ring(1, 9, 2, 2),
            "capacity is 0", ring(1, 0, 0, 2),
            "more than its capacity", ring(1, 0, 1, 2),
            "size is -1", ring(1, 0, 2, -1),
            "more elements than its size", ring(1, 0, 2, 1),
            "after 2 of 2147483647", ring(1, 0, Integer.MAX_VALUE, Integer.MAX_VALUE));

    damaged.forEach(
        (message, bytes) ->
            assertThatThrownBy(() -> read(bytes))
                .isInstanceOf(InvalidObjectException.class)
                .hasMessageContaining(message));

    assertThat(Tracked.OPEN).hasValue(0);
    assertThat((OwningRing<?>) read(ring(1, 0, 2, 2))).hasSize(2);
  }

  private record Vanishing() implements Serializable {
    private Object readResolve() {
      return null;
    }
  }

  @Test
  void nullsAndDuplicates_areRefused() throws Exception {
    Date changing = new Date(1);
    OwningSet<Date> set = new OwningHashSet<>(List.of(new Date(0), changing));
    changing.setTime(0);

    assertThatThrownBy(() -> roundTrip(set))
        .isInstanceOf(InvalidObjectException.class)
        .hasMessageContaining("duplicate");
    assertThatThrownBy(() -> roundTrip(new OwningArrayList<>(List.of(new Vanishing()))))
        .hasMessageContaining("holds null");
  }
}
