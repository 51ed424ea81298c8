package io.polyhold.lifecycle.internal;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds a record through its canonical constructor. One method handle per class reads the
 * components, passes references through a part copier, and constructs, with no boxing.
 */
final class Records {
  /** {@code (Object original, BiFunction<String, Object, Object> parts) -> Object copy} */
  private static final MethodType REBUILD =
      methodType(Object.class, Object.class, BiFunction.class);

  /** {@code (Object original, Object copy) -> boolean} */
  private static final MethodType COMPARE = methodType(boolean.class, Object.class, Object.class);

  private static final ClassValue<Optional<MethodHandle>> REBUILDERS =
      Reflection.cache(type -> Optional.of(checked(rebuilder(type), comparer(type))));

  static final Copier COPIER = Records::copy;

  private Records() {}

  static Copier copierFor(Class<?> type) {
    return REBUILDERS.get(type).isPresent()
        ? COPIER
        : new Copier.Refusing(Reflection.inaccessible(type));
  }

  private static Object copy(Object original, Graph graph) {
    Class<?> type = original.getClass();
    try {
      Object copy =
          REBUILDERS.get(type).orElseThrow().invokeExact(original, (BiFunction<?, ?, ?>) graph);
      if (copy != null) {
        return copy;
      }
    } catch (Throwable failure) {
      throw Reflection.unchecked(original, failure);
    }
    throw new Refusal(
        type,
        "its canonical constructor changes the values that it is given, so the copy would differ;"
            + " implement Clonable, or use share(...) if it is immutable");
  }

  /** Makes a rebuilder return null for a copy that fails the comparison. */
  private static MethodHandle checked(MethodHandle rebuilder, MethodHandle comparer) {
    // These take (copy, original).
    MethodHandle pass =
        MethodHandles.dropArguments(MethodHandles.identity(Object.class), 1, Object.class);
    MethodHandle judge =
        MethodHandles.guardWithTest(comparer, pass, MethodHandles.empty(pass.type()));
    return MethodHandles.foldArguments(
        MethodHandles.dropArguments(judge, 2, BiFunction.class), rebuilder);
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

  /** Compares what a faithful constructor leaves alone. */
  private static MethodHandle comparer(Class<?> type) throws ReflectiveOperationException {
    MethodHandle equals = MethodHandles.publicLookup().findStatic(Objects.class, "equals", COMPARE);
    MethodHandle all = answer(true);
    for (RecordComponent component : type.getRecordComponents()) {
      MethodHandle read = invariantOf(component);
      if (read != null) {
        MethodHandle same = MethodHandles.filterArguments(equals, 0, read, read);
        all = MethodHandles.guardWithTest(same, all, answer(false));
      }
    }
    return all;
  }

  /**
   * Returns a reader of a plain value, or of the size of a collection, or null for anything else.
   */
  private static @Nullable MethodHandle invariantOf(RecordComponent component)
      throws ReflectiveOperationException {
    Class<?> type = component.getType();
    MethodHandle read = reader(component, Object.class);
    if (!Collection.class.isAssignableFrom(type) && !Map.class.isAssignableFrom(type)) {
      return JdkValues.isImmutable(type) ? read : null;
    }
    // The declared type where possible: on Java 17, casts to alternating interfaces are slow.
    Class<?> general = Collection.class.isAssignableFrom(type) ? Collection.class : Map.class;
    Class<?> sized =
        type.isInterface() && type.getPackageName().equals("java.util") ? type : general;
    MethodHandles.Lookup jdk = MethodHandles.publicLookup();
    MethodHandle sizeOrNull =
        MethodHandles.guardWithTest(
            jdk.findStatic(Objects.class, "nonNull", methodType(boolean.class, Object.class)),
            jdk.findVirtual(sized, "size", methodType(int.class)).asType(Reflection.UNARY),
            MethodHandles.identity(Object.class));
    return MethodHandles.filterReturnValue(read, sizeOrNull);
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
