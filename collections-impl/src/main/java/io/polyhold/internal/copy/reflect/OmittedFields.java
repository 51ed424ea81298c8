package io.polyhold.internal.copy.reflect;

import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.element.ClassCache;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** The rule for a plain class or a record that has fields which one set of handlers leaves out. */
public final class OmittedFields extends Structure {
  /** By the fields, and not by the test, so that handlers which agree share one compiled copier. */
  private static final ClassCache<Map<List<Field>, Copier>> COMPILED =
      new ClassCache<>(type -> new ConcurrentHashMap<>());

  private final Predicate<Field> test;

  public OmittedFields(Predicate<Field> test) {
    this.test = test;
  }

  @Override
  public Structure forClass(Class<?> type) {
    Function<List<Field>, Copier> compile =
        omitted ->
            type.isRecord()
                ? Records.find(type, omitted).orElseThrow()
                : Fields.compile(type, omitted);
    return (Structure) COMPILED.get(type).computeIfAbsent(in(type), compile);
  }

  /** Returns a class's fields that pass the test, apart from those that the JDK declares. */
  public List<Field> in(Class<?> type) {
    return Reflection.ownFieldsOf(type).stream().filter(test).toList();
  }

  /** Returns the rule to use for a class that would otherwise have the usual one. */
  public Copier inPlaceOf(Copier usual, Class<?> type) {
    List<Field> omitted = usual == Fields.ANY || usual == Records.ANY ? in(type) : List.of();
    for (Field field : omitted) {
      // A library's collection keeps its members in transient fields, and serializes them by hand.
      if (Modifier.isTransient(field.getModifiers())
          && (Iterable.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type))
          && SerialHooks.writesItself(type)) {
        return new Copier.Refusing(
            "it may keep its members in the omitted field '%s'; let omitFields(...) pass only fields of your own classes"
                .formatted(field.getName()));
      }
    }
    return omitted.isEmpty() ? usual : this;
  }
}
