package io.polyhold.internal.copy;

import io.polyhold.api.Clonable;
import io.polyhold.api.Handlers;
import io.polyhold.api.Relinkable;
import io.polyhold.internal.copy.reflect.Records;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Immutables;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells which classes are plain data under given handlers: only the values in an instance matter,
 * and not its identity. A classifier may store such a record as its components alone.
 */
public final class PlainData {
  private static final String DISPOSABLE =
      "it is disposable, which needs its identity: keep the resource in another container";

  private PlainData() {}

  /** Returns whether a class is a record that any equal instance can stand in for. */
  public static boolean isPlainRecord(Class<?> type, Handlers handlers) {
    return whyNotPlain(type, handlers) == null;
  }

  /** Returns why a class is not a plain record, and what to change, or null if it is one. */
  public static @Nullable String whyNotPlain(Class<?> type, Handlers handlers) {
    if (!type.isRecord()) {
      return "it is not a record"
          + (couldBeRecord(type) ? ": make it one, if it is plain data" : "");
    } else if (AutoCloseable.class.isAssignableFrom(type)) {
      return DISPOSABLE;
    } else if (Clonable.class.isAssignableFrom(type)) {
      return "it is Clonable: a record that is copied by its components needs no copy()";
    }
    if (!(handlers.handlerFor(type) instanceof RuleHandler rule)) {
      return "your own Handlers may need its identity: use TypeHandlers for it";
    } else if (rule.isDisposable()) {
      return DISPOSABLE;
    } else if (Relinkable.class.isAssignableFrom(type)) {
      return "it is Relinkable, which needs its identity: refer to other elements by key instead";
    } else if (rule.handlers().shared.mayInclude(type)) {
      return "some of its instances are shared, which needs their identity: share(...) all or none";
    } else if (rule.copier() instanceof Copier.Refusing refusing) {
      return "it cannot be rebuilt: " + refusing.reason();
    }
    return rule.copier() == Records.ANY || rule.copier() == Copier.Keep.SHARE
        ? null
        : "it has a copier of its own: let the handlers copy it by its components";
  }

  /** Returns whether a class is the user's own, and of a kind that can be declared as a record. */
  private static boolean couldBeRecord(Class<?> type) {
    return !(type.isArray()
        || type.isHidden()
        || Enum.class.isAssignableFrom(type)
        || Immutables.isJdk(type));
  }

  /** Returns a test of the exact classes that a copy of a plain record need not duplicate. */
  public static Predicate<Class<?>> sharedWithin(Class<?> record, Handlers handlers) {
    return ((RuleHandler) handlers.handlerFor(record)).handlers()::isImmutable;
  }

  /** Returns whether all instances of a declared type are copied by that type's own rule. */
  public static boolean isExact(Class<?> declared) {
    return declared.isEnum() || (Modifier.isFinal(declared.getModifiers()) && !declared.isArray());
  }

  /** Returns whether a class is shared, or is a plain record whose components are all immutable. */
  static boolean isImmutable(Class<?> type, RuleHandlers handlers, Set<Class<?>> seen) {
    if (type.isPrimitive()
        || !seen.add(type)
        || handlers.ruleFor(type).copier() == Copier.Keep.SHARE) {
      return true;
    }
    return isPlainRecord(type, handlers)
        && Arrays.stream(type.getRecordComponents())
            .map(RecordComponent::getType)
            .allMatch(
                part -> (part.isPrimitive() || isExact(part)) && isImmutable(part, handlers, seen));
  }
}
