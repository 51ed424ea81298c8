package io.polyhold.internal.copy;

import io.polyhold.api.Handlers;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One session's plans for one set of handlers, by class. */
final class Plans {
  private static final int COLLISION_GROWTH_LIMIT = 512;

  final CopySession session;
  final Handlers handlers;
  private final boolean deep;

  /**
   * A hash table with open addressing, at most a quarter full. While it is shorter than {@link
   * #COLLISION_GROWTH_LIMIT}, any collision makes it grow, so that most lookups take one probe.
   */
  private @Nullable Plan[] table = new Plan[32];

  private int size;

  /** Whether strings, the most common parts by far, are known to need no lookup. */
  private final boolean sharesStrings;

  /** Whether the handlers omit any type. If not, the walkers skip all checks for omitted parts. */
  final boolean omitsAny;

  private final SharedInstances.@Nullable Snapshot shared;

  Plans(CopySession session, Handlers handlers) {
    this.session = session;
    this.handlers = handlers;
    this.omitsAny = RuleHandlers.omitsAny(handlers);
    this.shared =
        handlers instanceof RuleHandlers rules && rules.shared != SharedInstances.NONE
            ? rules.shared.snapshot()
            : null;
    this.deep = RuleHandlers.isDeep(handlers);
    this.sharesStrings = handlers == RuleHandlers.STANDARD || handlers == RuleHandlers.DEEP;
  }

  boolean areDeep() {
    return deep;
  }

  /** Returns whether a part is known to be shared without looking up its plan. */
  boolean skips(Object part) {
    return part instanceof String && sharesStrings;
  }

  /** Returns the test of which instances of a class are shared, or null if none is. */
  @Nullable Predicate<Object> sharedAmong(Class<?> type) {
    return shared == null ? null : shared.testFor(type);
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
    Plan known = table[slotOf(type)];
    if (known != null) {
      return known;
    }
    Plan plan = new Plan(type, this);
    boolean collides = table[type.hashCode() & (table.length - 1)] != null;
    if (4 * ++size > table.length || (collides && table.length < COLLISION_GROWTH_LIMIT)) {
      @Nullable Plan[] old = table;
      table = new Plan[4 * old.length];
      for (Plan each : old) {
        if (each != null) {
          table[slotOf(each.type)] = each;
        }
      }
    }
    table[slotOf(type)] = plan;
    return plan;
  }

  private int slotOf(Class<?> type) {
    for (int slot = type.hashCode(); ; slot++) {
      Plan plan = table[slot & (table.length - 1)];
      if (plan == null || plan.type == type) {
        return slot & (table.length - 1);
      }
    }
  }
}
