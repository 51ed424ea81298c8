package io.polyhold.internal.disposal;

import io.polyhold.api.Handlers;
import io.polyhold.api.TypeHandler;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.element.TypeHierarchy;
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
  public static final DisposalRules NONE = new Registered(Map.of(), null);
  public static final DisposalRules STANDARD = new Registered(Map.of(), DisposalRule.CLOSE);

  /** Handlers that have rules ready for all their owners to share. */
  public abstract static class Provider implements Handlers {
    protected abstract DisposalRules disposalRules();
  }

  private DisposalRules() {}

  /** Returns the rules for one owner. */
  public static DisposalRules of(Handlers handlers) {
    return handlers instanceof Provider provider
        ? provider.disposalRules()
        : new Remembered(handlers);
  }

  public static DisposalRules of(Map<Class<?>, DisposalRule> registrations) {
    return registrations.isEmpty() ? STANDARD : new Registered(registrations, DisposalRule.CLOSE);
  }

  /** Returns the rule for an exact class, or null if its instances are not disposable. */
  public abstract @Nullable DisposalRule ruleFor(Class<?> type);

  /** Takes note of what another owner's rules, of the same handlers, have learned. */
  public void learnFrom(DisposalRules other) {}

  /** Returns the same rules without what they have learned, which may pin classes. */
  public DisposalRules afresh() {
    return this;
  }

  /** Returns these rules, but with one for {@link CleanUp} that no registration overrides. */
  public final DisposalRules withCleanUps() {
    DisposalRules others = this;
    return this == STANDARD
        ? this
        : new DisposalRules() {
          @Override
          public @Nullable DisposalRule ruleFor(Class<?> type) {
            return type == CleanUp.class ? DisposalRule.CLOSE : others.ruleFor(type);
          }
        };
  }

  /** Returns whether a class may be refused, which had better happen on insertion. */
  public final boolean canRefuse() {
    return this != NONE && this != STANDARD;
  }

  public final boolean isDisposable(Class<?> type) {
    return this == STANDARD
        ? Closeables.includes(type)
        : type != io.polyhold.api.Nullable.class && ruleFor(type) != null;
  }

  /** Returns an element's resource, or null if there is nothing to dispose. */
  public final @Nullable Object resourceIn(Object element) {
    Object instance = Elements.instanceIn(element);
    return isDisposable(instance.getClass()) ? instance : null;
  }

  final void dispose(Object resource) throws Exception {
    if (this == STANDARD && resource instanceof AutoCloseable closeable) {
      closeable.close();
      return;
    }
    DisposalRule rule = ruleFor(resource.getClass());
    if (rule != null) {
      rule.action().dispose(resource);
    }
  }

  public final boolean isPerReference(Object resource) {
    DisposalRule rule = canRefuse() ? ruleFor(resource.getClass()) : null;
    return rule != null && rule.perReference();
  }

  /** The rules of our own handlers, shared by all their owners. */
  private static final class Registered extends DisposalRules {
    private static final int UNREGISTERED = -1;

    private final List<Class<?>> types;
    private final List<DisposalRule> rules;
    private final @Nullable DisposalRule forCloseables;

    /** An index, since the rule itself would pin its loader for as long as the class lives. */
    private final ClassValue<Integer> indexes =
        new ClassValue<>() {
          @Override
          protected Integer computeValue(Class<?> type) {
            List<Class<?>> matches = TypeHierarchy.mostSpecific(types, type);
            if (matches.size() > 1) {
              throw new IllegalArgumentException(
                  "Cannot tell how to dispose %s: %s"
                      .formatted(type.getTypeName(), TypeHierarchy.ambiguity(matches)));
            }
            return matches.isEmpty() ? UNREGISTERED : types.indexOf(matches.get(0));
          }
        };

    Registered(Map<Class<?>, DisposalRule> registrations, @Nullable DisposalRule forCloseables) {
      this.types = List.copyOf(registrations.keySet());
      this.rules = List.copyOf(registrations.values());
      this.forCloseables = forCloseables;
    }

    @Override
    public @Nullable DisposalRule ruleFor(Class<?> type) {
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
    private final Map<Class<?>, Optional<DisposalRule>> known =
        Collections.synchronizedMap(new WeakHashMap<>(2));

    Remembered(Handlers handlers) {
      this.handlers = handlers;
    }

    @Override
    public @Nullable DisposalRule ruleFor(Class<?> type) {
      Optional<DisposalRule> rule = known.get(type);
      if (rule == null) {
        @SuppressWarnings("unchecked") // It is only given instances of this class.
        TypeHandler<Object> handler = (TypeHandler<Object>) handlers.handlerFor(type);
        rule =
            handler.isDisposable()
                ? Optional.of(new DisposalRule(handler::dispose, handler.isDisposedPerReference()))
                : Optional.empty();
        known.put(type, rule);
      }
      return rule.orElse(null);
    }

    @Override
    public void learnFrom(DisposalRules other) {
      Map<Class<?>, Optional<DisposalRule>> learned = new HashMap<>();
      ((Remembered) other).known.forEach(learned::put);
      known.putAll(learned);
    }

    @Override
    public DisposalRules afresh() {
      return new Remembered(handlers);
    }
  }
}
