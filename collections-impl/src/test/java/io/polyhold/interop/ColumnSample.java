package io.polyhold.interop;

import io.polyhold.api.Flat;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.classifier.PackedHashClassifier;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Classifiers that use each part of format 2. Their serialized forms are committed, so neither
 * these values nor the class names in them may change.
 */
enum ColumnSample {
  PACKED_CLASSIFIER,
  PACKED_HASH_CLASSIFIER,
  EVERY_COLUMN,
  EVERY_COLUMN_KEYED,
  TWO_GROUPS,
  TWO_GROUPS_KEYED;

  record Every(boolean z, byte b, char c, short s, int i, long j, float f, double d, Object l)
      implements Serializable {}

  record Label(String text) implements Serializable {}

  record Nothing() implements Serializable {}

  record Nest(@Flat Label label, int depth, @Flat Nothing nothing) implements Serializable {}

  record Outer(@Flat Nest first, @Flat Nest second) implements Serializable {}

  record Level(byte value, Thread.State state) implements Serializable {}

  AutoCloseable create() {
    if (name().startsWith("PACKED")) {
      return Sample.valueOf(name()).create();
    }
    List<Object> elements = name().startsWith("EVERY") ? everyColumn() : twoGroups();
    if (!name().endsWith("KEYED")) {
      return new PackedClassifier<>(elements);
    }
    PackedHashClassifier<String, Object> store = new PackedHashClassifier<>();
    elements.forEach(each -> store.overwrite("k" + store.size(), each));
    return store;
  }

  static List<Object> everyColumn() {
    Nest nest = new Nest(new Label("inner"), 2, new Nothing());
    return List.of(
        new Every(true, (byte) -1, '\u20ac', (short) -2, -3, Long.MIN_VALUE, -0f, 0.1, 7L),
        "an object",
        new Every(false, (byte) 1, 'a', (short) 2, 3, 4, Float.NaN, 1e300, null),
        new Label("only references"),
        new Nothing(),
        new Nothing(),
        new Outer(nest, new Nest(new Label(null), 3, new Nothing())));
  }

  static List<Object> twoGroups() {
    return IntStream.range(0, 1030)
        .<Object>mapToObj(i -> new Level((byte) i, i % 100 == 0 ? Thread.State.NEW : null))
        .toList();
  }
}
