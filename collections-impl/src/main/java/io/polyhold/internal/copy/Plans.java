package io.polyhold.internal.copy;

import io.polyhold.api.Handlers;
import org.jspecify.annotations.Nullable;

/** One session's plans for one set of handlers, by class. */
final class Plans {
  final CopySession session;
  final Handlers handlers;
  private final boolean deep;

  /** Open addressing, at most a quarter full. */
  private @Nullable Plan[] table = new Plan[32];

  private int size;

  Plans(CopySession session, Handlers handlers) {
    this.session = session;
    this.handlers = handlers;
    this.deep = RuleHandlers.isDeep(handlers);
  }

  boolean areDeep() {
    return deep;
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
    if (4 * ++size > table.length) {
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
