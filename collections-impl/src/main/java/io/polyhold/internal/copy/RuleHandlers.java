package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.Clonable;
import io.polyhold.api.Handlers;
import io.polyhold.api.Relinkable;
import io.polyhold.api.TypeHandler;
import io.polyhold.internal.copy.jdk.JdkTypes;
import io.polyhold.internal.copy.reflect.CopyConstructors;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.disposal.DisposalRule;
import io.polyhold.internal.disposal.DisposalRules;
import io.polyhold.internal.element.Library;
import io.polyhold.internal.element.TypeHierarchy;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Handlers made of the user's registrations, backed by the standard or the deep rules.
 *
 * <p>The handler for each class is cached in a {@link ClassValue}, which keeps its values alive for
 * as long as the key class lives, and {@code String} lives forever. So the cache holds only weak
 * references, and this object keeps the handlers alive. The handlers in turn refer to no element
 * class. Thus an element class does not pin Polyhold's class loader, nor the other way round.
 */
public final class RuleHandlers extends DisposalRules.Provider {
  public static final RuleHandlers STANDARD =
      new RuleHandlers(Map.of(), SharedInstances.NONE, DisposalRules.STANDARD, null, false);
  public static final RuleHandlers DEEP =
      new RuleHandlers(Map.of(), SharedInstances.NONE, DisposalRules.STANDARD, null, true);
  public static final RuleHandlers BORROWING =
      new RuleHandlers(
          Map.of(Object.class, Copier.Keep.SHARE),
          SharedInstances.NONE,
          DisposalRules.NONE,
          null,
          false);

  private static final String REGISTER = "register a copier with TypeHandlers.builder().copy(...)";
  private static final String WAYS_OUT = "implement Clonable, or " + REGISTER;

  private final Map<Class<?>, Copier> copiers;
  private final DisposalRules disposalRules;
  private final @Nullable Copier fallback;
  private final boolean deep;
  final SharedInstances shared;
  private final boolean omits;

  /**
   * These registrations backed by the deep rules, made on first use. A race to make it is harmless.
   */
  private @Nullable RuleHandlers deepened;

  /** A race to replace it is harmless. */
  private volatile WeakReference<@Nullable Plans> plans = new WeakReference<>(null);

  /** Strong references to the handlers, one per combination of rules in use. Guarded by itself. */
  private final List<RuleHandler> liveHandlers = new ArrayList<>();

  private final ClassValue<WeakReference<RuleHandler>> resolved =
      new ClassValue<>() {
        @Override
        protected WeakReference<RuleHandler> computeValue(Class<?> type) {
          return new WeakReference<>(resolve(type));
        }
      };

  private final ClassValue<Boolean> immutable =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return PlainData.isImmutable(type, RuleHandlers.this, new HashSet<>());
        }
      };

  public static RuleHandlers of(
      Map<Class<?>, Copier> copiers,
      SharedInstances shared,
      Map<Class<?>, DisposalRule> disposers,
      @Nullable Copier fallback,
      boolean deep) {
    return deep
            && copiers.isEmpty()
            && shared == SharedInstances.NONE
            && disposers.isEmpty()
            && fallback == null
        ? DEEP
        : new RuleHandlers(copiers, shared, DisposalRules.of(disposers), fallback, deep);
  }

  private RuleHandlers(
      Map<Class<?>, Copier> copiers,
      SharedInstances shared,
      DisposalRules disposalRules,
      @Nullable Copier fallback,
      boolean deep) {
    this.deep = deep;
    this.shared = shared;
    this.omits = copiers.containsValue(Copier.Omit.OMIT);
    this.copiers = new LinkedHashMap<>(copiers);
    this.disposalRules = disposalRules;
    this.fallback = fallback;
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

  /** Returns the handlers that stand in for a container's own when a deep copy reaches it. */
  static Handlers within(Handlers enclosing, Handlers own) {
    if (own == STANDARD || own == DEEP) {
      return enclosing;
    } else if (own == BORROWING || !(own instanceof RuleHandlers rules) || rules.deep) {
      return own;
    } else {
      RuleHandlers deepVariant = rules.deepened;
      if (deepVariant == null) {
        deepVariant =
            new RuleHandlers(
                rules.copiers, rules.shared, rules.disposalRules, rules.fallback, true);
        rules.deepened = deepVariant;
      }
      return deepVariant;
    }
  }

  /** Returns plans that earlier copies have used, unless each copy must read constants anew. */
  Plans plans() {
    Plans kept = plans.get();
    if (kept == null || kept.areStale() || shared.hasConstants()) {
      kept = new Plans(this, unused -> plans());
      plans = new WeakReference<>(kept);
    }
    return kept;
  }

  RuleHandler ruleFor(Class<?> exactClass) {
    try {
      return requireNonNull(resolved.get(exactClass).get());
    } finally {
      Reference.reachabilityFence(this); // Until here, only this object keeps the handler alive.
    }
  }

  boolean isImmutable(Class<?> exactClass) {
    return immutable.get(exactClass);
  }

  private RuleHandler resolve(Class<?> type) {
    DisposalRule disposalRule = disposalRules.ruleFor(type);
    Copier copier;
    try {
      boolean isValue =
          deep && disposalRule == DisposalRule.CLOSE && JdkTypes.holdsNoResource(type);
      copier = copierFor(type, disposalRule != null && !isValue);
    } catch (LinkageError incomplete) {
      copier = fallback != null && disposalRule == null ? fallback : refusalFor(incomplete);
    }
    RuleHandler handler =
        new RuleHandler(this, copier, disposalRule, Relinkable.class.isAssignableFrom(type));
    synchronized (liveHandlers) {
      for (RuleHandler known : liveHandlers) {
        if (known.hasSameRules(handler)) {
          return known;
        }
      }
      liveHandlers.add(handler);
    }
    return handler;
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
    }
    if (!matches.isEmpty()) {
      return requireNonNull(copiers.get(matches.get(0)));
    }
    if (Clonable.class.isAssignableFrom(type)) {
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
    if (Thread.class.isAssignableFrom(type) || ClassLoader.class.isAssignableFrom(type)) {
      if (deep || fallback == null) {
        return new Copier.Refusing("a thread or a class loader is never duplicated; share(...) it");
      }
    }
    Copier structural = BuiltInRules.copierFor(type, deep);
    if (structural != null && (fallback == null || !(structural instanceof Copier.Refusing))) {
      return structural;
    }
    if (fallback != null) {
      return fallback;
    }
    boolean isOpaque = Immutables.isJdk(type) && type != Object.class && !JdkTypes.isView(type);
    return new Copier.Refusing(
        (isOpaque ? REGISTER : "use TypeHandlers.deep(), " + waysOut)
            + ", declare it immutable with share(...), omit(...) it, or set a fallback(...)");
  }
}
