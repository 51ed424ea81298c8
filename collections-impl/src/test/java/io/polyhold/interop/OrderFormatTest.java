package io.polyhold.interop;

import static io.polyhold.interop.Streams.read;
import static io.polyhold.interop.Streams.roundTrip;
import static io.polyhold.interop.Streams.versionOf;
import static io.polyhold.interop.Streams.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.Classifier;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.HashClassifier;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.classifier.PackedHashClassifier;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Format 4, which keeps the places of a classifier's empty segments. */
class OrderFormatTest {
  // The samples' serialized forms are committed, so neither their values nor these names may
  // change.

  private record Seed(int age) implements Serializable {}

  private record Tree(String kind) implements Serializable {}

  private static final class NotSerializable {}

  enum Sample {
    ARRAY,
    PACKED,
    HASH,
    PACKED_HASH;

    /** Its segments are those of seeds, trees, strings and two more. Only two have elements. */
    Object create() {
      Object container =
          switch (this) {
            case ARRAY -> new ArrayClassifier<>();
            case PACKED -> new PackedClassifier<>();
            case HASH -> new HashClassifier<>();
            case PACKED_HASH -> new PackedHashClassifier<>();
          };
      add(container, new Seed(1), new Tree("oak"), new NotSerializable(), "text", 5L);
      elementsOf(container).removeIf(each -> !(each instanceof Tree || each instanceof String));
      return container;
    }
  }

  @SuppressWarnings("unchecked")
  private static void add(Object container, Object... elements) {
    for (Object element : elements) {
      if (container instanceof Map<?, ?>) {
        ((Map<String, Object>) container).put(element.toString(), element);
      } else {
        ((Collection<Object>) container).add(element);
      }
    }
  }

  private static Collection<?> elementsOf(Object container) {
    return container instanceof Map<?, ?> map ? map.values() : (Collection<?>) container;
  }

  @ParameterizedTest
  @EnumSource(Sample.class)
  void aLoadedClassifier_goesOnAsTheLiveOneDoes(Sample sample) throws Exception {
    byte[] committed = Streams.committed(4, sample.name());
    assertThat(versionOf(committed)).isEqualTo(4);
    assertThat(write(sample.create())).isEqualTo(committed);

    for (Object container : List.of(sample.create(), read(committed), roundTrip(read(committed)))) {
      add(container, 1, 6L, new Seed(2));

      assertThat(elementsOf(container).toArray())
          .containsExactly(new Seed(2), new Tree("oak"), "text", 6L, 1);
    }
  }

  @ParameterizedTest
  @EnumSource(Sample.class)
  void aTruncatedStream_fails(Sample sample) throws Exception {
    byte[] whole = write(sample.create());
    for (int length = 0; length < whole.length; length++) {
      byte[] part = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(part)).isInstanceOf(IOException.class);
    }
  }

  @Test
  void aReservedSegment_keepsItsPlace_untilItIsTrimmedAway() throws Exception {
    Classifier<Object> classifier = new ArrayClassifier<>();
    classifier.reserve(Seed.class, 10);
    classifier.addAll(List.of("text", (Runnable & Serializable) () -> {}, 5L));

    Classifier<Object> loaded = roundTrip(classifier);
    loaded.add(new Seed(1));

    assertThat(loaded).startsWith(new Seed(1), "text").endsWith(5L).hasSize(4);
    classifier.trimToSize();
    assertThat(versionOf(write(classifier))).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "interface Gone {}",
        "static class Gone implements Serializable { int more; }"
      })
  void anEmptySegment_whoseClassIsGoneOrChanged_doesNoHarm(String later, @TempDir Path folder)
      throws Exception {
    ClassLoader first = Versions.compile(folder, "static class Gone implements Serializable {}");
    Classifier<Object> classifier = new PackedClassifier<>();
    classifier.reserve(first.loadClass("app.App$Gone"), 1);
    classifier.addAll(List.of(new Seed(1), "text"));

    Object loaded = Versions.read(write(classifier), Versions.compile(folder, later));

    assertThat(elementsOf(loaded).toArray()).containsExactly(new Seed(1), "text");
  }
}
