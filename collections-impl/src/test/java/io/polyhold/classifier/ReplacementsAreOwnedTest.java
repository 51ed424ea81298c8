package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.ClassifiedList;
import io.polyhold.api.Classifier;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.api.Owner;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.classifier.Lists.Dot;
import io.polyhold.testing.Census;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A resource that a function gives for a plain value is owned from then on, by any loop. */
class ReplacementsAreOwnedTest {
  /** Enough for the parallel loops to share their work. */
  private static final List<Dot> DOTS = IntStream.range(0, 5_000).mapToObj(Dot::new).toList();

  private record Loop(Owner owner, Consumer<UnaryOperator<Object>> replace) {}

  static Stream<Named<Function<Boolean, Loop>>> loops() {
    return Stream.of(
        Named.of("list", packed -> of(list(packed), list -> list::replaceAll)),
        Named.of("unordered", packed -> of(list(packed), list -> list::replaceAllUnordered)),
        Named.of("parallel list", packed -> of(list(packed), list -> list::parallelReplaceAll)),
        Named.of("classifier", packed -> of(classifier(packed), all -> all::replaceAll)),
        Named.of("parallel", packed -> of(classifier(packed), all -> all::parallelReplaceAll)),
        Named.of("values", packed -> of(store(packed), store -> store::replaceValues)),
        Named.of(
            "entries",
            packed ->
                of(
                    store(packed),
                    store -> change -> store.replaceAll((unused, old) -> change.apply(old)))));
  }

  private static <T extends Owner> Loop of(
      T owner, Function<T, Consumer<UnaryOperator<Object>>> loop) {
    return new Loop(owner, loop.apply(owner));
  }

  private static ClassifiedList<Object> list(boolean packed) {
    return packed ? new PackedArrayList<>(DOTS) : new ClassifiedArrayList<>(DOTS);
  }

  private static Classifier<Object> classifier(boolean packed) {
    return packed ? new PackedClassifier<>(DOTS) : new ArrayClassifier<>(DOTS);
  }

  private static KeyedClassifier<Integer, Object> store(boolean packed) {
    KeyedClassifier<Integer, Object> store =
        packed ? new PackedHashClassifier<>() : new HashClassifier<>();
    DOTS.forEach(dot -> store.overwrite(dot.value(), dot));
    return store;
  }

  @ParameterizedTest
  @MethodSource("loops")
  void theResource_isInTheBooks_alsoAfterItsOwnReplacementIsRefused(Function<Boolean, Loop> loops) {
    for (boolean packed : List.of(false, true)) {
      Census census = new Census();
      Object resource = census.make(1);
      OwnershipAudit audit = OwnershipAudit.start();
      Loop loop = loops.apply(packed);

      loop.replace.accept(old -> old.equals(new Dot(7)) ? resource : old);
      assertThatThrownBy(() -> loop.replace.accept(old -> old == resource ? null : old))
          .isInstanceOf(NullPointerException.class);
      assertThatThrownBy(() -> loop.replace.accept(old -> old.equals(new Dot(8)) ? null : old))
          .hasMessageContaining("Null cannot be stored");

      assertThatThrownBy(audit::close).hasMessageContaining("left open with 1 disposable");
      loop.owner.close();
      census.assertAllClosedOnce();
    }
  }
}
