package io.polyhold.internal.copy.reflect;

import static java.lang.invoke.MethodType.methodType;

import io.polyhold.internal.copy.rule.ByClass;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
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
 * Rebuilds a record through its canonical constructor. The parts are the components of reference
 * types. Primitive components pass from the original to the constructor without boxing.
 */
public final class Records extends Structure {
  private static final MethodType READ = methodType(Object[].class, Object.class);

  /** {@code (Object original, Object[] parts) -> Object copy} */
  private static final MethodType REBUILD = methodType(Object.class, Object.class, Object[].class);

  /** A method handle has 254 slots for arguments, and {@link #REBUILD} takes two of them. */
  private static final int MAX_SLOTS = 252;

  private static final ClassCache<Optional<Records>> BY_CLASS =
      new ClassCache<>(type -> find(type, List.of()));

  public static final Structure ANY = new ByClass(type -> BY_CLASS.get(type).orElseThrow());

  private final List<String> partNames = new ArrayList<>();
  private final List<String> omitted;
  private final MethodHandle readParts;
  private final MethodHandle rebuild;
  private final MethodHandle anyComponentAltered;

  public static Copier copierFor(Class<?> type) {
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

  static Optional<Records> find(Class<?> type, List<Field> omitted) {
    try {
      return Optional.of(new Records(type, omitted));
    } catch (ReflectiveOperationException inaccessible) {
      return Optional.empty();
    }
  }

  private Records(Class<?> type, List<Field> omittedFields) throws ReflectiveOperationException {
    omitted = omittedFields.stream().map(Field::getName).toList();
    List<MethodHandle> readers = new ArrayList<>();
    List<MethodHandle> arguments = new ArrayList<>();
    RecordComparison comparison = new RecordComparison();
    for (RecordComponent component : type.getRecordComponents()) {
      MethodHandle reader = reader(component);
      if (omitted.contains(component.getName())) {
        arguments.add(MethodHandles.empty(REBUILD.changeReturnType(component.getType())));
      } else if (component.getType().isPrimitive()) {
        arguments.add(MethodHandles.dropArguments(reader, 1, Object[].class));
        comparison.addPrimitive(reader);
      } else {
        MethodHandle part =
            MethodHandles.insertArguments(
                MethodHandles.arrayElementGetter(Object[].class), 1, readers.size());
        arguments.add(
            MethodHandles.dropArguments(part, 0, Object.class)
                .asType(REBUILD.changeReturnType(component.getType())));
        readers.add(reader.asType(Reflection.UNARY));
        comparison.addPart(reader.asType(Reflection.UNARY), part);
        partNames.add(type.getSimpleName() + "." + component.getName());
      }
    }
    readParts =
        withArgumentsFrom(
            MethodHandles.identity(Object[].class).asCollector(Object[].class, readers.size()),
            readers,
            READ);
    rebuild = withArgumentsFrom(constructorOf(type), arguments, REBUILD);
    anyComponentAltered = comparison.build();
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    try {
      return (Object[]) readParts.invokeExact(original);
    } catch (Throwable failure) {
      throw Reflection.unchecked(original, failure);
    }
  }

  @Override
  public String nameOf(Object original, int part) {
    return partNames.get(part);
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    try {
      Object copy = rebuild.invokeExact(original, copies);
      if (!(boolean) anyComponentAltered.invokeExact(original, copy, copies, context)) {
        return copy;
      }
    } catch (Throwable failure) {
      if (!omitted.isEmpty()
          && failure instanceof RuntimeException
          && !(failure instanceof Refusal)) {
        throw new Refusal(
            original.getClass(),
            "it cannot be made without its omitted "
                + omitted
                + "; keep that from omitFields(...), or let the constructor accept zero or null",
            failure);
      }
      throw Reflection.unchecked(original, failure);
    }
    throw new Refusal(
        original.getClass(),
        """
        its canonical constructor changes the values that it is given, so the copy would \
        differ; implement Clonable, or use share(...) if it is immutable""");
  }

  /**
   * Returns a handle of type {@code shape} that passes its arguments to each source, and calls the
   * target with the results: {@code args -> target(source0(args), source1(args), ...)}.
   */
  private static MethodHandle withArgumentsFrom(
      MethodHandle target, List<MethodHandle> sources, MethodType shape) {
    MethodHandle combined =
        MethodHandles.dropArguments(target, sources.size(), shape.parameterList());
    for (int last = sources.size() - 1; last >= 0; last--) {
      combined = MethodHandles.foldArguments(combined, last, sources.get(last));
    }
    return combined.asType(shape);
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
