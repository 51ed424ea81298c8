package io.polyhold.jackson3;

import io.polyhold.json.ReadScope;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;

/** Runs the reading of a container in the {@link ReadScope} of its document. */
final class Reads {
  private Reads() {}

  static <T> T guarded(DeserializationContext context, ReadScope.Read<T, JacksonException> read) {
    try {
      return scope(context).run(read);
    } catch (RuntimeException failure) {
      if (failure instanceof JacksonException
          || !context.isEnabled(DeserializationFeature.WRAP_EXCEPTIONS)) {
        throw failure;
      }
      throw DatabindException.from(context, failure.getMessage(), failure);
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
