package io.polyhold.internal.copy.rule;

import static java.lang.invoke.MethodType.methodType;

import io.polyhold.internal.element.ClassCache;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds a record through its canonical constructor. Its parts are the components that are not
 * primitive, and the others go from one record to the next without boxing.
 */
public final class Records extends Structure {
  private static final MethodType READ = methodType(Object[].class, Object.class);

  /** {@code (Object original, Object[] parts) -> Object copy} */
  private static final MethodType REBUILD = methodType(Object.class, Object.class, Object[].class);

  /** {@code (Object original, Object copy, Object[] parts, CopyContext context) -> boolean} */
  private static final MethodType COMPARE =
      methodType(boolean.class, Object.class, Object.class, Object[].class, CopyContext.class);

  /** A method handle has 254 slots for arguments, and {@link #REBUILD} takes two of them. */
  private static final int MAX_SLOTS = 252;

  private static final ClassCache<Optional<Records>> BY_CLASS = new ClassCache<>(Records::find);

  public static final Structure ANY = new ByClass(type -> BY_CLASS.get(type).orElseThrow());

  private final List<String> names = new ArrayList<>();
  private final MethodHandle read;
  private final MethodHandle rebuild;
  private final MethodHandle differ;

  static Copier copierFor(Class<?> type) {
    if (slotsOf(type) > MAX_SLOTS) {
      return new Copier.Refusing(
          "it has too many components; implement Clonable, or register a copier");
    }
    return BY_CLASS.get(type).isPresent()
        ? ANY
        : new Copier.Refusing(Reflection.inaccessible(type));
  }

  private static int slotsOf(Class<?> type) {
    return Arrays.stream(type.getRecordComponents())
        .map(RecordComponent::getType)
        .mapToInt(each -> each == long.class || each == double.class ? 2 : 1)
        .sum();
  }

  private static Optional<Records> find(Class<?> type) {
    try {
      return Optional.of(new Records(type));
    } catch (ReflectiveOperationException inaccessible) {
      return Optional.empty();
    }
  }

  private Records(Class<?> type) throws ReflectiveOperationException {
    List<MethodHandle> readers = new ArrayList<>();
    List<MethodHandle> arguments = new ArrayList<>();
    List<MethodHandle> tests = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      MethodHandle reader = reader(component);
      if (component.getType().isPrimitive()) {
        arguments.add(MethodHandles.dropArguments(reader, 1, Object[].class));
        tests.add(0, differs(reader));
      } else {
        MethodHandle part =
            MethodHandles.insertArguments(
                MethodHandles.arrayElementGetter(Object[].class), 1, readers.size());
        arguments.add(
            MethodHandles.dropArguments(part, 0, Object.class)
                .asType(REBUILD.changeReturnType(component.getType())));
        readers.add(reader.asType(Reflection.UNARY));
        tests.add(isAltered(reader.asType(Reflection.UNARY), part));
        names.add(type.getSimpleName() + "." + component.getName());
      }
    }
    read =
        fed(
            MethodHandles.identity(Object[].class).asCollector(Object[].class, readers.size()),
            readers,
            READ);
    rebuild = fed(constructorOf(type), arguments, REBUILD);
    differ = anyOf(tests);
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    try {
      return (Object[]) read.invokeExact(original);
    } catch (Throwable failure) {
      throw Reflection.unchecked(original, failure);
    }
  }

  @Override
  public String nameOf(Object original, int part) {
    return names.get(part);
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    try {
      Object copy = rebuild.invokeExact(original, copies);
      if (!(boolean) differ.invokeExact(original, copy, copies, context)) {
        return copy;
      }
    } catch (Throwable failure) {
      throw Reflection.unchecked(original, failure);
    }
    throw new Refusal(
        original.getClass(),
        """
        its canonical constructor changes the values that it is given, so the copy would \
        differ; implement Clonable, or use share(...) if it is immutable""");
  }

  /** Returns a handle that calls a target with what each source makes of its own arguments. */
  private static MethodHandle fed(
      MethodHandle target, List<MethodHandle> sources, MethodType shape) {
    MethodHandle fed = MethodHandles.dropArguments(target, sources.size(), shape.parameterList());
    for (int last = sources.size() - 1; last >= 0; last--) {
      fed = MethodHandles.foldArguments(fed, last, sources.get(last));
    }
    return fed.asType(shape);
  }

  private static MethodHandle constructorOf(Class<?> type) throws ReflectiveOperationException {
    Constructor<?> canonical =
        type.getDeclaredConstructor(
            Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new));
    if (!canonical.trySetAccessible()) {
      throw new IllegalAccessException(canonical.toString());
    }
    return MethodHandles.lookup().unreflectConstructor(canonical).asFixedArity();
  }

  /** Compares one primitive component of two records. */
  private static MethodHandle differs(MethodHandle reader) throws ReflectiveOperationException {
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
    return MethodHandles.dropArguments(differs, 2, Object[].class, CopyContext.class);
  }

  /** Compares a part of two records, given a handle that picks what the constructor was given. */
  private static MethodHandle isAltered(MethodHandle reader, MethodHandle given)
      throws ReflectiveOperationException {
    MethodHandle check =
        MethodHandles.lookup()
            .findStatic(
                ConstructorCheck.class, "isAltered", COMPARE.changeParameterType(2, Object.class));
    return MethodHandles.filterArguments(check, 0, reader, reader, given);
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

  /** Prefers the field, because an overridden accessor may return something else. */
  private static MethodHandle reader(RecordComponent component)
      throws ReflectiveOperationException {
    MethodType shape = methodType(component.getType(), Object.class);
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
