package io.polyhold.internal.classifier.storage;

import io.polyhold.api.Handlers;
import io.polyhold.internal.classifier.storage.Flattening.Part;
import io.polyhold.internal.copy.PlainData;
import io.polyhold.internal.element.ClassCache;
import io.polyhold.internal.element.Library;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one record class is stored in columns, for all classifiers and threads. A class has more than
 * one layout only if handlers differ on whether one of its components can be flat.
 */
public final class RecordLayout {
  /**
   * The layouts of each record class, keyed by the layouts of its flattened components. The list of
   * {@link Part}s cannot be the key: a record's generated {@code hashCode} leaves its class in a
   * cache of JDK 25, which would keep this library loaded.
   */
  private static final ClassCache<Map<List<?>, Optional<RecordLayout>>> LAYOUTS =
      new ClassCache<>(record -> new ConcurrentHashMap<>());

  public final Class<?> record;
  final List<Part> parts;

  /** The generated class that {@link RecordCodecs} describes. */
  public final Class<?> codec;

  /** The indexes of the columns that are not primitive. */
  final int[] referenceColumns;

  /**
   * The type of each column, in the order of the components. A flattened component contributes all
   * of its own columns.
   */
  private final Class<?>[] columnTypes;

  private final Constructor<?> codecConstructor;

  private RecordLayout(Class<?> record, List<Part> parts) throws ReflectiveOperationException {
    this.record = record;
    this.parts = parts;
    codec = CodecDefiner.define(record, parts);
    columnTypes = parts.stream().flatMap(RecordLayout::columnTypesOf).toArray(Class<?>[]::new);
    referenceColumns =
        IntStream.range(0, columnTypes.length)
            .filter(index -> !columnTypes[index].isPrimitive())
            .toArray();
    codecConstructor = codec.getConstructor(Object[].class);
    codecConstructor.setAccessible(true);
  }

  private static Stream<Class<?>> columnTypesOf(Part part) {
    return part.flat() == null
        ? Stream.of(part.component().type())
        : Arrays.stream(part.flat().columnTypes);
  }

  /** Returns the layout of a class, or null if its instances must be kept by reference. */
  public static @Nullable RecordLayout of(Class<?> type, Handlers handlers) {
    if (!PlainData.isPlainRecord(type, handlers) || !Library.ASM.isAvailable()) {
      return null;
    }
    List<Part> parts = Flattening.partsOf(type, handlers);
    List<?> flat = parts.stream().map(part -> Optional.ofNullable(part.flat())).toList();
    return LAYOUTS.get(type).computeIfAbsent(flat, key -> create(type, parts)).orElse(null);
  }

  private static Optional<RecordLayout> create(Class<?> record, List<Part> parts) {
    try {
      RecordLayout layout = new RecordLayout(record, parts);
      // Fails now if a column's type cannot be linked.
      var unused = layout.newCodec(layout.newColumns(0), 0);
      return Optional.of(layout);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError unsupported) {
      return Optional.empty();
    }
  }

  /** Returns why a class has no layout, and what to change, or null if it has one. */
  public static @Nullable String whyNone(Class<?> type, Handlers handlers) {
    String notPlain = PlainData.whyNotPlain(type, handlers);
    if (notPlain != null || of(type, handlers) != null) {
      return notPlain;
    } else if (!Library.ASM.isAvailable()) {
      return Library.ASM.neededFor("packing");
    }
    return type.getModule().isOpen(type.getPackageName(), RecordLayout.class.getModule())
        ? "its class loader, or this platform, does not let Polyhold generate code for it"
        : "its module hides it: add \"opens %s;\" to module %s"
            .formatted(type.getPackageName(), type.getModule().getName());
  }

  /** Returns advice on the components that are kept by reference. */
  public List<String> remarks(Handlers handlers) {
    return Flattening.remarksOn(this, handlers);
  }

  /** Returns the layout of the component at an index, or null if that is not flattened. */
  public @Nullable RecordLayout flatLayoutOf(int component) {
    return parts.get(component).flat();
  }

  /** Returns the number of columns. */
  public int width() {
    return columnTypes.length;
  }

  Object[] newColumns(int capacity) {
    Object[] columns = new Object[columnTypes.length];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = Array.newInstance(columnTypes[i], capacity);
    }
    return columns;
  }

  /**
   * Returns the object that reads and writes this record's columns, which start at {@code
   * columns[first]}.
   */
  Object newCodec(Object[] columns, int first) {
    Object[] fields = new Object[parts.size()];
    int column = first;
    for (int i = 0; i < fields.length; i++) {
      Part part = parts.get(i);
      fields[i] = part.flat() == null ? columns[column] : part.flat().newCodec(columns, column);
      column += part.width();
    }
    try {
      return codecConstructor.newInstance((Object) fields);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new LinkageError("Cannot call " + codecConstructor, e);
    }
  }
}
