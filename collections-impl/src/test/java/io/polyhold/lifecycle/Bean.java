package io.polyhold.lifecycle;

/** A plain object with no copy code, equal only to itself. */
class Bean {
  int number;
  Object first;
  Object second;

  Bean(int number, Object first) {
    this.number = number;
    this.first = first;
  }

  static <T> T deepCopy(T root) {
    return Copies.of(root, TypeHandlers.deep());
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  <T> T first() {
    return (T) first;
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  <T> T second() {
    return (T) second;
  }

  Bean and(Object value) {
    second = value;
    return this;
  }
}
