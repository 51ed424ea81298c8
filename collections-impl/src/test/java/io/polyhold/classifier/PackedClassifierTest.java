package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.polyhold.api.Classifier;
import io.polyhold.api.Clonable;
import io.polyhold.api.Counterparts;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.api.Relinkable;
import io.polyhold.classifier.Samples.Altering;
import io.polyhold.classifier.Samples.Named;
import io.polyhold.internal.classifier.loop.LoopSlot;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.testing.Loaders;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.nio.file.attribute.GroupPrincipal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import jdk.net.UnixDomainPrincipal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedClassifierTest {
  private record Point(int x, String name) {}

  private record Closing(List<String> log) implements AutoCloseable {
    @Override
    public void close() {
      log.add("closed");
    }
  }

  private record Linked() implements Relinkable {
    @Override
    public void relink(Counterparts copies) {}
  }

  private record Cloning() implements Clonable<Cloning> {
    @Override
    public Cloning copy() {
      return new Cloning();
    }
  }

  /** Shows each run of its constructor to a hook, which may change the value. */
  private record Hooked(int value) {
    static IntUnaryOperator hook = value -> value;

    Hooked {
      value = hook.applyAsInt(value);
    }
  }

  private final PackedClassifier<Object> packed = new PackedClassifier<>();

  @AfterEach
  void unhook() {
    Hooked.hook = value -> value;
  }

  @Test
  void isPacked_onlyForRecordsThatAreTheirComponents() {
    assertThat(List.of(Point.class, Samples.Empty.class, Samples.Wide.class, Samples.Generic.class))
        .allMatch(packed::isPacked)
        .allMatch(new PackedHashClassifier<>(TypeHandlers.borrowing())::isPacked);
    assertThat(
            List.of(
                String.class,
                Record.class,
                int.class,
                int[].class,
                Closing.class,
                Linked.class,
                Cloning.class))
        .noneMatch(packed::isPacked);
    assertThat(
            List.of(
                TypeHandlers.builder().copy(Point.class, point -> point).build(),
                TypeHandlers.builder().dispose(Point.class, point -> {}).build()))
        .noneMatch(handlers -> new PackedClassifier<>(handlers).isPacked(Point.class));
  }

  @Test
  void add_storesComponentsUnlessTheElementNeedsItsIdentity() {
    List<String> log = new ArrayList<>();
    Point point = new Point(1, "a");
    Closing closing = new Closing(log);

    packed.addAll(List.of(point, closing));

    assertThat(packed.toArray()[0]).isEqualTo(point).isNotSameAs(point);
    assertThat(packed.toArray()[1]).isSameAs(closing);
    packed.close();
    assertThat(log).containsExactly("closed");
  }

  @Test
  void aLateElementThatWouldBeAltered_unpacksItsClassAlone() {
    List<Object> early =
        List.of(
            new Altering(1),
            new Samples.Throwing(1),
            new Samples.Masked(1),
            new Samples.Validated(1));
    List<Object> late =
        List.of(
            new Altering(995),
            new Samples.Throwing(995),
            new Samples.Masked(995),
            new Samples.Validated(995));
    packed.addAll(early);
    assertThat(packed.types()).allMatch(packed::isPacked);

    packed.addAll(late);

    assertThat(packed).containsAll(early).containsAll(late).hasSize(8);
    assertThat(packed.types())
        .filteredOn(packed::isPacked)
        .containsExactly(Samples.Validated.class);
    assertThat(new PackedClassifier<>().isPacked(Altering.class)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 3 * LoopSlot.HOT})
  void unpackingInMidLoop_losesNothing(int size) {
    List<Altering> expected = new ArrayList<>(Collections.nCopies(size, new Altering(1)));
    Classifier<Object> other = new PackedClassifier<>(expected);
    packed.addAll(expected);
    Altering late = new Altering(995);
    List<Object> seen = new ArrayList<>();
    AtomicInteger visits = new AtomicInteger();

    packed.forEach(
        each -> {
          if (seen.add(each) && seen.size() == size / 2) {
            packed.segment(Altering.class).overwrite(size - 1, late);
          }
        });
    other.replaceAll(each -> visits.incrementAndGet() > size / 2 ? late : each);

    expected.set(size - 1, late);
    assertThat(seen).isEqualTo(expected);
    Collections.fill(expected.subList(size / 2, size), late);
    assertThat(List.copyOf(other)).isEqualTo(expected);
  }

  @Test
  void aConstructorThatChangesItsMind_failsTheReadAndNotTheClose() {
    packed.add(new Hooked(1));
    Hooked.hook = value -> value + 1;

    assertThatThrownBy(packed::toArray)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("Hooked", "constructor", "ArrayClassifier");
    assertThatThrownBy(() -> packed.add(new Hooked(5))).isInstanceOf(IllegalStateException.class);

    Hooked.hook = value -> value;
    assertThat(packed).containsExactly(new Hooked(1));
    Classifier<Object> copy = packed.copy();
    Hooked.hook = value -> Math.floorDiv(value, 0);
    packed.close();
    copy.clear();
    assertThat(packed.size() + copy.size()).isZero();
  }

  @Test
  void anElementThatCannotBeReadAnyMore_canBeRemoved() {
    packed.addAll(List.of(new Hooked(1), new Hooked(2), new Hooked(3), "text"));
    KeyedClassifier<Integer, Object> store =
        new PackedHashClassifier<>(Map.of(1, new Hooked(1), 2, "text"));
    Hooked.hook = value -> Math.floorDiv(value, 0);

    packed.segment(Hooked.class).erase(1);
    assertThat(packed.size()).isEqualTo(3);
    packed.segment(Hooked.class).clear();

    assertThat(packed).containsExactly("text");
    assertThat(Stream.of(1, 2, 3).map(store::erase)).containsExactly(true, true, false);
  }

  @Test
  void aConstructorThatRunsOutOfStack_changesNothing() {
    Hooked element = new Hooked(1);
    Hooked.hook =
        value -> {
          throw new StackOverflowError();
        };

    assertThatThrownBy(() -> packed.add(element)).isInstanceOf(StackOverflowError.class);

    assertThat(packed).isEmpty();
    assertThat(packed.isPacked(Hooked.class)).isTrue();
  }

  @Test
  void aConstructor_cannotChangeTheClassifierDuringAnInsertion() {
    Hooked element = new Hooked(1);
    List<Throwable> refusals = new ArrayList<>();
    Hooked.hook = value -> refusals.add(catchThrowable(() -> packed.add("intruder"))) ? value : 0;

    packed.add(element);

    assertThat(refusals).singleElement().isInstanceOf(ConcurrentModificationException.class);
    assertThat(packed.size()).isOne();
  }

  @Test
  void releaseInstance_comparesOnlyPackedElementsByValue() {
    packed.addAll(List.of(new Point(1, "a"), new Point(2, "b"), new Cloning()));

    assertThat(packed.releaseInstance(new Cloning()).isEmpty()).isTrue();
    assertThat(packed.releaseInstance(new Point(1, "a")).get()).isEqualTo(new Point(1, "a"));
    assertThat(
            packed.segment(Point.class).subList(0, 1).releaseInstance(new Point(2, "b")).isEmpty())
        .isFalse();
    assertThat(packed).containsExactly(new Cloning());
  }

  @Test
  void copy_ofImmutableComponents_buildsNoRecord() {
    record Holder(Point point, Object any, List<String> none, Hooked hooked) {}
    packed.addAll(List.of(new Hooked(1), new Holder(new Point(1, "a"), 7L, null, new Hooked(2))));
    AtomicInteger built = new AtomicInteger();
    Hooked.hook = value -> built.incrementAndGet() > 0 ? value : 0;

    PackedClassifier<Object> copy = packed.copy();

    assertThat(built).hasValue(0);
    assertThat(copy).isEqualTo(packed);
    copy.replaceAll(each -> new Hooked(9));
    assertThat(packed).startsWith(new Hooked(1)).hasSize(2);
  }

  @Test
  void copyAndCompact_duplicateMutableComponents() {
    int[] data = {1};
    Object text = new AtomicReference<>("text");
    KeyedClassifier<String, Named> store = new PackedHashClassifier<>();
    store.put("plain", new Named("a", null, "immutable"));
    store.put("mutable", new Named("b", data, text));

    KeyedClassifier<String, Named> copy = store.copy();
    store.compact();

    for (KeyedClassifier<String, Named> each : List.of(copy, store)) {
      assertThat(each.at("mutable").data()).isEqualTo(data).isNotSameAs(data);
      assertThat(each.at("mutable").any()).hasToString("text").isNotSameAs(text);
      assertThat(((PackedHashClassifier<?, ?>) each).isPacked(Named.class)).isTrue();
    }
    store.put("opaque", new Named("c", null, new Object() {}));
    assertThatThrownBy(store::copy).hasMessageContaining("at key opaque -> Named.any");
  }

  @Test
  void copy_honoursACopierForAComponent() {
    Classifier<Point> points =
        new PackedClassifier<>(TypeHandlers.builder().copy(String.class, String::new).build());
    Point point = new Point(1, "name");
    points.add(point);

    assertThat(points.copy().iterator().next().name()).isEqualTo("name").isNotSameAs(point.name());
  }

  @Test
  void removal_letsGoOfComponents() {
    KeyedClassifier<Integer, Named> store = new PackedHashClassifier<>();
    store.put(1, new Named("a", null, new Object()));
    packed.add(store.get(1));
    WeakReference<Object> part = new WeakReference<>(store.get(1).any());

    store.erase(1);
    packed.removeIf(each -> true);
    for (int attempt = 0; attempt < 20 && !part.refersTo(null); attempt++) {
      System.gc();
    }

    assertThat(part.get()).isNull();
    assertThat(store.size() + packed.size()).isZero();
  }

  @Test
  void aPublicRecordOfAnotherModule_isPackedThroughItsAccessors() {
    GroupPrincipal group = () -> "group";
    UnixDomainPrincipal principal = new UnixDomainPrincipal(() -> "user", group);

    packed.addAll(Collections.nCopies(LoopSlot.HOT, principal));

    assertThat(packed.isPacked(UnixDomainPrincipal.class)).isTrue();
    assertThat(packed.count(principal::equals)).isEqualTo(LoopSlot.HOT);
  }

  @Test
  void aPrivateRecordOfAnotherLoader_isPacked() throws Exception {
    ClassLoader loader = Loaders.redefining(name -> name.startsWith(Samples.class.getName()), true);
    Method random =
        loader.loadClass(Samples.class.getName()).getDeclaredMethod("random", Random.class);
    random.setAccessible(true);
    Classifier<Object> model = new ArrayClassifier<>();
    Random seeded = new Random(1);
    while (model.size() < 200) {
      model.add(random.invoke(null, seeded));
    }

    packed.addAll(model);

    assertThat(packed).isEqualTo(model);
    assertThat(packed.isPacked(loader.loadClass(Samples.class.getName() + "$Hidden"))).isTrue();
  }
}
