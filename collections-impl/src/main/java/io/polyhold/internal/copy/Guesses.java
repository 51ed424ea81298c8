package io.polyhold.internal.copy;

import io.polyhold.internal.copy.reflect.Lambdas;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The choices that one walk has made before it could know, and that {@link Hindsight} may undo. */
final class Guesses {
  /** A walk that goes on past so many refusals has probably strayed into a service. */
  private static final int MAX_REFUSALS = 32;

  private final GraphCopier graph;
  private final @Nullable Hindsight known;

  /** The constants that had been copied by the time their class was met. */
  private final List<Object> lateConstants = new ArrayList<>();

  /** What lambdas have captured, and had not been copied when the lambda was met. */
  private final List<Object> sharedCaptures = new ArrayList<>();

  private @Nullable Refusal firstRefusal;
  private int refusals;

  Guesses(GraphCopier graph, @Nullable Hindsight known) {
    this.graph = graph;
    this.known = known;
    if (known != null) {
      known.constants().forEach(constant -> graph.table.put(constant, constant));
    }
  }

  void noteLateConstant(Object constant) {
    lateConstants.add(constant);
  }

  /** Returns whether a lambda must be given a copy of something that it has captured. */
  boolean isCopied(Object captured) {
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

  Hindsight.@Nullable ViewSource ownerOf(Object view) {
    return known == null ? null : known.ownerOf(view);
  }

  /** Returns whether the walk should go on, since the refused object may yet prove a constant. */
  boolean putsOff(Supplier<Refusal> refusal) {
    if (firstRefusal == null) {
      firstRefusal = refusal.get();
    }
    return ++refusals < MAX_REFUSALS;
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
      learned |= graph.isDuplicated(captured) && hindsight.learnDuplicated(captured);
    }
    return graph.views.teach(hindsight) || learned ? hindsight : null;
  }
}
