package io.polyhold.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * An everyday object, with a way to read all of it and a way to change it.
 *
 * @param change null for an immutable object
 */
record Specimen<T>(String name, Callable<T> make, Reader<T> read, Changer<T> change) {
  interface Reader<T> {
    Object read(T value) throws Exception;
  }

  interface Changer<T> {
    void change(T value) throws Exception;
  }

  static <T> Specimen<T> specimen(
      String name, Callable<T> make, Reader<T> read, Changer<T> change) {
    return new Specimen<>(name, make, read, change);
  }

  static <T> Specimen<T> specimen(String name, Callable<T> make, Changer<T> change) {
    return specimen(name, make, Object::toString, change);
  }

  static <T> T with(T value, Changer<T> change) throws Exception {
    change.change(value);
    return value;
  }

  /** Reading fills many libraries' caches, so the object is copied both before and after that. */
  Stream<DynamicTest> tests() {
    return Stream.of(
        dynamicTest(name + ", fresh", () -> check(false)),
        dynamicTest(name + ", after reading", () -> check(true)));
  }

  private void check(boolean readFirst) throws Exception {
    T original = make.call();
    var unused = readFirst ? describe(original) : null;

    T copy = Bean.deepCopy(new Bean(0, original)).first();

    String before = describe(original);
    assertThat(describe(copy)).isEqualTo(before);
    if (change != null) {
      change.change(copy);
      assertThat(describe(original))
          .as("the original, once its copy has changed")
          .isEqualTo(before);
      change.change(original);
      assertThat(describe(copy)).isEqualTo(describe(original)).isNotEqualTo(before);
    }
  }

  private String describe(T value) throws Exception {
    return String.valueOf(read.read(value));
  }
}
