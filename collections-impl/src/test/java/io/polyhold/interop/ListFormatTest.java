package io.polyhold.interop;

import static io.polyhold.interop.Streams.read;
import static io.polyhold.interop.Streams.roundTrip;
import static io.polyhold.interop.Streams.versionOf;
import static io.polyhold.interop.Streams.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.classifier.PackedArrayList;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Format 3, in which a packed list is written as columns, and then its order. */
class ListFormatTest {
  private record Pair(int left, int right) implements Serializable {}

  private record Name(String text) implements Serializable {}

  /** Counts the instances that were read and are not closed. */
  private static final class Tracked implements Serializable, AutoCloseable {
    static final AtomicInteger OPEN = new AtomicInteger();

    private Object readResolve() {
      OPEN.incrementAndGet();
      return this;
    }

    @Override
    public void close() {
      OPEN.decrementAndGet();
    }
  }

  @ParameterizedTest
  @EnumSource(ListSample.class)
  void theCommittedSamples_areStillReadAndWritten(ListSample sample) throws Exception {
    byte[] committed = Streams.committed(3, sample.name());

    assertThat(versionOf(committed)).isEqualTo(3);
    assertThat(((PackedArrayList<?>) read(committed)).toArray())
        .isEqualTo(sample.create().toArray());
    assertThat(write(read(committed))).isEqualTo(committed);
    assertThat(new String(committed, StandardCharsets.ISO_8859_1))
        .doesNotContain("internal", "Abstract");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 64, 65, 5_000})
  void aListThatHasBeenRearranged_comesBackInOrder_atOneBytePerElement(int size) throws Exception {
    PackedArrayList<Object> list = new PackedArrayList<>(List.of(1L));
    IntStream.range(0, size).forEach(i -> list.add(i % 50 == 0 ? new Name(null) : new Pair(i, -i)));
    list.erase(0);
    Collections.shuffle(list, new Random(1));
    List<Object> before = new ArrayList<>(list);

    PackedArrayList<Object> copy = roundTrip(list);

    assertThat(copy).isEqualTo(before).isEqualTo(list);
    assertThat(copy.isPacked(Pair.class)).isTrue();
    assertThat(write(list).length).isLessThan(400 + (int) (1.01 * 9 * size));
  }

  private record Resolved(int value) implements Serializable {
    private Object readResolve() {
      return value % 2 == 0 ? new Pair(value, value) : "odd";
    }
  }

  @Test
  void elementsThatAreReadAsAnotherClass_keepTheirPositions() throws Exception {
    List<Object> list =
        new PackedArrayList<>(
            List.of(new Resolved(0), new Pair(7, 7), new Resolved(1), new Resolved(2)));

    assertThat(roundTrip(list))
        .containsExactly(new Pair(0, 0), new Pair(7, 7), "odd", new Pair(2, 2));
  }

  private static final class Home implements Serializable {
    List<Object> list;
  }

  private record Tenant(int id, Home home) implements Serializable {}

  @Test
  void aCycleThroughAComponent_survives() throws Exception {
    Home home = new Home();
    home.list = new PackedArrayList<>(List.of(new Tenant(1, home), "text", new Tenant(2, home)));

    List<Object> copy = roundTrip(home.list);

    assertThat(((Tenant) copy.get(2)).home().list).isSameAs(copy);
    assertThat(copy.get(1)).isEqualTo("text");
  }

  @Test
  void aStreamThatIsTruncatedOrDamaged_failsAndDisposesWhatItRead() throws Exception {
    byte[] whole =
        write(new PackedArrayList<>(List.of(new Tracked(), new Pair(1, 2), new Tracked())));
    for (int length = 0; length < whole.length; length++) {
      byte[] part = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(part)).isInstanceOf(IOException.class);
      assertThat(Tracked.OPEN).as("open after %d bytes", length).hasValue(0);
    }
    for (int segment : List.of(1, 2)) {
      whole[whole.length - 2] = (byte) segment; // The last position's, before the end mark.
      assertThatThrownBy(() -> read(whole))
          .isInstanceOf(InvalidObjectException.class)
          .hasMessageContaining("segment " + segment + " has no element for position 2");
      assertThat(Tracked.OPEN).hasValue(0);
    }
    ByteBuffer.wrap(whole).putInt(Streams.headerOf(whole), 2);
    assertThatThrownBy(() -> read(whole)).hasMessageContaining("format of a classifier");
    ByteBuffer.wrap(whole).putInt(Streams.headerOf(whole), 4);
    assertThatThrownBy(() -> read(whole)).hasMessageContaining("upgrade Polyhold");
  }
}
