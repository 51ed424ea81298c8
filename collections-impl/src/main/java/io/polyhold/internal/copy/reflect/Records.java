package io.polyhold.internal.copy.reflect;

import static java.util.Objects.requireNonNullElse;

import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.element.ClassCache;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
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

  /** The reader of an omitted component returns zero or null. */
  private record Component(String name, MethodHandle reader, boolean isPart, boolean isOmitted) {}

  private final Constructor<?> canonical;
  private final Component[] components;
  private final Component[] parts;
  private final MethodHandle readAll;
  private final MethodHandle readParts;

  public static Copier copierFor(Class<?> type) {
    return BY_CLASS.get(type).isPresent()
        ? ANY
        : new Copier.Refusing(Reflection.inaccessible(type));
  }

  static Optional<Records> find(Class<?> type, List<Field> omitted) {
    try {
      return Optional.of(new Records(type, omitted))
          .filter(found -> found.canonical.trySetAccessible());
    } catch (ReflectiveOperationException inaccessible) {
      return Optional.empty();
    }
  }

  private Records(Class<?> type, List<Field> omitted) throws ReflectiveOperationException {
    RecordComponent[] declared = type.getRecordComponents();
    canonical =
        type.getDeclaredConstructor(
            Stream.of(declared).map(RecordComponent::getType).toArray(Class<?>[]::new));
    components = new Component[declared.length];
    for (int i = 0; i < declared.length; i++) {
      Field field = type.getDeclaredField(declared[i].getName());
      Method accessor = declared[i].getAccessor();
      accessor.trySetAccessible();
      // The field comes first, because an overridden accessor may return something else.
      MethodHandle reader =
          field.trySetAccessible()
              ? MethodHandles.lookup().unreflectGetter(field)
              : MethodHandles.lookup().unreflect(accessor);
      boolean isOmitted = omitted.contains(field);
      reader = (isOmitted ? MethodHandles.empty(reader.type()) : reader).asType(Reflection.UNARY);
      components[i] =
          new Component(
              field.getName(), reader, !isOmitted && !field.getType().isPrimitive(), isOmitted);
    }
    parts = Stream.of(components).filter(Component::isPart).toArray(Component[]::new);
    readAll = readerOf(components);
    readParts = readerOf(parts);
  }

  /** Reads into an array in one call, since each call of a handle that is no constant is slow. */
  private static MethodHandle readerOf(Component[] some) {
    MethodHandle[] readers = Stream.of(some).map(Component::reader).toArray(MethodHandle[]::new);
    MethodHandle array =
        MethodHandles.identity(Object.class).asCollector(Object[].class, some.length);
    return MethodHandles.permuteArguments(
        MethodHandles.filterArguments(array, 0, readers), Reflection.UNARY, new int[some.length]);
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    return cast(Reflection.call(readParts, original));
  }

  @Override
  public String nameOf(Object original, int part) {
    return original.getClass().getSimpleName() + "." + parts[part].name;
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    @Nullable Object[] old = cast(Reflection.call(readAll, original));
    @Nullable Object[] given = new Object[old.length];
    for (int i = 0, part = 0; i < given.length; i++) {
      given[i] = components[i].isPart ? copies[part++] : old[i];
    }
    Object copy = construct(original, given);
    @Nullable Object[] stored = cast(Reflection.call(readAll, copy));
    for (int i = 0; i < given.length; i++) {
      if (components[i].isPart
          ? ConstructorCheck.isAltered(old[i], stored[i], given[i], context)
          : !Objects.equals(stored[i], given[i])) {
        throw new Refusal(
            original.getClass(),
            """
            its canonical constructor changes the values that it is given, so the copy would \
            differ; implement Clonable, or use share(...) if it is immutable""");
      }
    }
    return copy;
  }

  private Object construct(Object original, @Nullable Object[] arguments) {
    try {
      return canonical.newInstance(arguments);
    } catch (ReflectiveOperationException failure) {
      List<String> omitted =
          Stream.of(components).filter(Component::isOmitted).map(Component::name).toList();
      RuntimeException thrown =
          Reflection.unchecked(original, requireNonNullElse(failure.getCause(), failure));
      throw omitted.isEmpty()
          ? thrown
          : new Refusal(
              original.getClass(),
              "it cannot be made without its omitted %s; keep that from omitFields(...), or let the constructor accept zero or null"
                  .formatted(omitted),
              thrown);
    }
  }
}
