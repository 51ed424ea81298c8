package io.polyhold.json;

import io.polyhold.api.Owned;
import io.polyhold.handle.Shared;

/** What JSON cannot carry, each with its cause and the way out. */
public final class Refusals {
  private Refusals() {}

  /** Returns whether a type is a handle, which is neither written nor read. */
  public static boolean isHandle(Class<?> type) {
    return Owned.class.isAssignableFrom(type)
        || type.getPackageName().equals(Shared.class.getPackageName());
  }

  /** Returns the message that refuses a handle. */
  public static String handle(Class<?> type) {
    return """
        Cannot write or read the handle %s, since JSON cannot say who owns its value: \
        mark it @JsonIgnore, and give the value a getter and a setter of its own\
        """
        .formatted(type.getName());
  }

  static IllegalArgumentException setting(String setting, Class<?> type) {
    return new IllegalArgumentException(
        """
        Cannot write the %s of %s: \
        mark the property @JsonMerge and initialize it with such a container \
        (under default typing, declare it by its class), \
        or, if only the elements matter, write it as a java.util type \
        or mark it @JsonProperty(access = READ_ONLY)\
        """
            .formatted(setting, type.getName()));
  }

  static IllegalArgumentException hiddenCapacity(Class<?> type) {
    return new IllegalArgumentException(
        """
        Cannot write the capacity of %s where any map is expected: \
        declare a property of that class, or mark the property @JsonMerge\
        """
            .formatted(type.getName()));
  }

  static IllegalArgumentException boundInXml(Bound bound, Class<?> type) {
    return new IllegalArgumentException(
        """
        Cannot write the "%s" of %s in XML, where it would be read as an element: \
        mark the property @JsonMerge and initialize it with such a container, \
        or, if only the elements matter, write it as a java.util type\
        """
            .formatted(bound.name(), type.getName()));
  }

  static IllegalArgumentException unresolvedSlot() {
    return new IllegalArgumentException(
        """
        Cannot keep a slot of an OwningArray for an object id that may never be resolved: \
        enable FAIL_ON_UNRESOLVED_OBJECT_IDS, or declare an OwningList\
        """);
  }

  static IllegalArgumentException view(Class<?> type) {
    return new IllegalArgumentException(
        """
        Cannot read the view %s, since nobody could close it: \
        declare a container, such as OwningList or OwningMap\
        """
            .formatted(type.getName()));
  }

  static IllegalArgumentException unknownClass(Class<?> type) {
    return new IllegalArgumentException(
        """
        Cannot create %s from JSON: \
        create it yourself, and read into it with @JsonMerge or readerForUpdating\
        """
            .formatted(type.getName()));
  }

  static IllegalArgumentException nullElement() {
    return new IllegalArgumentException(
        """
        An owning container does not accept null: \
        declare its elements as Nullable, or skip nulls with @JsonSetter(contentNulls = SKIP)\
        """);
  }

  static IllegalArgumentException missingCapacity(Class<?> type) {
    return new IllegalArgumentException(
        """
        Cannot read %s without its capacity: \
        give {"capacity": n, "elements": ...}, or read into an existing one with @JsonMerge\
        """
            .formatted(type.getName()));
  }

  static IllegalArgumentException unexpectedBound(Bound bound, Class<?> type) {
    return new IllegalArgumentException(
        "Cannot keep \"%s\" in %s: declare the class that was written, or give only the elements"
            .formatted(bound.name(), type.getName()));
  }

  static IllegalArgumentException wrongSize(int size, Bound bound) {
    return new IllegalArgumentException(
        "Cannot read %d elements where \"%s\" is %d: make the two agree"
            .formatted(size, bound.name(), bound.value()));
  }
}
