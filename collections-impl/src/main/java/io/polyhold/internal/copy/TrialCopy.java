package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.CopyException;
import io.polyhold.api.Handlers;
import io.polyhold.internal.copy.reflect.OmittedFields;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.element.Owners;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Makes a copy only to find out what becomes of each object, and disposes it again. */
public final class TrialCopy {
  /** What a copy does with an object. */
  public enum Fate {
    COPIED,
    /** Copied, by a rule that is several times as slow as a plain class's. */
    COPIED_SLOWLY,
    /** Copied, though it can never change. */
    COPIED_NEEDLESSLY,
    SHARED,
    OMITTED
  }

  private final CopySession session;
  private final List<?> copy;
  private final BiConsumer<Survey.Node, Fate> findings;

  /** The plans for each object's parts. */
  private final Map<Object, Plans> within = new IdentityHashMap<>();

  private TrialCopy(
      CopySession session, Handlers handlers, BiConsumer<Survey.Node, Fate> findings) {
    this.session = session;
    this.copy = Arrays.asList(session.copyRoot(handlers, /* callerOwns= */ true));
    this.findings = findings;
  }

  public static void run(Object root, Handlers handlers, BiConsumer<Survey.Node, Fate> findings) {
    if (CopyScope.isActive()) {
      throw new IllegalStateException("Cannot explain a copy from within a copier: do so outside");
    }
    TrialCopy trial =
        CopyScope.restarting(
            root,
            handlers,
            session -> new TrialCopy(session, handlers, findings),
            made -> made.copy);
    CopyException failures = new CopyException("Cannot dispose the copy that was explained");
    try {
      Survey.visit(root, node -> trial.visit(node, handlers));
    } finally {
      Disposal.disposeAfter(failures, trial.copy, handlers);
      trial.session.abandon(/* mark= */ 0, failures);
    }
    if (failures.getSuppressed().length > 0) {
      throw failures;
    }
  }

  private Survey.Parts visit(Survey.Node node, Handlers outermost) {
    Object value = node.value();
    Survey.Node holder = node.holder();
    Plans plans =
        holder == null ? session.plansFor(outermost) : requireNonNull(within.get(holder.value()));
    Plan plan = plans.of(value.getClass());
    Fate fate = fateOf(value, plan);
    findings.accept(node, fate);
    if (fate == Fate.SHARED || fate == Fate.OMITTED) {
      return Survey.Parts.NONE;
    } else if (plan.copier instanceof OmittedFields omitted) {
      for (Field field : omitted.in(plan.type)) {
        Object lost =
            field.getType().isPrimitive() || !field.trySetAccessible()
                ? null
                : Reflection.get(field, value);
        String name = field.getDeclaringClass().getSimpleName() + "." + field.getName();
        if (lost != null) {
          findings.accept(new Survey.Node(lost, node, part -> name, 0), Fate.OMITTED);
        }
      }
    }
    Handlers own = Owners.handlersOf(value);
    within.put(
        value,
        own == null
            ? plan.forParts
            : session.plansFor(plans.areDeep ? RuleHandlers.within(plans.handlers, own) : own));
    return Survey.partsOf(value, type -> plan.copier);
  }

  private Fate fateOf(Object value, Plan plan) {
    CopyTable table = session.context().table;
    boolean mayBeKept = plan.kind == Plan.Kind.LAMBDA || table.find(value) >= 0;
    if (plan.shares(value) || (mayBeKept && !table.isDuplicated(value))) {
      return Fate.SHARED;
    } else if (plan.kind == Plan.Kind.OMIT) {
      return Fate.OMITTED;
    } else if (plan.finalFields != null && plan.forParts.immutability.test(value)) {
      return Fate.COPIED_NEEDLESSLY;
    }
    return plan.isSlow() ? Fate.COPIED_SLOWLY : Fate.COPIED;
  }
}
