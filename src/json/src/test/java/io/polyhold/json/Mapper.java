package io.polyhold.json;

import java.io.IOException;
import java.lang.reflect.Type;

/** What the contracts need of either Jackson. */
public interface Mapper {
  /** How a mapper differs from the default, apart from having discovered its modules. */
  enum Setup {
    DEFAULT,
    TYPE_IDS_AS_WRAPPERS,
    TYPE_IDS_AS_PROPERTIES,
    STRICT_DUPLICATES
  }

  String write(Object value) throws IOException;

  String write(Object value, Type type) throws IOException;

  @SuppressWarnings("TypeParameterUnusedInFormals") // As in Jackson: the type says what T is.
  <T> T read(String json, Type type) throws IOException;

  void readInto(Object target, String json, Type type) throws IOException;

  /** Returns the class of Jackson's own exceptions. */
  Class<? extends Exception> failure();
}
