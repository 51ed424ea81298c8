package io.polyhold.internal.copy;

import io.polyhold.internal.copy.jdk.JdkViews;
import io.polyhold.internal.copy.reflect.Lambdas;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.copy.rule.Wrapping;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The choices that one walk made before it had the facts: to duplicate an object that may be a
 * constant, to share what a lambda captures, and to copy a view without its owner. {@link #review}
 * finds the wrong choices, and puts the right answers into a {@link Hindsight} for the next walk.
 */
final class Guesses {
  /**
   * After this many deferred refusals, the walk gives up. It has probably strayed into a service,
   * such as a database session, that was never meant to be copied.
   */
  private static final int MAX_REFUSALS = 32;

  private final GraphCopier graph;
  private final CopySession session;
  private final CopyTable table;
  private final Waiters waiters;
  private final ViewOwners views;
  private final @Nullable Hindsight earlierWalks;

  /** The constants that had been copied by the time their class was met. */
  private final List<Object> lateConstants = new ArrayList<>();

  /** The captured objects that had not been duplicated when their lambda was met. */
  private final List<Object> sharedCaptures = new ArrayList<>();

  private @Nullable Refusal firstRefusal;
  private int refusals;

  Guesses(GraphCopier graph, GraphContext context, Waiters waiters) {
    this.graph = graph;
    this.session = context.session;
    this.table = context.table;
    this.waiters = waiters;
    this.views = context.views();
    this.earlierWalks = session.hindsight;
    if (earlierWalks != null) {
      earlierWalks.constants.forEach(constant -> table.put(constant, constant));
    }
  }

  void noteLateConstant(Object constant) {
    lateConstants.add(constant);
  }

  /**
   * Returns the frame that makes a new lambda, or null if the lambda is shared. A new lambda is
   * needed if a captured object is duplicated, as is common when a lambda captures its holder.
   */
  @Nullable Frame startLambda(Frame holder, int slot, Object lambda, int entry) {
    session.log.addLambda(lambda);
    if (!isCopied(lambda)) {
      table.setState(entry, CopyTable.DONE);
      return null;
    }
    table.setState(entry, CopyTable.UNBUILT);
    return graph.open(holder, slot, entry, new Lambdas(this::isCopied), holder.plans, null);
  }

  /** Returns whether a lambda must be given a copy of something that it has captured. */
  private boolean isCopied(Object captured) {
    if (Lambdas.captures(captured.getClass())) {
      boolean any = false;
      for (Object inner : Lambdas.capturesOf(captured)) {
        any |= inner != null && isCopied(inner);
      }
      return any;
    } else if (table.isDuplicated(captured)
        || (earlierWalks != null && earlierWalks.duplicatedCaptures.contains(captured))) {
      return true;
    } else if (!Immutables.includes(captured.getClass())) {
      sharedCaptures.add(captured);
    }
    return false;
  }

  /**
   * Returns whether a lambda was left with an original object. If that lambda is a comparator, it
   * may be comparing by the original's state.
   */
  boolean sharesCaptures() {
    return !sharedCaptures.isEmpty();
  }

  /**
   * Returns a frame that copies a view's owner and then takes the view from the owner's copy.
   * Returns null unless an earlier walk has found the owner.
   */
  @Nullable Frame startView(Frame holder, int slot, Object view, int entry) {
    JdkViews.Source source = earlierWalks == null ? null : earlierWalks.views.get(view);
    if (source == null) {
      return null;
    }
    session.placements.unsettle();
    table.setState(entry, CopyTable.UNBUILT);
    Structure structure =
        new Wrapping<>(
            same -> source.owner(), (same, copy) -> source.viewOf().apply(Structure.cast(copy)));
    return graph.open(holder, slot, entry, structure, holder.plans, null);
  }

  /**
   * Refuses a part: at the end of the walk if that can be restarted, and otherwise at once. The
   * object may yet prove to be a constant, which needs no copy. Its holders are left waiting, and
   * the walk ends by throwing the first deferred refusal, after which {@link #review} may call for
   * another walk.
   */
  void refuse(Frame holder, int slot, int entry, Plan plan) {
    if (graph.isNested() || !session.canRestart || ++refusals >= MAX_REFUSALS) {
      throw plan.refusalOfPart();
    } else if (firstRefusal == null) {
      firstRefusal = holder.locate(plan.refusalOfPart(), slot);
    }
    waiters.await(holder, slot, entry);
  }

  @Nullable Refusal firstRefusal() {
    return firstRefusal;
  }

  /** Returns what another walk should know, or null if it would do no better than this one. */
  @Nullable Hindsight review() {
    if (lateConstants.isEmpty() && sharedCaptures.isEmpty() && !views.hasDetached()) {
      return null;
    }
    Hindsight hindsight = earlierWalks != null ? earlierWalks : new Hindsight();
    int known = hindsight.size();
    if (hindsight.constants.addAll(lateConstants)) {
      // Learn nothing more from this walk: other objects may have been duplicated only because they
      // were reached through those constants.
      return hindsight;
    }
    sharedCaptures.stream()
        .filter(captured -> table.isDuplicated(captured) || views.isViewOfCopiedOwner(captured))
        .forEach(hindsight.duplicatedCaptures::add);
    views.reportLateOwners(hindsight);
    return hindsight.size() > known ? hindsight : null;
  }
}
