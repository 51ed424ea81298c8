package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.Classifier;
import io.polyhold.api.Clonable;
import io.polyhold.api.Counterparts;
import io.polyhold.api.Flat;
import io.polyhold.api.Handlers;
import io.polyhold.api.Relinkable;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.testing.Loaders;
import java.io.InputStream;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExplainTest {
  private record Vec(double x, double y) {}

  private record Ball(Vec at, Vec speed, String name) {}

  private static String explained(Object... elements) {
    return new PackedClassifier<>(List.of(elements)).explain();
  }

  @Test
  void explain_isATable() {
    Classifier<Object> packed = new PackedClassifier<>(Collections.nCopies(1200, new Vec(1, 2)));
    packed.addAll(List.of(new Ball(null, null, null), "text"));

    assertThat(packed.explain())
        .startsWith(
            """
        Class              Size  Stored        Notes
        ExplainTest$Vec   1,200  packed
        ExplainTest$Ball      1  packed        at is kept by reference: mark it, or Vec, as @Flat to pack it too
                                               speed is kept by reference: mark it, or Vec, as @Flat to pack it too
        String                1  by reference  it is not a record
        """);
    assertThat(packed.segment(Vec.class).explain()).contains("$Vec").doesNotContain("Ball");
    assertThat(ExtremumTest.withDefaults(packed.allOf(String.class)).explain())
        .isEqualTo("java.lang.String  1\n");
  }

  private record Handle() implements AutoCloseable {
    @Override
    public void close() {}
  }

  private record Sheep() implements Clonable<Sheep> {
    @Override
    public Sheep copy() {
      return new Sheep();
    }
  }

  @Test
  void classThatIsNotPacked_hasItsReason() {
    Classifier<Object> copied =
        new PackedClassifier<>(TypeHandlers.builder().copy(Vec.class, vec -> vec).build());
    copied.add(new Vec(1, 2));

    assertThat(explained(this)).contains("it is not a record: make it one");
    assertThat(explained(new int[0], Thread.State.NEW, (Runnable) () -> {}))
        .contains("it is not a record")
        .doesNotContain("make it one");
    assertThat(explained(new Handle())).contains("it is disposable");
    assertThat(explained(new Sheep())).contains("it is Clonable");
    assertThat(copied.explain()).contains("a copier of its own");
    assertThat(new ArrayClassifier<>(List.of(new Vec(1, 2))).explain())
        .contains("use PackedClassifier");
  }

  private record Follower() implements Relinkable {
    @Override
    public void relink(Counterparts copies) {}
  }

  private static String explainedUnder(Handlers handlers) {
    Classifier<Object> packed = new PackedClassifier<>(handlers);
    packed.add(new Vec(1, 2));
    return packed.explain();
  }

  @Test
  void recordThatNeedsItsIdentity_hasItsReason() {
    assertThat(explained(new Follower())).contains("it is Relinkable");
    assertThat(explainedUnder(TypeHandlers.builder().dispose(Vec.class, unused -> {}).build()))
        .contains("it is disposable");
    assertThat(explainedUnder(TypeHandlers.builder().share(Vec.class, vec -> vec.x > 0).build()))
        .contains("some of its instances are shared");
  }

  @Test
  void segmentThatWasUnpacked_hasItsReason_inCopiesToo() {
    assertThat(explained(new Samples.Altering(999))).contains("Samples$Altering alters a value");
    assertThat(explained(new Samples.Throwing(999))).contains("threw a java.lang.AssertionError");
    assertThat(new PackedClassifier<>(List.of(new Samples.Pin(null))).copy().explain())
        .contains("the @Flat component where of a", "was null");
  }

  @Flat
  private record Four(Vec unmarked, long b, long c, long d) {}

  @Flat
  private record Sixteen(Four a, Four b, Four c, Four d) {}

  @Test
  void componentThatIsMarkedInVain_hasItsReason() {
    record Vain(@Flat String text, @Flat Handle handle, Samples.Link link) {}
    record Broad(Sixteen a, Sixteen b, Sixteen c, Sixteen d, int beyond) {}
    Four four = new Four(null, 2, 3, 4);
    Sixteen sixteen = new Sixteen(four, four, four, four);

    assertThat(explained(new Vain(null, null, new Samples.Link(1, null))))
        .contains(
            "text is @Flat but is not flattened, since it is not declared as a record: remove",
            "handle is @Flat but is not flattened, since it is disposable",
            "link.next is @Flat but is not flattened, since it is recursive");
    assertThat(explained(new Broad(sixteen, sixteen, sixteen, null, 0)))
        .contains(
            "c.a.unmarked is kept by reference",
            " d is @Flat but is not flattened, since it is too wide");
  }

  static final class Missing {}

  @Retention(RetentionPolicy.RUNTIME)
  @interface Rated {
    Rating value();
  }

  enum Rating {
    POOR;

    static {
      if (Rating.class.getClassLoader() != Loaders.class.getClassLoader()) {
        throw new IllegalStateException("planned"); // Not while the tests are being discovered.
      }
    }
  }

  record Incomplete(Missing missing) {}

  @Rated(Rating.POOR)
  record Annotated(int value) {}

  record Outer(@Flat Incomplete marked, Incomplete unmarked, Annotated annotated) {
    Outer() {
      this(null, null, null);
    }
  }

  @Test
  void componentWhoseClassCannotBeRead_isKeptByReference() {
    ClassLoader without =
        new ClassLoader(getClass().getClassLoader()) {
          @Override
          public InputStream getResourceAsStream(String name) {
            return name.endsWith("$Missing.class") ? null : super.getResourceAsStream(name);
          }
        };
    Object outer =
        Loaders.instantiate(
            Loaders.redefining(without, name -> name.contains("ExplainTest"), true), Outer.class);

    PackedClassifier<Object> packed = new PackedClassifier<>(List.of(outer));

    assertThat(packed.isPacked(outer.getClass())).isTrue();
    assertThat(packed.explain())
        .contains("marked is @Flat but is not flattened", "supply the missing class");
  }

  interface Priced {
    long price(long a);

    default long tariff(long a) {
      long x = a;
      x = price(x + 2) * price(x - 2) + price(x ^ 2);
      x = price(x + 3) * price(x - 3) + price(x ^ 3);
      x = price(x + 4) * price(x - 4) + price(x ^ 4);
      x = price(x + 5) * price(x - 5) + price(x ^ 5);
      x = price(x + 6) * price(x - 6) + price(x ^ 6);
      x = price(x + 7) * price(x - 7) + price(x ^ 7);
      x = price(x + 8) * price(x - 8) + price(x ^ 8);
      x = price(x + 9) * price(x - 9) + price(x ^ 9);
      x = price(x + 10) * price(x - 10) + price(x ^ 10);
      x = price(x + 11) * price(x - 11) + price(x ^ 11);
      return x;
    }
  }

  private record Parcel(int grams) implements Priced {
    @Override
    public long price(long a) {
      return a * grams;
    }
  }

  private static class Letter implements Priced {
    @Override
    public long price(long a) {
      return a;
    }
  }

  @Test
  void aMethodThatIsTooLargeToInline_isNamed() {
    assertThat(explained(new Parcel(1), "text"))
        .containsPattern(
            "tariff is too large to inline \\(3\\d\\d bytes, over 325\\).*allocates each record")
        .containsOnlyOnce("too large");
    assertThat(new ClassifiedArrayList<>(List.of(new Parcel(1))).explain())
        .contains("tariff", "gains little");
    assertThat(explained(new Letter() {})).contains("tariff");
  }
}
