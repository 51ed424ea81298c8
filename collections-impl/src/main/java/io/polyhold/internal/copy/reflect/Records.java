package io.polyhold.internal.copy.reflect;

import static java.lang.invoke.MethodHandles.filterArguments;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodHandles.lookup;
import static java.lang.invoke.MethodHandles.permuteArguments;
import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNullElse;

import io.polyhold.internal.bytecode.RecordConstructors;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.element.ClassCache;
import io.polyhold.internal.element.Library;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds a record through its canonical constructor. The parts are the components of reference
 * types.
 */
public final class Records extends Structure {
  private static final ClassCache<Optional<Records>> BY_CLASS =
      new ClassCache<>(type -> find(type, List.of()));

  public static final Structure ANY = Structure.byClass(type -> BY_CLASS.get(type).orElseThrow());

  private static final MethodType CONSTRUCT =
      methodType(Object.class, Object.class, Object[].class);
  private static final MethodType COMPARE =
      methodType(boolean.class, Object.class, Object.class, Object[].class, CopyContext.class);

  /** The reader of an omitted component returns zero or null. */
  private record Component(Field field, MethodHandle reader, boolean isPart, boolean isOmitted) {}

  private final Component[] components;
  private final Component[] parts;

  // Each step is one handle, since every call of a handle that is no constant is slow.

  /** {@code original -> parts} */
  private final MethodHandle readParts;

  /** {@code (original, copiesOfParts) -> copy} */
  private final MethodHandle construct;

  /** {@code (original, copy, copiesOfParts, context) -> isAltered(...)}, or null if never. */
  private final @Nullable MethodHandle compare;

  public static Copier copierFor(Class<?> type) {
    return BY_CLASS.get(type).isPresent()
        ? ANY
        : new Copier.Refusing(Reflection.inaccessible(type));
  }

  static Optional<Records> find(Class<?> type, List<Field> omitted) {
    try {
      return Optional.of(new Records(type, omitted));
    } catch (ReflectiveOperationException inaccessible) {
      return Optional.empty();
    }
  }

  private Records(Class<?> type, List<Field> omitted) throws ReflectiveOperationException {
    RecordComponent[] declared = type.getRecordComponents();
    components = new Component[declared.length];
    for (int i = 0; i < declared.length; i++) {
      Field field = type.getDeclaredField(declared[i].getName());
      Method accessor = declared[i].getAccessor();
      accessor.trySetAccessible();
      // The field comes first, because an overridden accessor may return something else.
      MethodHandle reader =
          field.trySetAccessible() ? lookup().unreflectGetter(field) : lookup().unreflect(accessor);
      boolean isOmitted = omitted.contains(field);
      reader = (isOmitted ? MethodHandles.empty(reader.type()) : reader).asType(Reflection.UNARY);
      components[i] =
          new Component(field, reader, !isOmitted && !field.getType().isPrimitive(), isOmitted);
    }
    parts = Stream.of(components).filter(Component::isPart).toArray(Component[]::new);
    readParts = readerOf(parts);
    Constructor<?> canonical =
        type.getDeclaredConstructor(
            Stream.of(declared).map(RecordComponent::getType).toArray(Class<?>[]::new));
    construct = withArguments(handleOf(canonical));
    if (Library.ASM.isAvailable()
        && Stream.of(components).allMatch(each -> each.field.trySetAccessible())
        && RecordConstructors.onlyStores(canonical)) {
      compare = null;
    } else {
      MethodHandle readAll = readerOf(components);
      compare = filterArguments(lookup().bind(this, "isAltered", COMPARE), 0, readAll, readAll);
    }
  }

  private static MethodHandle readerOf(Component[] some) {
    MethodHandle[] readers = Stream.of(some).map(Component::reader).toArray(MethodHandle[]::new);
    MethodHandle array =
        MethodHandles.identity(Object.class).asCollector(Object[].class, some.length);
    return permuteArguments(
        filterArguments(array, 0, readers), Reflection.UNARY, new int[some.length]);
  }

  private static MethodHandle handleOf(Constructor<?> canonical)
      throws ReflectiveOperationException {
    if (!canonical.trySetAccessible()) {
      throw new IllegalAccessException(canonical.toString());
    }
    try {
      return lookup().unreflectConstructor(canonical).asFixedArity();
    } catch (IllegalArgumentException tooWideForAHandle) {
      return lookup()
          .bind(canonical, "newInstance", methodType(Object.class, Object[].class))
          .asCollector(Object[].class, canonical.getParameterCount());
    }
  }

  /** Makes a constructor take each part from the copies, and all else from the original. */
  private MethodHandle withArguments(MethodHandle constructor) {
    MethodHandle[] arguments = new MethodHandle[components.length];
    int[] sources = new int[components.length];
    MethodHandle copyAt = MethodHandles.arrayElementGetter(Object[].class);
    for (int i = 0, part = 0; i < components.length; i++) {
      sources[i] = components[i].isPart ? 1 : 0;
      arguments[i] =
          components[i].isPart ? insertArguments(copyAt, 1, part++) : components[i].reader;
    }
    MethodHandle generic = constructor.asType(constructor.type().generic());
    return permuteArguments(filterArguments(generic, 0, arguments), CONSTRUCT, sources);
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    return cast(Reflection.call(readParts, original));
  }

  @Override
  public String nameOf(Object original, int part) {
    return original.getClass().getSimpleName() + "." + parts[part].field.getName();
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    Object copy = construct(original, copies);
    try {
      if (compare == null || !(boolean) compare.invokeExact(original, copy, copies, context)) {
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

  /** Takes the components of the original and of the copy, each in an array. */
  @com.google.errorprone.annotations.Keep
  private boolean isAltered(
      Object ofOriginal, Object ofCopy, @Nullable Object[] copies, CopyContext context) {
    @Nullable Object[] old = (Object[]) ofOriginal;
    @Nullable Object[] stored = (Object[]) ofCopy;
    for (int i = 0, part = 0; i < components.length; i++) {
      if (components[i].isPart
          ? ConstructorCheck.isAltered(old[i], stored[i], copies[part++], context)
          : !Objects.equals(old[i], stored[i])) {
        return true;
      }
    }
    return false;
  }

  private Object construct(Object original, @Nullable Object[] copies) {
    try {
      return construct.invokeExact(original, copies);
    } catch (Throwable failure) {
      Throwable cause = failure instanceof InvocationTargetException ? failure.getCause() : null;
      throw explain(
          original, copies, Reflection.unchecked(original, requireNonNullElse(cause, failure)));
    }
  }

  private RuntimeException explain(
      Object original, @Nullable Object[] copies, RuntimeException thrown) {
    for (int i = 0; i < parts.length; i++) {
      if (copies[i] != null && !parts[i].field.getType().isInstance(copies[i])) {
        return Refusal.doesNotFit(original.getClass(), thrown);
      }
    }
    List<String> omitted =
        Stream.of(components)
            .filter(Component::isOmitted)
            .map(each -> each.field.getName())
            .toList();
    return omitted.isEmpty()
        ? thrown
        : new Refusal(
            original.getClass(),
            "it cannot be made without its omitted %s; keep that from omitFields(...), or let the constructor accept zero or null"
                .formatted(omitted),
            thrown);
  }
}
