package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.Counterparts;
import io.polyhold.api.Handlers;
import io.polyhold.api.Relinkable;
import io.polyhold.internal.copy.library.ForeignLookups;
import io.polyhold.internal.copy.reflect.FieldCopier;
import io.polyhold.internal.copy.reflect.Fields;
import io.polyhold.internal.copy.rule.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * What the rules may ask of a deep copy. The answers depend on which handlers apply at the walk's
 * current position, since a nested container may have handlers of its own.
 */
final class GraphContext extends SessionContext {
  final Placements placements;
  final Counterparts counterparts;

  /** The plans for the parts of the object that is being copied, or null between roots. */
  @Nullable Plans current;

  /**
   * The deep plans that a container inherits if the walk meets it now, or null if there are none.
   */
  @Nullable Plans deepPlans;

  private final GraphCopier graph;
  private final CopyTable table;
  private final ForeignLookups foreignCollections = new ForeignLookups();

  GraphContext(GraphCopier graph, CopyTable table, CopySession session) {
    super(session);
    this.table = table;
    this.graph = graph;
    this.placements = session.placements;
    this.counterparts = session.counterparts;
  }

  /** Sets {@link #current}. The value seldom changes, so testing first saves a GC write barrier. */
  void use(Plans plans) {
    if (current != plans) {
      current = plans;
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
    use(frame.plans);
    Object copy = finish(frame.original, frame.structure, frame.copy, frame.parts, frame.plans);
    frame.copy = copy;
    if (frame.structure instanceof FieldCopier fields && fields.mayLoseMembers) {
      foreignCollections.add(frame.original, copy);
    }
    if (frame.mayRelink && copy instanceof Relinkable relinkable) {
      session.log.addRelinkable(relinkable);
    }
    return copy;
  }

  /** Repairs the copies of other libraries' hash tables, once no other copy will change. */
  void restoreForeignCollections() {
    if (!foreignCollections.isEmpty()) {
      foreignCollections.restore(
          table.size(), counterparts::of, () -> placements.run(Placements.Step.RESTORE));
    }
  }

  /** Returns whether hashing or comparing a copy now may give another answer than at the end. */
  boolean isTooEarly() {
    return !isSettled() || graph.sharesCaptures();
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
    Plan.Kind kind = planFor(original).kind;
    return isSettled() && (kind == Plan.Kind.STRUCTURE || kind == Plan.Kind.LEAF);
  }

  @Override
  public boolean canCopy(Object hidden) {
    return !planFor(hidden).refuses();
  }

  @Override
  @SuppressWarnings("unchecked") // A copy is of its original's type.
  public <T> @Nullable T copyNow(@Nullable T setting) {
    Plans plans = current != null && current.areDeep() ? current : deepPlans;
    if (setting == null
        || plans == null
        || plans.of(setting.getClass()).refuses()
        || Fields.areAbsent(setting.getClass())) {
      return setting;
    }
    return (T) graph.copyPart(setting, plans);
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
