package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.Owned;
import io.polyhold.internal.copy.reflect.Constants;
import io.polyhold.internal.copy.reflect.Records;
import io.polyhold.internal.copy.rule.PartSource;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.element.Owners;
import io.polyhold.internal.element.View;
import org.jspecify.annotations.Nullable;

/**
 * The walker for the standard rules. An instance rebuilds one element by recursion, and remembers
 * that element's parts, so that a part that is reached twice is copied once. In its table, a copy
 * that a built-in rule has made is {@code SETTLED}, and one from a user's copier is {@code DONE}.
 */
final class PartCopier extends SessionContext implements PartSource {
  static final String UNOWNED =
      """
      it is disposable, and nothing would dispose its copy; make the element that holds it \
      Clonable and AutoCloseable, or use share(...) if it is only borrowed""";

  private final CopyTable table;
  private final Plans plans;

  /** Whether the caller will close the containers among the parts. */
  private final boolean mayHoldOwners;

  PartCopier(CopySession session, CopyTable table, Plans plans, boolean mayHoldOwners) {
    super(session);
    this.table = table;
    this.plans = plans;
    this.mayHoldOwners = mayHoldOwners;
  }

  /** Copies the element itself, or a part that was not seen before. */
  Object build(Object original, Plan plan) {
    Object copy = plan.isRebuilt() ? rebuild(original, plan) : copyByUser(original, plan);
    if (copy != original && plan.copier != Records.ANY) {
      session.log.addDuplicate(original);
    }
    return copy;
  }

  private Object copyByUser(Object original, Plan plan) {
    Object copy = plan.copyByUser(original);
    table.addNew(original, copy, CopyTable.DONE);
    return copy;
  }

  private Object rebuild(Object original, Plan plan) {
    Structure structure = plan.structureFor(original, this);
    session.enterPart(original);
    try {
      Object begun = structure.begin(original, this);
      int first = plan.fillable == null ? 0 : structure.fill(original, requireNonNull(begun), this);
      if (first == Structure.COMPLETE) {
        table.addNew(original, requireNonNull(begun), CopyTable.SETTLED);
        return begun;
      }
      return complete(original, structure, begun, first);
    } finally {
      session.leavePart();
    }
  }

  /** Copies the parts from index {@code first} on, any of which may lead back to the original. */
  private Object complete(Object original, Structure structure, @Nullable Object begun, int first) {
    int entry =
        begun == null
            ? table.addNew(original, original, CopyTable.NEW)
            : table.addNew(original, begun, CopyTable.OPEN);
    @Nullable Object[] parts = Omissions.partsOf(original, structure, plans);
    for (int i = first; i < parts.length; i++) {
      Object part = parts[i];
      if (part != null && !plans.skips(part)) {
        Plan ofPart = plans.of(part.getClass());
        if (!ofPart.shares(part)) {
          parts[i] =
              ofPart.kind == Plan.Kind.OMIT ? null : copyPart(original, structure, i, part, ofPart);
        }
      }
    }
    Object copy = finish(original, structure, begun, parts, plans);
    table.set(entry, copy, CopyTable.SETTLED);
    return copy;
  }

  /**
   * Returns a shared part, or null for any other part, which {@link #rebuild} then copies. So a
   * list, map or array of shared values is filled in one pass.
   */
  @Override
  public @Nullable Object copyOf(Object part) {
    return plans.skips(part) || plans.of(part.getClass()).shares(part) ? part : null;
  }

  private Object copyPart(
      Object holder, Structure structure, int position, Object part, Plan plan) {
    if (plan.kind == Plan.Kind.LAMBDA) {
      session.log.addLambda(part);
      return part;
    }
    try {
      int known = table.find(part);
      if (known >= 0) {
        return revisit(known);
      } else if (plan.type == Object.class && plan.refuses() && holder instanceof Record) {
        return copyMonitor(part, holder);
      } else if (plan.disposable && !(mayHoldOwners && isOwner(part))) {
        throw new Refusal(plan.type, UNOWNED);
      }
      Object lock = structure.lockOf(holder);
      Object copy = lock == null ? build(part, plan) : buildHolding(lock, part, plan);
      session.madePart(part, copy, plan);
      return copy;
    } catch (Refusal refusal) {
      throw plans.omitsAny
          ? refusal.about(part)
          : refusal.within(structure.nameOf(holder, position));
    }
  }

  private Object buildHolding(Object lock, Object part, Plan plan) {
    synchronized (lock) {
      return build(part, plan);
    }
  }

  private Object revisit(int entry) {
    if (table.state(entry) == CopyTable.NEW) {
      throw new Refusal(
          table.original(entry).getClass(),
          """
          it contains itself, and cannot be built before its own parts; use TypeHandlers.deep(), \
          implement Clonable, or register a copier""");
    }
    session.placements.noteUse(table.state(entry));
    return table.copy(entry);
  }

  /**
   * Copies a record component of class {@code Object}. The component is taken for a lock and gets a
   * new object, unless it is a constant of the record's class, such as a sentinel.
   */
  private Object copyMonitor(Object monitor, Object record) {
    Object copy = Constants.of(record.getClass()).contains(monitor) ? monitor : new Object();
    table.put(monitor, copy);
    return copy;
  }

  /** Returns whether something is a container or handle of ours, which the session can close. */
  static boolean isOwner(Object value) {
    return value instanceof Owned || Owners.handlersOf(value) != null;
  }

  @Override
  public @Nullable Object counterpart(@Nullable Object original) {
    return original == null ? null : table.counterpart(original);
  }

  @Override
  Plans plans() {
    return plans;
  }

  @Override
  public boolean isRebuilt(Object original) {
    int entry = table.find(original);
    return entry >= 0 && table.state(entry) == CopyTable.SETTLED;
  }

  @Override
  public boolean canCopy(Object hidden) {
    return plans.of(hidden.getClass()).isRebuilt() && !(hidden instanceof View);
  }

  @Override
  public <T> @Nullable T copyNow(@Nullable T setting) {
    return setting;
  }

  @Override
  public void place(Object original, Runnable fill) {
    Refusal.guarding(original, fill);
  }
}
