package io.polyhold.internal.copy.reflect;

import static java.lang.invoke.MethodType.methodType;

import io.polyhold.internal.copy.rule.CopyContext;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;

/** Builds the one handle that tells whether a record's constructor has altered any component. */
final class RecordComparison {
  /** {@code (Object original, Object copy, Object[] parts, CopyContext context) -> boolean} */
  private static final MethodType COMPARE =
      methodType(boolean.class, Object.class, Object.class, Object[].class, CopyContext.class);

  private final List<MethodHandle> tests = new ArrayList<>();

  void addPrimitive(MethodHandle reader) throws ReflectiveOperationException {
    Class<?> type = reader.type().returnType();
    Class<?> wide = type == float.class || type == double.class ? double.class : long.class;
    MethodHandle widened =
        MethodHandles.explicitCastArguments(reader, methodType(wide, Object.class));
    MethodHandle compare =
        MethodHandles.publicLookup()
            .findStatic(
                methodType(wide).wrap().returnType(), "compare", methodType(int.class, wide, wide));
    // Casting an int to boolean keeps its lowest bit, so -1 and 1 give true, and 0 gives false.
    MethodHandle differs =
        MethodHandles.explicitCastArguments(
            MethodHandles.filterArguments(compare, 0, widened, widened),
            COMPARE.dropParameterTypes(2, 4));
    tests.add(0, MethodHandles.dropArguments(differs, 2, Object[].class, CopyContext.class));
  }

  /**
   * Adds the test of a component that is a reference.
   *
   * @param reader reads the component from a record
   * @param given picks, from the array of copied parts, the value that the constructor was given
   */
  void addPart(MethodHandle reader, MethodHandle given) throws ReflectiveOperationException {
    MethodHandle check =
        MethodHandles.lookup()
            .findStatic(
                ConstructorCheck.class, "isAltered", COMPARE.changeParameterType(2, Object.class));
    tests.add(MethodHandles.filterArguments(check, 0, reader, reader, given));
  }

  /** Returns a handle of the type {@link #COMPARE}. */
  MethodHandle build() {
    return anyOf(tests);
  }

  /**
   * Combines the tests with a logical or. They are nested as a balanced tree, since each level of
   * nesting uses stack space.
   */
  private static MethodHandle anyOf(List<MethodHandle> tests) {
    if (tests.size() < 2) {
      return tests.isEmpty() ? alwaysReturning(false) : tests.get(0);
    }
    int half = tests.size() / 2;
    return MethodHandles.guardWithTest(
        anyOf(tests.subList(0, half)),
        alwaysReturning(true),
        anyOf(tests.subList(half, tests.size())));
  }

  private static MethodHandle alwaysReturning(boolean value) {
    return MethodHandles.dropArguments(
        MethodHandles.constant(boolean.class, value), 0, COMPARE.parameterList());
  }
}
