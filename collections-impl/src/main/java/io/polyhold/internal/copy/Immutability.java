package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Structure;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether an object and everything that it reaches can never change. An object counts if the
 * handlers share its class, or if its fields are all final and the handlers have no rule for it.
 */
final class Immutability {
  private final Plans plans;

  /** Keeps a long chain from being searched from each of its links. */
  private final Map<Object, Boolean> known = Collections.synchronizedMap(new IdentityHashMap<>(2));

  Immutability(Plans plans) {
    this.plans = plans;
  }

  /** Returns a class's fields of reference types, or null unless we can see that all are final. */
  static @Nullable List<Field> finalFieldsOf(Class<?> type) {
    if (type.isArray() || Immutables.isJdk(type)) {
      return Immutables.isHolder(type) ? List.of() : null; // Its structure knows its parts.
    }
    List<Field> fields = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      fields.addAll(Reflection.instanceFieldsOf(owner));
    }
    return fields.stream()
            .allMatch(field -> Modifier.isFinal(field.getModifiers()) && field.trySetAccessible())
        ? fields.stream().filter(field -> !field.getType().isPrimitive()).toList()
        : null;
  }

  boolean test(Object value) {
    List<?> parts = partsOf(value);
    boolean needsSearch = false;
    for (int i = 0; parts != null && i < parts.size(); i++) {
      List<?> inner = partsOf(parts.get(i));
      parts = inner == null ? null : parts;
      needsSearch |= inner != null && !inner.isEmpty();
    }
    return parts != null && (!needsSearch || search(value));
  }

  private boolean search(Object value) {
    Map<Object, @Nullable Object> holders = new IdentityHashMap<>();
    holders.put(value, null);
    for (Deque<Object> pending = new ArrayDeque<>(List.of(value)); !pending.isEmpty(); ) {
      Object next = pending.remove();
      Boolean verdict = known.get(next);
      List<?> parts = verdict == null ? partsOf(next) : verdict ? List.of() : null;
      if (parts == null) {
        for (Object holder = next; holder != null; holder = holders.get(holder)) {
          known.put(holder, false);
        }
        return false;
      }
      for (Object part : parts) {
        if (part != null && !holders.containsKey(part)) {
          holders.put(part, next);
          pending.add(part);
        }
      }
    }
    holders.keySet().forEach(each -> known.put(each, true));
    return true;
  }

  /** Returns null for an object that may itself change. */
  private @Nullable List<?> partsOf(@Nullable Object value) {
    Plan plan = value == null ? null : plans.of(value.getClass());
    if (plan == null || plan.kind == Plan.Kind.SHARE) {
      return List.of();
    } else if (plan.finalFields == null) {
      return null;
    }
    return plan.finalFields.isEmpty() && plan.copier instanceof Structure holder
        ? Arrays.asList(holder.forClass(plan.type).partsOf(requireNonNull(value)))
        : Reflection.read(plan.finalFields, value);
  }
}
