package io.polyhold.internal.copy;

import io.polyhold.api.Clonable;
import io.polyhold.api.Handlers;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Records;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Predicate;

/** Tells which objects are, to some handlers, nothing more than their values. */
public final class PlainData {
  private PlainData() {}

  /** Returns whether a class is a record that any equal instance can stand in for. */
  public static boolean isPlainRecord(Class<?> type, Handlers handlers) {
    return type.isRecord()
        && !AutoCloseable.class.isAssignableFrom(type)
        && !Clonable.class.isAssignableFrom(type)
        && handlers.handlerFor(type) instanceof RuleHandler rule
        && !rule.isDisposable()
        && !rule.relinkable
        && (rule.copier == Records.ANY || rule.copier == Copier.Keep.SHARE);
  }

  /** Returns a test of the exact classes that a copy of a plain record need not duplicate. */
  public static Predicate<Class<?>> sharedWithin(Class<?> record, Handlers handlers) {
    return ((RuleHandler) handlers.handlerFor(record)).handlers::isImmutable;
  }

  /** Returns whether all instances of a declared type are copied by that type's own rule. */
  public static boolean isExact(Class<?> declared) {
    return declared.isEnum() || (Modifier.isFinal(declared.getModifiers()) && !declared.isArray());
  }

  /** Returns whether a class is shared, or is a record that can only hold what is. */
  static boolean isImmutable(Class<?> type, RuleHandlers handlers, Set<Class<?>> seen) {
    if (type.isPrimitive()
        || !seen.add(type)
        || handlers.ruleFor(type).copier == Copier.Keep.SHARE) {
      return true;
    }
    return isPlainRecord(type, handlers)
        && Arrays.stream(type.getRecordComponents())
            .map(RecordComponent::getType)
            .allMatch(
                part -> (part.isPrimitive() || isExact(part)) && isImmutable(part, handlers, seen));
  }
}
