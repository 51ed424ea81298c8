package io.polyhold.internal.copy;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;

/**
 * Rebuilds a record through its canonical constructor. One method handle per class reads the
 * components, passes references through a part copier, and constructs, with no boxing.
 */
final class Records {
  /** {@code (Object original, BiFunction<String, Object, Object> parts) -> Object copy} */
  private static final MethodType REBUILD =
      methodType(Object.class, Object.class, BiFunction.class);

  /** {@code (Object original, Object copy, BiPredicate<Object, Object> parts) -> boolean} */
  private static final MethodType COMPARE =
      methodType(boolean.class, Object.class, Object.class, BiPredicate.class);

  private static final ClassValue<Optional<MethodHandle>> REBUILDERS =
      Reflection.cache(type -> Optional.of(checked(rebuilder(type), comparer(type))));

  static final Copier COPIER = Records::copy;

  private Records() {}

  static Copier copierFor(Class<?> type) {
    return REBUILDERS.get(type).isPresent()
        ? COPIER
        : new Copier.Refusing(Reflection.inaccessible(type));
  }

  private static Object copy(Object original, PartCopier parts) {
    Class<?> type = original.getClass();
    try {
      Object copy =
          REBUILDERS
              .get(type)
              .orElseThrow()
              .invokeExact(original, (BiFunction<?, ?, ?>) parts, (BiPredicate<?, ?>) parts);
      if (copy != null) {
        return copy;
      }
    } catch (Throwable failure) {
      throw Reflection.unchecked(original, failure);
    }
    throw new Refusal(
        type,
        """
        its canonical constructor changes the values that it is given, so the copy would \
        differ; implement Clonable, or use share(...) if it is immutable""");
  }

  /**
   * Makes a rebuilder take the comparer's predicate too, and return null if the comparison fails.
   */
  private static MethodHandle checked(MethodHandle rebuilder, MethodHandle comparer) {
    // These take (copy, original, parts, predicate).
    MethodHandle pass =
        MethodHandles.dropArguments(
            MethodHandles.identity(Object.class),
            1,
            Object.class,
            BiFunction.class,
            BiPredicate.class);
    MethodHandle test =
        MethodHandles.permuteArguments(
            comparer, pass.type().changeReturnType(boolean.class), 1, 0, 3);
    return MethodHandles.foldArguments(
        MethodHandles.guardWithTest(test, pass, MethodHandles.empty(pass.type())), rebuilder);
  }

  private static MethodHandle rebuilder(Class<?> type) throws ReflectiveOperationException {
    RecordComponent[] components = type.getRecordComponents();
    Constructor<?> canonical =
        type.getDeclaredConstructor(
            Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
    if (!canonical.trySetAccessible()) {
      throw new IllegalAccessException(canonical.toString());
    }
    MethodHandle constructor =
        MethodHandles.lookup().unreflectConstructor(canonical).asFixedArity();
    // Takes (components..., original, parts). Each fold computes the last remaining component.
    MethodHandle rebuild =
        MethodHandles.dropArguments(
            constructor.asType(constructor.type().changeReturnType(Object.class)),
            components.length,
            REBUILD.parameterList());
    for (int i = 0; i < components.length; i++) {
      int last = components.length - 1 - i;
      rebuild = MethodHandles.foldArguments(rebuild, last, componentCopier(components[last]));
    }
    return rebuild;
  }

  /** {@code (Object original, BiFunction parts) -> component} */
  private static MethodHandle componentCopier(RecordComponent component)
      throws ReflectiveOperationException {
    Class<?> type = component.getType();
    if (type.isPrimitive()) {
      return MethodHandles.dropArguments(reader(component, type), 1, BiFunction.class);
    }
    String name = component.getDeclaringRecord().getSimpleName() + "." + component.getName();
    MethodHandle apply =
        MethodHandles.publicLookup()
            .findVirtual(BiFunction.class, "apply", MethodType.genericMethodType(2));
    MethodHandle copyPart =
        MethodHandles.filterArguments(
            MethodHandles.insertArguments(apply, 1, name), 1, reader(component, Object.class));
    return MethodHandles.permuteArguments(copyPart, REBUILD, 1, 0)
        .asType(REBUILD.changeReturnType(type));
  }

  /** Compares the primitive components itself, and has the predicate compare the others. */
  private static MethodHandle comparer(Class<?> type) throws ReflectiveOperationException {
    MethodHandles.Lookup jdk = MethodHandles.publicLookup();
    MethodType binary = methodType(boolean.class, Object.class, Object.class);
    MethodHandle equals =
        MethodHandles.dropArguments(
            jdk.findStatic(Objects.class, "equals", binary), 2, BiPredicate.class);
    MethodHandle test =
        MethodHandles.permuteArguments(
            jdk.findVirtual(BiPredicate.class, "test", binary), COMPARE, 2, 0, 1);
    MethodHandle all = answer(true);
    for (RecordComponent component : type.getRecordComponents()) {
      MethodHandle read = reader(component, Object.class);
      MethodHandle same =
          MethodHandles.filterArguments(
              component.getType().isPrimitive() ? equals : test, 0, read, read);
      all = MethodHandles.guardWithTest(same, all, answer(false));
    }
    return all;
  }

  private static MethodHandle answer(boolean value) {
    return MethodHandles.dropArguments(
        MethodHandles.constant(boolean.class, value), 0, COMPARE.parameterList());
  }

  /** Prefers the field, because an overridden accessor may return something else. */
  private static MethodHandle reader(RecordComponent component, Class<?> as)
      throws ReflectiveOperationException {
    MethodType shape = methodType(as, Object.class);
    Field field = component.getDeclaringRecord().getDeclaredField(component.getName());
    if (field.trySetAccessible()) {
      return MethodHandles.lookup().unreflectGetter(field).asType(shape);
    }
    Method accessor = component.getAccessor();
    if (!accessor.trySetAccessible()) {
      throw new IllegalAccessException(accessor.toString());
    }
    return MethodHandles.lookup().unreflect(accessor).asType(shape);
  }
}
