package io.polyhold.internal.classifier.storage;

import io.polyhold.api.Handlers;
import io.polyhold.internal.copy.PlainData;
import io.polyhold.internal.element.ClassCache;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How one record class is stored in columns, for all classifiers and threads. */
public final class RecordLayout {
  private static final ClassCache<Optional<RecordLayout>> LAYOUTS =
      new ClassCache<>(RecordLayout::create);

  /** The generated class that {@link RecordCodecs} describes. */
  public final Class<?> codec;

  /** The indexes of the components that are not primitive. */
  final int[] referenceColumns;

  private final Class<?>[] componentTypes;
  private final Constructor<?> codecs;

  private RecordLayout(Class<?> record, Class<?> codec) throws NoSuchMethodException {
    this.codec = codec;
    componentTypes =
        Arrays.stream(record.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    referenceColumns =
        IntStream.range(0, componentTypes.length)
            .filter(index -> !componentTypes[index].isPrimitive())
            .toArray();
    codecs = codec.getConstructor(Object[].class);
    codecs.setAccessible(true);
  }

  /** Returns the layout of a class, or null if its instances must be kept by reference. */
  public static @Nullable RecordLayout of(Class<?> type, Handlers handlers) {
    return PlainData.isPlainRecord(type, handlers) ? LAYOUTS.get(type).orElse(null) : null;
  }

  /** Returns the layout of a record that is known to have one. */
  public static RecordLayout of(Class<?> record) {
    return LAYOUTS.get(record).orElseThrow();
  }

  private static Optional<RecordLayout> create(Class<?> record) {
    try {
      RecordLayout layout = new RecordLayout(record, CodecDefiner.define(record));
      var unused = layout.newCodec(layout.newColumns(0)); // Links the columns' types.
      return Optional.of(layout);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError unsupported) {
      return Optional.empty();
    }
  }

  Object[] newColumns(int capacity) {
    Object[] columns = new Object[componentTypes.length];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = Array.newInstance(componentTypes[i], capacity);
    }
    return columns;
  }

  /** Returns the object that reads and writes these columns, as {@link RecordCodecs} describes. */
  Object newCodec(Object[] columns) {
    try {
      return codecs.newInstance((Object) columns);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new LinkageError("Cannot call " + codecs, e);
    }
  }
}
