package io.polyhold.kryo;

import static io.polyhold.kryo.Kryos.read;
import static io.polyhold.kryo.Kryos.roundTrip;
import static io.polyhold.kryo.Kryos.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.polyhold.api.Classifier;
import io.polyhold.api.Nullable;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMapView;
import io.polyhold.api.OwningMultimapView;
import io.polyhold.api.OwningView;
import io.polyhold.associative.OwningConcurrentMap;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.classifier.PackedArrayList;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayList;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ContainerSerializerTest {
  @ParameterizedTest
  @EnumSource(Sample.class)
  void theCommittedSamples_andCopies_haveTheElementsAndTheConfiguration(Sample sample)
      throws IOException {
    byte[] committed = Kryos.committed(sample.name().toLowerCase(Locale.ROOT));
    byte[] today = write(Kryos.create(), sample.create());

    for (Object made :
        List.of(
            read(Kryos.create(), committed),
            roundTrip(sample.create()),
            Kryos.create().copy(sample.create()))) {
      assertThat(made).hasSameClassAs(sample.create()).hasToString(sample.create().toString());
      assertThat(write(Kryos.create(), made)).isEqualTo(today);
    }
  }

  @Test
  void theSamples_coverEveryContainerThatIsRegistered() {
    Kryo strict = new Kryo();
    strict.setRegistrationRequired(true);
    PolyholdSerializers.register(strict);

    assertThat(Sample.values())
        .allSatisfy(
            sample ->
                assertThat(strict.getSerializer(sample.create().getClass()))
                    .isInstanceOf(ContainerSerializer.class));
  }

  static final class Game {
    Object units;
    Unit selected;
  }

  static final class Unit {
    Game game;
    Object home;
  }

  @ParameterizedTest
  @EnumSource(Sample.class)
  void aGraph_staysOneGraph(Sample sample) {
    Game game = new Game();
    game.selected = new Unit();
    game.selected.game = game;
    game.units = sample.of(TypeHandlers.standard(), List.of(game.selected));
    game.selected.home = game.units;

    for (Game made : List.of(roundTrip(game), Kryos.create().copy(game))) {
      assertThat(Sample.elementsOf(made.units))
          .singleElement()
          .isSameAs(made.selected)
          .isNotSameAs(game.selected);
      assertThat(made.selected.game).isSameAs(made);
      assertThat(made.selected.home).isSameAs(made.units);
    }
  }

  /** Counts the instances that Kryo has made and that are not closed. */
  static final class Tracked implements AutoCloseable {
    static final AtomicInteger OPEN = new AtomicInteger();

    Tracked() {
      OPEN.incrementAndGet();
    }

    @Override
    public void close() {
      OPEN.decrementAndGet();
    }
  }

  @ParameterizedTest
  @EnumSource(Sample.class)
  void aTruncatedStream_isAnError_thatDisposesWhatWasRead(Sample sample) {
    List<Object> elements =
        List.of(
            new Tracked(),
            new Sample.Point(1, new Sample.Vec(2, 3), "a"),
            new OwningArrayList<>(List.of(new Tracked(), "text")),
            new Tracked());
    byte[] whole = write(Kryos.create(), sample.of(TypeHandlers.standard(), elements));
    Tracked.OPEN.set(0);

    for (int length = 0; length < whole.length; length++) {
      byte[] part = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(Kryos.create(), part)).isInstanceOf(KryoException.class);
      assertThat(Tracked.OPEN).as("open after %d bytes", length).hasValue(0);
    }
  }

  @Test
  void register_replacesWhatWasThere_andChangesNoId() {
    Kryo kryo = new Kryo();
    kryo.addDefaultSerializer(OwningView.class, JavaSerializer.class);
    int id = kryo.register(OwningTreeSet.class).getId();
    int next = kryo.getNextRegistrationId();
    kryo.setRegistrationRequired(true);

    PolyholdSerializers.register(kryo);

    OwningTreeSet<String> names =
        new OwningTreeSet<>(String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.reverseOrder()));
    names.addAll(List.of("a", "A", "b"));
    assertThat(read(kryo, write(kryo, names))).hasToString("[a, A, b]");
    assertThat(kryo.getRegistration(OwningTreeSet.class).getSerializer())
        .isInstanceOf(ContainerSerializer.class);
    assertThat(kryo.getRegistration(OwningTreeSet.class).getId()).isEqualTo(id);
    assertThat(kryo.getNextRegistrationId()).isEqualTo(next);
  }

  @Test
  void requiredRegistration_leavesEachStreamWhole() {
    Kryo writer = Kryos.create();
    writer.setRegistrationRequired(true);
    List<String> names = new OwningArrayList<>(List.of("a"));

    assertThat(write(writer, names)).isEqualTo(write(writer, names));
    assertThat(read(Kryos.create(), write(writer, names))).isEqualTo(names);
  }

  @Test
  void register_refusesToTakeAnotherClassesId() {
    Kryo kryo = new Kryo();
    kryo.register(Thread.State.class, 1_700_002);

    assertThatThrownBy(() -> PolyholdSerializers.register(kryo))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("Thread$State", "OwningArrayList", "another id");
  }

  @Test
  void requiredRegistration_coversPackedRecordsAndLambdas() {
    Kryo strict = Kryos.create();
    strict.setRegistrationRequired(true);
    List<Object> values =
        List.of(
            new PackedClassifier<>(List.of(new Sample.Vec(1, 2))),
            new OwningTreeSet<>(
                (Comparator<String> & Serializable)
                    (left, right) -> left.length() - right.length()));

    for (Object value : values) {
      byte[] bytes = write(Kryos.create(), value);
      assertThatThrownBy(() -> write(strict, value))
          .hasStackTraceContaining("Class is not registered");
      assertThatThrownBy(() -> read(strict, bytes))
          .hasStackTraceContaining("Class is not registered");
      assertThat(read(Kryos.create(), bytes)).isEqualTo(value);
    }
  }

  @Test
  void whatCannotComeBack_isRefusedWhenItIsWritten_butMayBeCopied() {
    OwningTreeMap<String, Integer> map = new OwningTreeMap<>(Map.of("a", 1));
    OwningList<Object> built =
        new OwningArrayList<>(TypeHandlers.builder().share(Unit.class).build());
    OwningTreeSet<String> byLambda =
        new OwningTreeSet<>((left, right) -> left.length() - right.length());

    for (Object view :
        List.of(
            map.keySet(),
            map.values(),
            map.entrySet(),
            map.headMap("b"),
            built.subList(0, 0),
            new OwningConcurrentMap<>().keySet())) {
      assertThatThrownBy(() -> write(Kryos.create(), view))
          .hasMessageContaining("not a whole container");
    }
    assertThatThrownBy(() -> write(Kryos.create(), built))
        .hasMessageContaining("implement Handlers in a class");
    assertThatThrownBy(() -> write(Kryos.create(), byLambda))
        .hasMessageContaining("make that Serializable");
    assertThat(Kryos.create().copy(built).handlers()).isSameAs(built.handlers());
    assertThat(Kryos.create().copy(byLambda).comparator()).isSameAs(byLambda.comparator());
  }

  @Test
  void packedRecords_takeHardlyMoreThanTheirComponents() {
    Classifier<Sample.Vec> vectors =
        new PackedClassifier<>(
            IntStream.range(0, 10_000).mapToObj(i -> new Sample.Vec(i, -i)).toList());

    assertThat(write(Kryos.create(), vectors).length).isBetween(120_000, 121_000);
    assertThat(roundTrip(vectors)).isEqualTo(vectors);
    assertThat(roundTrip(Nullable.of(vectors)).get()).isEqualTo(vectors);
  }

  // These names are equally long, so that a stream can be made to name another.

  record Before(int id, String gone, Sample.Vec at) {}

  record Gained(Sample.Vec at, long age, int id) {}

  record Strict(int id) {
    Strict {
      if (id > 0) {
        throw new IllegalArgumentException("Too large: " + id);
      }
    }
  }

  static final class Classy implements Serializable {}

  private static Object readAs(String name) {
    byte[] bytes =
        write(
            Kryos.create(),
            new PackedArrayList<>(List.of(new Before(7, "text", new Sample.Vec(1, 2)))));
    // Kryo sets the high bit of a short string's last character.
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    for (int high : List.of(0, 0x80)) {
      text =
          text.replace(
              "Befor" + (char) ('e' | high), name.substring(0, 5) + (char) (name.charAt(5) | high));
    }
    return read(Kryos.create(), text.getBytes(StandardCharsets.ISO_8859_1));
  }

  @Test
  void columns_areReadByName_throughTheConstructor_andOnlyIntoRecords() {
    assertThat(readAs("Gained")).isEqualTo(List.of(new Gained(new Sample.Vec(1, 2), 0, 7)));
    assertThatThrownBy(() -> readAs("Strict"))
        .isInstanceOf(KryoException.class)
        .hasMessageContaining("Too large: 7");
    assertThatThrownBy(() -> readAs("Classy")).hasMessageContaining("make it one again");
  }

  /** The manual's recipe from before there was a polyhold-kryo. */
  private static Kryo withJavaSerializer() {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    // snippet: kryo-old-recipe
    kryo.addDefaultSerializer(OwningView.class, JavaSerializer.class);
    kryo.addDefaultSerializer(OwningMapView.class, JavaSerializer.class);
    kryo.addDefaultSerializer(OwningMultimapView.class, JavaSerializer.class);
    kryo.addDefaultSerializer(Nullable.class, JavaSerializer.class);
    // end snippet
    return kryo;
  }

  @Test
  void dataOfTheOldRecipe_opensWithThatRecipe_andIsNotMistakenForOurs() throws IOException {
    byte[] old = Kryos.committed("old_recipe");
    Kryo ours = Kryos.create();
    ours.setReferences(Kryos.MAJOR == 4); // As that Kryo's default, with which it was written.

    assertThat(read(withJavaSerializer(), old))
        .isInstanceOf(OwningTreeMap.class)
        .hasToString("{b=[2], a=[1]}");
    assertThatThrownBy(() -> read(ours, old)).hasMessageContaining("written by another serializer");
  }
}
