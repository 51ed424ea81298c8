package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import io.polyhold.api.Clonable;
import io.polyhold.api.Handlers;
import io.polyhold.api.TypeHandler;
import io.polyhold.internal.copy.jdk.JdkType;
import io.polyhold.internal.copy.jdk.JdkTypes;
import io.polyhold.internal.copy.reflect.CopyConstructors;
import io.polyhold.internal.copy.reflect.OmittedFields;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.disposal.DisposalRule;
import io.polyhold.internal.disposal.DisposalRules;
import io.polyhold.internal.element.Library;
import io.polyhold.internal.element.TypeHierarchy;
import io.polyhold.internal.element.View;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Handlers made of the user's registrations, backed by the standard or the deep rules. The rule for
 * each class is cached in their {@link Plans}.
 */
public final class RuleHandlers extends DisposalRules.Provider {
  /** What a builder has collected for copying. */
  public record Registrations(
      Map<Class<?>, Copier> copiers,
      SharedInstances shared,
      @Nullable Copier fallback,
      @Nullable OmittedFields omittedFields,
      boolean sharesImmutables) {
    Registrations(Map<Class<?>, Copier> copiers) {
      this(copiers, SharedInstances.NONE, null, null, false);
    }

    boolean isEmpty() {
      return copiers.isEmpty()
          && shared == SharedInstances.NONE
          && fallback == null
          && omittedFields == null
          && !sharesImmutables;
    }
  }

  public static final RuleHandlers STANDARD =
      new RuleHandlers(new Registrations(Map.of()), DisposalRules.STANDARD, false);
  public static final RuleHandlers DEEP =
      new RuleHandlers(new Registrations(Map.of()), DisposalRules.STANDARD, true);
  public static final RuleHandlers BORROWING =
      new RuleHandlers(
          new Registrations(Map.of(Object.class, Copier.Keep.SHARE)), DisposalRules.NONE, false);

  private static final String REGISTER = "register a copier with TypeHandlers.builder().copy(...)";
  private static final String WAYS_OUT = "implement Clonable, or " + REGISTER;

  final Registrations registrations;
  private final DisposalRules disposalRules;
  private final boolean deep;
  final SharedInstances shared;
  private final boolean omits;
  private final @Nullable OmittedFields omittedFields;

  /**
   * These registrations backed by the deep rules, made on first use. A race to make it is harmless.
   */
  private @Nullable RuleHandlers deepened;

  /** A race to replace it is harmless. */
  private volatile WeakReference<@Nullable Plans> plans = new WeakReference<>(null);

  private final ClassValue<Boolean> immutable =
      Reflection.perClass(type -> PlainData.isImmutable(type, this, new HashSet<>()));

  public static RuleHandlers of(
      Registrations registrations, Map<Class<?>, DisposalRule> disposers, boolean deep) {
    return deep && registrations.isEmpty() && disposers.isEmpty()
        ? DEEP
        : new RuleHandlers(registrations, DisposalRules.of(disposers), deep);
  }

  private RuleHandlers(Registrations registrations, DisposalRules disposalRules, boolean deep) {
    this.registrations = registrations;
    this.disposalRules = disposalRules;
    this.deep = deep;
    this.shared = registrations.shared;
    this.omittedFields = deep ? registrations.omittedFields : null;
    this.omits = registrations.copiers.containsValue(Copier.Omit.OMIT);
  }

  @Override
  @SuppressWarnings("unchecked") // A rule handler returns a copy of its argument's class.
  public <T> TypeHandler<T> handlerFor(Class<T> exactClass) {
    return (TypeHandler<T>) ruleFor(exactClass);
  }

  @Override
  protected DisposalRules disposalRules() {
    return disposalRules;
  }

  public static boolean isDeep(Handlers handlers) {
    return handlers instanceof RuleHandlers rules && rules.deep;
  }

  /** Returns whether some handlers leave any type out of copies. */
  static boolean omitsAny(Handlers handlers) {
    return handlers instanceof RuleHandlers rules && rules.omits;
  }

  /** Returns whether some handlers leave any type or any field out of copies. */
  static boolean loseAnything(Handlers handlers) {
    return handlers instanceof RuleHandlers rules && (rules.omits || rules.omittedFields != null);
  }

  /** As in {@link Immutability#finalFieldsOf}, but null if a class has a rule of its own. */
  @Nullable List<Field> finalFieldsOf(Class<?> type, Copier copier) {
    boolean hasOwnRule =
        copier == Copier.CLONABLE
            || copier instanceof OmittedFields
            || registrations.copiers.values().stream().anyMatch(each -> each == copier)
            || View.class.isAssignableFrom(type);
    try {
      return hasOwnRule ? null : Immutability.finalFieldsOf(type);
    } catch (LinkageError incomplete) {
      return null;
    }
  }

