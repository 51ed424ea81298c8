package io.polyhold.jackson3;

import io.polyhold.json.Bound;
import java.util.function.Predicate;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;

/** Reads the object that holds a bound beside the elements, in either order. */
final class BoundedForm {
  private BoundedForm() {}

  /** Reads the elements at the parser's position. */
  @FunctionalInterface
  interface Elements {
    void read();
  }

  /**
   * Reads through an object that may also be a single element. It is this form only if it has
   * nothing but the elements and one admitted bound.
   */
  static boolean matches(JsonParser object, Predicate<String> admitsBound) {
    int bounds = 0;
    int elements = 0;
    for (String name = object.nextName(); name != null; name = object.nextName()) {
      JsonToken value = object.nextToken();
      if (name.equals(Bound.ELEMENTS)) {
        elements++;
      } else if (admitsBound.test(name) && value == JsonToken.VALUE_NUMBER_INT) {
        bounds++;
      } else {
        return false;
      }
      object.skipChildren();
    }
    return bounds == 1 && elements == 1;
  }

  /** Steps into an object. If it turns out to be another one, Jackson reads on from there. */
  static boolean starts(JsonParser in) {
    if (in.hasToken(JsonToken.START_OBJECT)) {
      in.nextToken();
    }
    return in.hasToken(JsonToken.PROPERTY_NAME)
        && (Bound.isName(in.currentName()) || in.currentName().equals(Bound.ELEMENTS));
  }

  static Bound read(
      JsonParser in, DeserializationContext context, Class<?> type, Elements elements) {
    Bound bound = null;
    for (String name = in.currentName(); name != null; name = in.nextName()) {
      in.nextToken();
      if (name.equals(Bound.ELEMENTS)) {
        elements.read();
      } else if (Bound.isName(name) && bound == null && in.isExpectedNumberIntToken()) {
        bound = new Bound(name, in.getIntValue());
      } else {
        return context.reportInputMismatch(type, "Unexpected \"%s\": %s", name, Bound.FORM);
      }
    }
    return bound != null ? bound : context.reportInputMismatch(type, "No bound: %s", Bound.FORM);
  }
}
