package io.polyhold.lifecycle.internal;

import io.polyhold.api.Handlers;
import io.polyhold.api.TypeHandler;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * How each class is disposed. This half of the handlers stands alone, so that disposal never needs
 * a copier, and cannot fail to find the rule for a class that it has once admitted.
 *
 * <p>A <i>resource</i> is the disposable instance that an element is or wraps.
 */
public abstract class DisposalRules {
  static final DisposalRules NONE = new Registered(Map.of(), null);
  static final DisposalRules STANDARD = new Registered(Map.of(), Disposing.CLOSE);

  private DisposalRules() {}

  /** Returns the rules for one owner. */
  public static DisposalRules of(Handlers handlers) {
    return handlers instanceof RuleHandlers rules ? rules.disposalRules : new Remembered(handlers);
  }

  static DisposalRules of(Map<Class<?>, Disposing> registrations) {
    return registrations.isEmpty() ? STANDARD : new Registered(registrations, Disposing.CLOSE);
  }

  /** Returns the rule for an exact class, or null if its instances are not disposable. */
  abstract @Nullable Disposing ruleFor(Class<?> type);

  /** Takes note of what another owner's rules, of the same handlers, have learned. */
  public void learnFrom(DisposalRules other) {}

  /** Returns the same rules without what they have learned, which may pin classes. */
  public DisposalRules afresh() {
    return this;
  }

  /** Returns whether a class may be refused, which had better happen on insertion. */
  public final boolean canRefuse() {
    return this != NONE && this != STANDARD;
  }

  public final boolean isDisposable(Class<?> type) {
    return type != io.polyhold.api.Nullable.class && ruleFor(type) != null;
  }

  /** Returns an element's resource, or null if there is nothing to dispose. */
  public final @Nullable Object resourceIn(Object element) {
    Object instance = Slots.instanceIn(element);
    return isDisposable(instance.getClass()) ? instance : null;
  }

  public final boolean isPerReference(Object resource) {
    Disposing rule = canRefuse() ? ruleFor(resource.getClass()) : null;
    return rule != null && rule.perReference();
  }

  /** The rules of our own handlers, shared by all their owners. */
  private static final class Registered extends DisposalRules {
    private static final int UNREGISTERED = -1;

    private final List<Class<?>> types;
    private final List<Disposing> rules;
    private final @Nullable Disposing forCloseables;

    /** An index, since the rule itself would pin its loader for as long as the class lives. */
    private final ClassValue<Integer> indexes =
        new ClassValue<>() {
          @Override
          protected Integer computeValue(Class<?> type) {
            List<Class<?>> matches = Hierarchy.mostSpecific(types, type);
            if (matches.size() > 1) {
              throw new IllegalArgumentException(
                  "Cannot tell how to dispose %s: %s"
                      .formatted(type.getTypeName(), Hierarchy.ambiguity(matches)));
            }
            return matches.isEmpty() ? UNREGISTERED : types.indexOf(matches.get(0));
          }
        };

    Registered(Map<Class<?>, Disposing> registrations, @Nullable Disposing forCloseables) {
      this.types = List.copyOf(registrations.keySet());
      this.rules = List.copyOf(registrations.values());
      this.forCloseables = forCloseables;
    }

    @Override
    @Nullable Disposing ruleFor(Class<?> type) {
      int index = canRefuse() ? indexes.get(type) : UNREGISTERED;
      if (index != UNREGISTERED) {
        return rules.get(index);
      }
      return AutoCloseable.class.isAssignableFrom(type) ? forCloseables : null;
    }
  }

  /** What a user's handlers answered on insertion, since they may not answer later. */
  private static final class Remembered extends DisposalRules {
    private final Handlers handlers;

    /** Synchronized because threads that only read an owner consult its rules too. */
    private final Map<Class<?>, Optional<Disposing>> known =
        Collections.synchronizedMap(new WeakHashMap<>(2));

    Remembered(Handlers handlers) {
      this.handlers = handlers;
    }

    @Override
    @Nullable Disposing ruleFor(Class<?> type) {
      Optional<Disposing> rule = known.get(type);
      if (rule == null) {
        TypeHandler<Object> handler = RuleHandlers.handlerOf(type, handlers);
        rule =
            handler.isDisposable()
                ? Optional.of(new Disposing(handler::dispose, handler.isDisposedPerReference()))
                : Optional.empty();
        known.put(type, rule);
      }
      return rule.orElse(null);
    }

    @Override
    public void learnFrom(DisposalRules other) {
      Map<Class<?>, Optional<Disposing>> learned = new HashMap<>();
      ((Remembered) other).known.forEach(learned::put);
      known.putAll(learned);
    }

    @Override
    public DisposalRules afresh() {
      return new Remembered(handlers);
    }
  }
}
