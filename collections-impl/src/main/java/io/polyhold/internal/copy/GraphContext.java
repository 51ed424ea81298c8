package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import io.polyhold.api.Handlers;
import io.polyhold.api.Relinkable;
import io.polyhold.internal.copy.library.ForeignLookups;
import io.polyhold.internal.copy.reflect.FieldCopier;
import io.polyhold.internal.copy.reflect.Fields;
import io.polyhold.internal.copy.rule.Refusal;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What the rules may ask of a deep copy. The answers depend on which handlers apply at the walk's
 * current position, since a nested container may have handlers of its own.
 */
final class GraphContext extends SessionContext {
  final Placements placements;
  final CopyTable table;

  /** The plans for the parts of the object that is being copied, or null between roots. */
  @Nullable Plans current;

  /**
   * The deep plans that a container inherits if the walk meets it now, or null if there are none.
   */
  @Nullable Plans deepPlans;

  /** Whether the rules are being called by a {@link Descent}. */
  boolean isDescending;

  /** How many objects the descents have left unfinished, each of which then needed a frame. */
  int descentStops;

  /**
   * The container that is being compacted, if any. Only its elements are copied, so references to
   * the container stay as they are.
   */
  @Nullable Object compacted;

  /** The plans whose constants are in the table. */
  private @Nullable IdentityHashMap<Plan, Boolean> met;

  // Most copies need neither of these.
  private @Nullable ViewOwners views;
  private @Nullable ForeignLookups foreignCollections;

  GraphContext(CopySession session, int expectedSize) {
    super(session);
    this.table = new CopyTable(expectedSize);
    this.placements = session.placements;
  }

  ViewOwners views() {
    views = requireNonNullElseGet(views, ViewOwners::new);
    return views;
  }

  void noteViews(Plan plan, Object original, Object copy) {
    if (plan.ownerOfViews != null) {
      views().add(plan.ownerOfViews, original, copy);
    }
  }

  /** Does what {@link #meet} does, unless a constant has been duplicated already. */
  boolean tryMeet(Plan plan) {
    if (met != null && (plan.lastMetIn == met || met.containsKey(plan))) {
      return true;
    }
    for (Object constant : plan.constants()) {
      if (table.isDuplicated(constant)) {
        return false;
      }
    }
    meet(plan);
    return true;
  }

  /** Records a class's constants as their own copies. */
  void meet(Plan plan) {
    for (Object constant : plan.constants()) {
      table.put(constant, constant);
    }
    if (plan.mayHaveConstants()) {
      met = requireNonNullElseGet(met, IdentityHashMap::new);
      met.put(plan, true);
      plan.lastMetIn = met;
    }
  }

  Object beginWithArguments(Frame frame) {
    try {
      return frame.structure.beginWith(frame.original, frame.parts, this);
    } catch (RuntimeException thrown) {
      throw Omissions.explainFailure(frame.original, frame.structure, frame.plans, thrown);
    }
  }

  /** Returns the complete copy of an object whose frame has all the parts. */
  Object finish(Frame frame) {
    current = frame.plans;
    Object copy = finish(frame.original, frame.structure, frame.copy, frame.parts, frame.plans);
    frame.copy = copy;
    if (frame.structure instanceof FieldCopier fields && fields.mayLoseMembers) {
      foreignCollections = requireNonNullElseGet(foreignCollections, ForeignLookups::new);
      foreignCollections.add(frame.original, copy);
    }
    if (frame.mayRelink && copy instanceof Relinkable relinkable) {
      session.log.addRelinkable(relinkable);
    }
    return copy;
  }

  /** Repairs the copies of other libraries' hash tables, once no other copy will change. */
  void restoreForeignCollections() {
    if (foreignCollections != null) {
      foreignCollections.restore(
          table.size(), session::of, () -> placements.run(Placements.Step.RESTORE));
    }
  }

  /** Returns whether hashing or comparing a copy now may give another answer than at the end. */
  boolean isTooEarly() {
    return !isSettled() || (session.graph != null && session.graph.sharesCaptures());
  }

  @Override
  Plans plans() {
    return requireNonNull(current);
  }

  Plan planFor(Object part) {
    return requireNonNull(current).of(part.getClass());
  }

  /** Returns the handlers that copy a container's elements here. */
  Handlers handlersWithin(Handlers own) {
    return deepPlans == null ? own : RuleHandlers.within(deepPlans.handlers, own);
  }

  @Override
  public @Nullable Object counterpart(@Nullable Object original) {
    return original == null ? null : table.counterpart(original);
  }

  @Override
  public boolean isRebuilt(Object original) {
    return isSettled() && planFor(original).isRebuilt();
  }

  @Override
  public boolean canCopy(Object hidden) {
    return !planFor(hidden).refuses();
  }

  @Override
  @SuppressWarnings("unchecked") // A copy is of its original's type.
  public <T> @Nullable T copyNow(@Nullable T setting) {
    Plans plans = current != null && current.areDeep ? current : deepPlans;
    Plan plan = setting == null || plans == null ? null : plans.of(setting.getClass());
    if (plan == null
        || plan.shares(requireNonNull(setting))
        || plan.refuses()
        || Fields.areAbsent(plan.type)) {
      return setting;
    } else if (isDescending) {
      throw new Descent.TooHard();
    }
    return (T) session.graph().copyPart(requireNonNull(setting), requireNonNull(plans));
  }

  @Override
  public void place(Object original, Runnable fill) {
    Runnable guarded = () -> Refusal.guarding(original, fill);
    try {
      guarded.run(); // Try at once, since a constructor may be about to read the collection.
    } catch (Refusal failed) {
      if (!isTooEarly()) {
        throw failed;
      }
      placements.defer(Placements.Step.FILL, guarded);
    }
  }
}
