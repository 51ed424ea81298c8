package io.polyhold.internal.copy;

import io.polyhold.api.Handlers;
import io.polyhold.api.TypeHandler;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The plans for one set of handlers, by class. Any number of threads may share them.
 *
 * <p>Plans refer to classes, so keeping them would pin class loaders. Handlers therefore hold their
 * plans weakly, and start afresh after each garbage collection, which takes a few microseconds for
 * each class. A weak reference alone would not do, since each use would keep it alive.
 */
final class Plans {
  private static final int COLLISION_GROWTH_LIMIT = 512;

  final Handlers handlers;
  final boolean areDeep;

  /** Whether the handlers omit any type. If not, the walkers skip all checks for omitted parts. */
  final boolean omitsAny;

  /** Returns the plans of the handlers to which a user's own handlers delegate a class. */
  private final Function<Handlers, Plans> delegates;

  final Immutability immutability = new Immutability(this);

  /** Whether strings and integers, the most common parts by far, are known to need no lookup. */
  private final boolean sharesCommonValues;

  private final Set<Object> constants;
  private final WeakReference<Object> collected = new WeakReference<>(new Object());

  /**
   * A hash table with open addressing, at most a quarter full. While it is shorter than {@link
   * #COLLISION_GROWTH_LIMIT}, any collision makes it grow, so that most lookups take one probe.
   * Writers hold this object's monitor. A reader that misses a plan just makes it again.
   */
  private @Nullable Plan[] table = new Plan[32];

  private int size;

  Plans(Handlers handlers, Set<Object> constants, Function<Handlers, Plans> delegates) {
    this.handlers = handlers;
    this.delegates = delegates;
    this.omitsAny = RuleHandlers.omitsAny(handlers);
    this.constants = constants;
    this.areDeep = RuleHandlers.isDeep(handlers);
    this.sharesCommonValues = handlers == RuleHandlers.STANDARD || handlers == RuleHandlers.DEEP;
  }

  /** Returns false once the garbage collector has run, or the shared constants have changed. */
  boolean areCurrent(Set<Object> sharedConstants) {
    return !collected.refersTo(null) && constants.equals(sharedConstants);
  }

  /** Returns whether a part is known to be shared without looking up its plan. */
  boolean skips(Object part) {
    return (part instanceof String || part instanceof Integer) && sharesCommonValues;
  }

  /** Returns the test of which instances of a class are shared, or null if none is. */
  @Nullable Predicate<Object> sharedAmong(Class<?> type) {
    return handlers instanceof RuleHandlers rules ? rules.shared.testFor(type, constants) : null;
  }

  boolean omits(@Nullable Object part) {
    if (!omitsAny || part == null) {
      return false;
    }
    Plan plan = of(part.getClass());
    return plan.kind == Plan.Kind.OMIT && !plan.shares(part);
  }

  Plan of(Class<?> type) {
    @Nullable Plan[] plans = table;
    Plan first = plans[type.hashCode() & (plans.length - 1)];
    return first != null && first.type == type ? first : search(type);
  }

  private Plan search(Class<?> type) {
    @Nullable Plan[] plans = table;
    Plan known = plans[slotOf(plans, type)];
    if (known != null && known.type == type) {
      return known;
    }
    // A plan is made outside the lock, because that may run the user's code.
    TypeHandler<?> handler =
        handlers instanceof RuleHandlers own ? own.resolve(type) : handlers.handlerFor(type);
    Plans owner =
        handler instanceof RuleHandler rule && rule.handlers() != handlers
            ? delegates.apply(rule.handlers())
            : this;
    return add(
        owner != this && handler == owner.of(type).handler
            ? owner.of(type)
            : new Plan(type, handler, owner));
  }

  private synchronized Plan add(Plan plan) {
    boolean collides = table[plan.type.hashCode() & (table.length - 1)] != null;
    if (4 * ++size > table.length || (collides && table.length < COLLISION_GROWTH_LIMIT)) {
      @Nullable Plan[] grown = new Plan[4 * table.length];
      for (Plan each : table) {
        if (each != null) {
          grown[slotOf(grown, each.type)] = each;
        }
      }
      table = grown;
    }
    table[slotOf(table, plan.type)] = plan;
    return plan;
  }

  private static int slotOf(@Nullable Plan[] plans, Class<?> type) {
    for (int slot = type.hashCode(); ; slot++) {
      Plan plan = plans[slot & (plans.length - 1)];
      if (plan == null || plan.type == type) {
        return slot & (plans.length - 1);
      }
    }
  }
}
