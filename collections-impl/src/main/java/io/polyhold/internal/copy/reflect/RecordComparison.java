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
    // The cast takes the lowest bit of -1, 0 or 1.
    MethodHandle differs =
        MethodHandles.explicitCastArguments(
            MethodHandles.filterArguments(compare, 0, widened, widened),
            COMPARE.dropParameterTypes(2, 4));
    tests.add(0, MethodHandles.dropArguments(differs, 2, Object[].class, CopyContext.class));
  }

  /** The second handle picks from the parts what the constructor was given. */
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

  /** Nests the tests as a balanced tree, since each level takes stack. */
  private static MethodHandle anyOf(List<MethodHandle> tests) {
    if (tests.size() < 2) {
      return tests.isEmpty() ? answer(false) : tests.get(0);
    }
    int half = tests.size() / 2;
    return MethodHandles.guardWithTest(
        anyOf(tests.subList(0, half)), answer(true), anyOf(tests.subList(half, tests.size())));
  }

  private static MethodHandle answer(boolean value) {
    return MethodHandles.dropArguments(
        MethodHandles.constant(boolean.class, value), 0, COMPARE.parameterList());
  }
}
