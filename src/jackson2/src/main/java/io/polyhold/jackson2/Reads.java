package io.polyhold.jackson2;

import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import io.polyhold.json.ReadScope;
import java.io.IOException;

/** Runs the reading of a container in the {@link ReadScope} of its document. */
final class Reads {
  private Reads() {}

  static <T> T guarded(DeserializationContext context, ReadScope.Read<T, IOException> read)
      throws IOException {
    try {
      return scope(context).run(read);
    } catch (RuntimeException failure) {
      if (!context.isEnabled(DeserializationFeature.WRAP_EXCEPTIONS)) {
        throw failure;
      }
      throw JsonMappingException.from(context, failure.getMessage(), failure);
    }
  }

  private static ReadScope scope(DeserializationContext context) {
    if (context.getAttribute(ReadScope.class) instanceof ReadScope current) {
      return current;
    }
    ReadScope scope = new ReadScope();
    context.setAttribute(ReadScope.class, scope);
    return scope;
  }
}
