package io.polyhold.internal.copy;

import io.polyhold.internal.copy.reflect.Lambdas;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The choices that one walk has made before it could know, and that {@link Hindsight} may undo. */
final class Guesses {
  /** A walk that goes on past so many refusals has probably strayed into a service. */
  private static final int MAX_REFUSALS = 32;

  private final GraphCopier graph;
  private final CopySession session;
  private final @Nullable Hindsight known;

  /** The constants that had been copied by the time their class was met. */
  private final List<Object> lateConstants = new ArrayList<>();

  /** What lambdas have captured, and had not been copied when the lambda was met. */
  private final List<Object> sharedCaptures = new ArrayList<>();

  private @Nullable Refusal firstRefusal;
  private int refusals;

  Guesses(GraphCopier graph, CopySession session) {
    this.graph = graph;
    this.session = session;
    this.known = session.hindsight;
    if (known != null) {
      known.constants().forEach(constant -> graph.table.put(constant, constant));
    }
  }

  void noteLateConstant(Object constant) {
    lateConstants.add(constant);
  }

  /** A lambda is made anew if it captures something that is copied, as it often does its holder. */
  @Nullable Frame startLambda(Frame holder, int slot, Object lambda, int entry) {
    session.log.addLambda(lambda);
    if (!isCopied(lambda)) {
      graph.table.setState(entry, CopyTable.DONE);
      return null;
    }
    graph.table.setState(entry, CopyTable.UNBUILT);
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
    } else if (graph.isDuplicated(captured) || (known != null && known.willDuplicate(captured))) {
      return true;
    } else if (!Immutables.includes(captured.getClass())) {
      sharedCaptures.add(captured);
    }
    return false;
  }

  /** Returns whether a comparator may still be reading the original's state. */
  boolean sharesCaptures() {
    return !sharedCaptures.isEmpty();
  }

  /** Returns the frame that goes to a view's owner first, if an earlier walk has found that. */
  @Nullable Frame startView(Frame holder, int slot, Object view, int entry) {
    Hindsight.ViewSource source = known == null ? null : known.ownerOf(view);
    if (source == null) {
      return null;
    }
    session.placements.unsettled = true;
    graph.table.setState(entry, CopyTable.UNBUILT);
    Structure structure = Structure.around(source.owner(), source.viewOf());
    return graph.open(holder, slot, entry, structure, holder.plans, null);
  }

  /**
   * Returns whether the walk can go on past a refused object, which may yet prove to be a constant.
   * Its holders then wait for good, and the walk ends in the first such refusal.
   */
  boolean putsOff(Frame holder, int slot, int entry, Supplier<Refusal> refusal) {
    if (graph.isNested() || !session.canRestart || ++refusals >= MAX_REFUSALS) {
      return false;
    } else if (firstRefusal == null) {
      firstRefusal = holder.locate(refusal.get(), slot);
    }
    graph.waiters.await(holder, slot, entry);
    return true;
  }

  @Nullable Refusal firstRefusal() {
    return firstRefusal;
  }

  /** Returns what another walk should know, or null if it would do no better than this one. */
  @Nullable Hindsight review() {
    if (lateConstants.isEmpty() && sharedCaptures.isEmpty() && !graph.views.hasDetached()) {
      return null;
    }
    Hindsight hindsight = known != null ? known : new Hindsight();
    boolean learned = false;
    for (Object constant : lateConstants) {
      learned |= hindsight.learnConstant(constant);
    }
    if (learned) {
      return hindsight; // Whatever else was copied may have been reached only through those.
    }
    for (Object captured : sharedCaptures) {
      learned |=
          (graph.isDuplicated(captured) || graph.views.isViewOfCopiedOwner(captured))
              && hindsight.learnDuplicated(captured);
    }
    return graph.views.teach(hindsight) || learned ? hindsight : null;
  }
}