  /** Returns the handlers that stand in for a container's own when a deep copy reaches it. */
  static Handlers within(Handlers enclosing, Handlers own) {
    if (own == STANDARD || own == DEEP) {
      return enclosing;
    } else if (own == BORROWING || !(own instanceof RuleHandlers rules) || rules.deep) {
      return own;
    } else {
      rules.deepened =
          requireNonNullElseGet(
              rules.deepened,
              () -> new RuleHandlers(rules.registrations, rules.disposalRules, true));
      return rules.deepened;
    }
  }

  /** Returns the plans that earlier copies have used, if those still hold. */
  Plans plans() {
    Plans kept = plans.get();
    Set<Object> constants = shared.constants();
    if (kept == null || !kept.areCurrent(constants)) {
      kept = new Plans(this, constants, unused -> plans());
      plans = new WeakReference<>(kept);
    }
    return kept;
  }

  RuleHandler ruleFor(Class<?> exactClass) {
    return (RuleHandler) plans().of(exactClass).handler;
  }

  boolean isImmutable(Class<?> exactClass) {
    return immutable.get(exactClass);
  }

  RuleHandler resolve(Class<?> type) {
    DisposalRule disposalRule = disposalRules.ruleFor(type);
    Copier fallback = registrations.fallback;
    Copier copier;
    try {
      boolean isValue =
          deep && disposalRule == DisposalRule.CLOSE && JdkTypes.holdsNoResource(type);
      copier = copierFor(type, disposalRule != null && !isValue);
    } catch (LinkageError incomplete) {
      copier = fallback != null && disposalRule == null ? fallback : refusalFor(incomplete);
    }
    return new RuleHandler(this, copier, disposalRule);
  }

  private static Copier refusalFor(LinkageError incomplete) {
    // Reflection loads every class that a member names, even one that the program never uses.
    return new Copier.Refusing(
        incomplete instanceof Library.Unavailable
            ? requireNonNull(incomplete.getMessage())
            : "its members cannot be listed (%s); supply the missing class, %s"
                .formatted(incomplete, WAYS_OUT));
  }

  /** Chooses a class's copier. The cases are in order of precedence. */
  private Copier copierFor(Class<?> type, boolean disposable) {
    if (type == io.polyhold.api.Nullable.class) {
      return requireNonNull(BuiltInRules.copierFor(type, deep));
    }
    Map<Class<?>, Copier> copiers = registrations.copiers;
    Copier fallback = registrations.fallback;
    List<Class<?>> registered = new ArrayList<>(copiers.keySet());
    boolean lacksConstructor =
        registered.removeIf(
            key ->
                copiers.get(key) == CopyConstructors.COPIER
                    && key.isAssignableFrom(type)
                    && !CopyConstructors.isDeclaredBy(type));
    List<Class<?>> matches = TypeHierarchy.mostSpecific(registered, type);
    if (matches.size() > 1) {
      return new Copier.Refusing(TypeHierarchy.ambiguity(matches));
    } else if (!matches.isEmpty()) {
      return requireNonNull(copiers.get(matches.get(0)));
    } else if (Clonable.class.isAssignableFrom(type)) {
      return Copier.CLONABLE;
    }
    String waysOut = (lacksConstructor ? "declare a copy constructor, " : "") + WAYS_OUT;
    if (disposable) {
      return new Copier.Refusing(
          """
          it is disposable, and a duplicated handle would be disposed twice; %s, or hold it in \
          a Shared"""
              .formatted(waysOut));
    }
    boolean isSystem =
        Thread.class.isAssignableFrom(type) || ClassLoader.class.isAssignableFrom(type);
    if (isSystem && (deep || fallback == null)) {
      return new Copier.Refusing("a thread or a class loader is never duplicated; share(...) it");
    }
    Copier structural = BuiltInRules.copierFor(type, deep);
    if (structural != null && (fallback == null || !(structural instanceof Copier.Refusing))) {
      return omittedFields == null ? structural : omittedFields.inPlaceOf(structural, type);
    } else if (fallback != null) {
      return fallback;
    }
    JdkType declared = JdkTypes.of(type);
    boolean isOpaque =
        Immutables.isJdk(type) && type != Object.class && (declared == null || !declared.isView());
    return new Copier.Refusing(
        (isOpaque ? REGISTER : "use TypeHandlers.deep(), " + waysOut)
            + ", declare it immutable with share(...), omit(...) it, or set a fallback(...)");
  }
}
