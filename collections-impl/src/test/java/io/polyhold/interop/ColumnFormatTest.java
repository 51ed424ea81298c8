package io.polyhold.interop;

import static io.polyhold.interop.Streams.read;
import static io.polyhold.interop.Streams.roundTrip;
import static io.polyhold.interop.Streams.versionOf;
import static io.polyhold.interop.Streams.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.polyhold.api.Classifier;
import io.polyhold.api.Flat;
import io.polyhold.api.OwningList;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.classifier.PackedHashClassifier;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Forks;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Format 2, in which packed records are written as columns. */
class ColumnFormatTest {
  private record Pair(int left, int right) implements Serializable {}

  private static PackedClassifier<Pair> pairs(int count) {
    PackedClassifier<Pair> pairs = new PackedClassifier<>();
    pairs.reserve(Pair.class, count);
    IntStream.range(0, count).forEach(i -> pairs.add(new Pair(i, -i)));
    return pairs;
  }

  @ParameterizedTest
  @EnumSource(ColumnSample.class)
  void theCommittedSamples_areStillReadAndWritten(ColumnSample sample) throws Exception {
    byte[] committed = Streams.committed(2, sample.name());
    AutoCloseable expected = sample.create();

    assertThat(versionOf(committed)).isEqualTo(2);
    assertThat(read(committed)).isEqualTo(expected).hasToString(expected.toString());
    assertThat(write(read(committed))).isEqualTo(committed);
    assertThat(new String(committed, StandardCharsets.ISO_8859_1))
        .doesNotContain("internal", "Abstract");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 1023, 1024, 1025, 2048, 8193, 100_000})
  void anyNumberOfRecords_comesBackPacked_inLittleMoreThanTheirBytes(int count) throws Exception {
    PackedClassifier<Pair> pairs = pairs(count);

    assertThat(roundTrip(pairs)).isEqualTo(pairs);
    assertThat(roundTrip(pairs).isPacked(Pair.class)).isTrue();
    assertThat(write(pairs).length).isLessThan(250 + (int) (1.01 * 8 * count));
  }

  private record Replaced(int value) implements Serializable {
    private Object writeReplace() {
      return "replaced";
    }
  }

  private record Resolved(int value) implements Serializable {
    private Object readResolve() {
      return new Resolved(value + 1);
    }
  }

  private record Around(@Flat Resolved inner) implements Serializable {}

  @Test
  void recordsWithHooks_areWrittenAsObjects() throws Exception {
    Classifier<Object> hooked =
        new PackedClassifier<>(
            List.of(new Replaced(1), new Resolved(1), new Around(new Resolved(5))));
    assertThat(versionOf(write(hooked))).isOne();

    hooked.add(new Pair(1, 2));

    assertThat(versionOf(write(hooked))).isEqualTo(2);
    assertThat(roundTrip(hooked))
        .containsExactly("replaced", new Resolved(2), new Around(new Resolved(6)), new Pair(1, 2));
  }

  @Test
  void recordsThatAreNotSerializable_areRefusedByName() {
    record Plain(int value) {}
    record Holder(@Flat Plain plain) implements Serializable {}

    for (Object element : List.of(new Plain(1), new Holder(new Plain(1)))) {
      assertThatThrownBy(() -> write(new PackedClassifier<>(List.of(new Pair(1, 2), element))))
          .isInstanceOf(NotSerializableException.class)
          .hasMessageContaining("Plain");
    }
  }

  private static final class Home implements Serializable {
    Object container;
  }

  private record Tenant(int id, Home home) implements Serializable {}

  @Test
  void cyclesThroughAComponent_andSharedComponents_survive() throws Exception {
    Home home = new Home();
    List<Tenant> tenants = IntStream.range(0, 1500).mapToObj(i -> new Tenant(i, home)).toList();
    home.container = new PackedClassifier<>(tenants);

    Classifier<Tenant> fromTheContainer = roundTrip((Classifier<Tenant>) home.container);
    assertThat(fromTheContainer)
        .hasSize(1500)
        .allMatch(each -> each.home().container == fromTheContainer);
    Home fromTheComponent = roundTrip(home);
    assertThat((Classifier<Tenant>) fromTheComponent.container)
        .hasSize(1500)
        .allMatch(each -> each.home() == fromTheComponent);

    home.container = new PackedHashClassifier<>(Map.of(home, new Tenant(1, home)));
    Home key = roundTrip(home);
    assertThat(((Map<?, ?>) key.container).get(key)).isEqualTo(new Tenant(1, key));
  }

  private static final class Entity implements Serializable {
    Tag tag = new Tag(this);
  }

  private record Tag(Entity of) implements Serializable {}

  private record Row(Object late, Object early) implements Serializable {}

  /** A record in a cycle is null to the objects that the stream reaches through that record. */
  @Test
  void aCycleThroughARecord_isEnteredWhereJavaEntersIt() throws Exception {
    Entity entity = new Entity();
    Map<Entity, Row> byKey = new PackedHashClassifier<>(Map.of(entity, new Row(entity.tag, null)));
    Classifier<Row> byName = new PackedClassifier<>(List.of(new Row(entity.tag, entity)));
    Classifier<Row> byRow =
        new PackedClassifier<>(List.of(new Row(entity, null), new Row(null, entity.tag)));

    for (Object read :
        List.of(
            roundTrip(byKey).keySet().iterator().next(),
            roundTrip(byName).iterator().next().early(),
            roundTrip(byRow).iterator().next().late())) {
      assertThat(((Entity) read).tag.of()).isSameAs(read);
    }
  }

  @Test
  void aStreamThatReplacesClassifiers_losesNothing() throws Exception {
    Classifier<Object> original = (Classifier<Object>) ColumnSample.EVERY_COLUMN.create();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object object) {
            return object instanceof Classifier<?> classifier ? classifier.copy() : object;
          }
        }) {
      out.writeObject(original);
    }

    assertThat(read(bytes.toByteArray())).isEqualTo(original);
  }

  private record Counted(int value) implements Serializable {
    static final AtomicInteger BUILT = new AtomicInteger();

    Counted {
      BUILT.incrementAndGet();
    }
  }

  @Test
  void keysThatAreInTheirPlaces_areNotPlacedAgain() throws Exception {
    byte[] simple = write(new PackedHashClassifier<>(Map.of("key", new Counted(1))));
    byte[] composite = write(new PackedHashClassifier<>(Map.of(new Pair(1, 2), new Counted(1))));
    Counted.BUILT.set(0);
    read(simple);
    int withoutPlacingAgain = Counted.BUILT.getAndSet(0);
    read(composite);

    assertThat(Counted.BUILT).hasValue(withoutPlacingAgain);
  }

  private record Branch(Object children, String name) implements Serializable {}

  @Test
  void classifiersWithinColumns_survive() throws Exception {
    Classifier<Object> inner =
        new PackedClassifier<>(List.of(new Branch(new PackedClassifier<>(), "leaf")));
    Classifier<Object> outer =
        new PackedClassifier<>(List.of(new Branch(inner, "a"), new Branch(pairs(3), "b")));

    try (var audit = OwnershipAudit.start()) {
      assertThat(roundTrip(outer)).isEqualTo(outer);
    }
  }

  private static final class Meddler implements Serializable {
    transient Classifier<?> victim;

    private void writeObject(ObjectOutputStream out) {
      victim.clear();
    }
  }

  @Test
  void aChangeDuringTheWrite_isReported() {
    Meddler meddler = new Meddler();
    meddler.victim = new PackedClassifier<>(List.of(new Branch(meddler, "")));

    assertThatThrownBy(() -> write(meddler.victim))
        .isInstanceOf(ConcurrentModificationException.class);
  }

  private record Lease(int id) implements Serializable, AutoCloseable {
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
  @EnumSource(names = {"EVERY_COLUMN", "EVERY_COLUMN_KEYED", "TWO_GROUPS"})
  void cutAtAnyByte_failsAndDisposesWhatItRead(ColumnSample sample) throws Exception {
    OwningList<Lease> nested = new OwningArrayList<>(List.of(new Lease(2)));
    byte[] whole =
        write(
            new PackedClassifier<>(
                List.of(new Lease(1), new Branch(nested, ""), new Branch(sample.create(), ""))));
    Lease.OPEN.set(0);

    for (int length = 0; length < whole.length; length++) {
      byte[] part = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(part)).isInstanceOf(IOException.class);
      assertThat(Lease.OPEN).as("open after %d of %d bytes", length, whole.length).hasValue(0);
    }
  }

  /** Returns 2,000 pairs, whose header is then changed. */
  private static byte[] pairsWith(int version, int size, int kind, int segmentSize)
      throws IOException {
    byte[] bytes = write(pairs(2000));
    ByteBuffer.wrap(bytes)
        .position(Streams.headerOf(bytes))
        .putInt(version)
        .put((byte) 0)
        .putInt(size)
        .put((byte) kind)
        .putInt(segmentSize);
    return bytes;
  }

  @Test
  void inconsistentHeaders_areRefused() throws Exception {
    assertThat(read(pairsWith(2, 2000, 1, 2000))).isEqualTo(pairs(2000));
    Map.of(
            "format of a list",
            pairsWith(3, 2000, 1, 2000),
            "format version 5",
            pairsWith(5, 2000, 1, 2000),
            "unknown kind 7",
            pairsWith(2, 2000, 7, 2000),
            "size is 0",
            pairsWith(2, 2000, 1, 0),
            "size is 2001",
            pairsWith(2, 2000, 1, 2001),
            "after 2000 of 2001",
            pairsWith(2, 2001, 1, 2000),
            "after 1024 of 1999",
            pairsWith(2, 1999, 1, 1999))
        .forEach(
            (message, bytes) ->
                assertThatThrownBy(() -> read(bytes))
                    .isInstanceOf(InvalidObjectException.class)
                    .hasMessageContaining(message));
  }

  /** Damages each byte of the columns' own data. The JDK answers for its class descriptors. */
  static final class DamagedStreams {
    public static void main(String[] arguments) throws Exception {
      byte[] huge = pairsWith(2, Integer.MAX_VALUE, 1, Integer.MAX_VALUE);
      assertThatThrownBy(() -> read(huge)).isInstanceOf(InvalidObjectException.class);
      byte[] whole = write(ColumnSample.EVERY_COLUMN.create());
      int refused = 0;
      for (int at = Streams.headerOf(whole); at < whole.length; at++) {
        for (int flip : new int[] {0x01, 0x40, 0x7f, 0xff}) {
          byte[] damaged = whole.clone();
          damaged[at] ^= (byte) flip;
          Throwable failure = catchThrowable(() -> read(damaged));
          if (failure != null) {
            assertThat(failure).isInstanceOfAny(IOException.class, ClassNotFoundException.class);
            refused++;
          }
        }
      }
      assertThat(refused).isGreaterThan(whole.length);
      System.out.println("refused");
    }
  }

  @Test
  void aDamagedStream_isRefusedUnderASmallHeap() throws Exception {
    assertThat(Forks.inJvm(DamagedStreams.class, "-Xmx24m")).endsWith("refused");
  }

  /** Writes and reads 96 MB of columns. */
  static final class LargeClassifier {
    public static void main(String[] arguments) throws Exception {
      Path file = Files.createTempFile("pairs", ".ser");
      try {
        try (var out =
                new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
            var pairs = pairs(12_000_000)) {
          out.writeObject(pairs);
        }
        try (var in = new ObjectInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
          System.out.println(((Classifier<?>) in.readObject()).size());
        }
      } finally {
        Files.delete(file);
      }
    }
  }

  @Test
  void neitherSide_needsASecondCopyOfTheColumns() throws Exception {
    assertThat(Forks.inJvm(LargeClassifier.class, "-Xmx132m", "-Xmn4m", "-XX:+UseSerialGC"))
        .endsWith("12000000");
  }

  private record Folder(Collection<Folder> children) implements Serializable {}

  @Test
  void packedContainers_nestAsDeepAsTheManualSays() throws Exception {
    Folder tree = new Folder(null);
    for (int depth = 0; depth < 100; depth++) {
      tree = new Folder(new PackedClassifier<>(List.of(tree)));
    }
    Folder whole = tree;
    FutureTask<Folder> copying = new FutureTask<>(() -> Streams.roundTrip(whole));

    new Thread(null, copying, "one megabyte", 1 << 20).start();

    assertThat(copying.get()).isEqualTo(tree);
  }
}
