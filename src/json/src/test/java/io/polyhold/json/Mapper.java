package io.polyhold.json;

import io.polyhold.sequence.OwningArrayList;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.Stream;

/** What the contracts need of either Jackson. */
public interface Mapper {
  /** How a mapper differs from the default, apart from having discovered its modules. */
  enum Setup {
    DEFAULT,
    TYPE_IDS_AS_WRAPPERS,
    TYPE_IDS_AS_PROPERTIES,
    STRICT_DUPLICATES,
    SINGLE_VALUES,
    EMPTY_AS_NULL,
    EMPTY_AS_EMPTY,
    UNWRAP_ARRAYS,
    ORDER_KEYS,
    /** The filter "keys" leaves out the key "secret". */
    FILTER,
    /** An override for {@code Map} ignores the key "secret". */
    IGNORE_IN_ALL_MAPS,
    SKIP_NULL_CONTENTS,
    UNKNOWN_ENUMS_AS_NULL,
    ALLOW_UNRESOLVED_IDS,
    /** A problem handler answers with {@link #split}. */
    SPLIT_STRINGS,
    XML,
    XML_WITH_SINGLE_VALUES,
    WITHOUT_MODULE
  }

  /** Turns "a,b" into a list of that type, and "none" into null. */
  static Object split(String text, Class<?> type) {
    List<Resource> parts =
        Stream.of(text.split(",")).filter(name -> !name.equals("none")).map(Resource::new).toList();
    return parts.isEmpty() ? null : type.isInstance(parts) ? parts : new OwningArrayList<>(parts);
  }

  String write(Object value) throws IOException;

  String write(Object value, Type type) throws IOException;

  @SuppressWarnings("TypeParameterUnusedInFormals") // As in Jackson: the type says what T is.
  <T> T read(String json, Type type) throws IOException;

  void readInto(Object target, String json, Type type) throws IOException;

  /**
   * Returns a class with the properties {@code x} and {@code y}, whose deserializer counts tokens.
   */
  Class<?> streamed();

  /** Returns a bean with one type parameter, whose {@code value} has serializers for contents. */
  Class<?> customContents();

  /** Returns the class of Jackson's own exceptions. */
  Class<? extends Exception> failure();
}
