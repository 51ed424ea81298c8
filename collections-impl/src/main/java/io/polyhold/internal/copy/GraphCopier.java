package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.polyhold.api.CopyException;
import io.polyhold.api.Handlers;
import io.polyhold.internal.copy.reflect.FieldCopier;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.copy.rule.Wrapping;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The walker for the deep rules. It copies everything that its roots reach, each object once, for
 * the whole of a session. The {@linkplain io.polyhold.internal.copy package's design note} has the
 * states, the phases and a worked example.
 *
 * <p>The walk is depth first, on a stack of {@link Frame}s, so an object is finished after its
 * parts unless they lead back to it. Most copies exist before their parts are copied, so a cycle
 * simply refers to the unfinished copy. Where a copy cannot exist that early, as a record's cannot,
 * the holders that need it wait in {@link Waiters}. Wherever it can, the walker hands over to a
 * {@link Descent}, which is faster.
 */
final class GraphCopier {
  /**
   * How deeply the user's copiers may nest by calling back into this walker. Each level takes twice
   * as much stack as a level of a standard copy.
   */
  private static final int MAX_NESTING = 250;

  /** How many stops of a descent are allowed whatever the size of the graph. */
  private static final int FREE_DESCENT_STOPS = 16;

  private final Resources resources = new Resources();
  private final CopyTable table;
  private final GraphContext context;
  private final Waiters waiters;
  private final UserCalls userCalls;
  private final Guesses guesses;

  private int nesting;

  /** What the outermost run was asked to copy. */
  private @Nullable Object root;

  /**
   * The first failure. A half-made graph cannot be continued, even if a copier catches the failure.
   */
  private @Nullable Throwable failure;

  GraphCopier(GraphContext context) {
    this.context = context;
    table = context.table;
    waiters = new Waiters(context);
    userCalls = new UserCalls(this, context, waiters, resources);
    guesses = new Guesses(this, context, waiters);
    for (Map.Entry<Object, Object> earlier : context.session.log.index().entrySet()) {
      table.put(earlier.getKey(), earlier.getValue());
      context.placements.unsettle();
    }
  }

  // Roots

  /** Returns the copy of a root, which the caller owns. */
  Object copy(Object root, Plans plans) {
    return requireNonNull(run(rootsOf(plans, root, /* isOwned= */ true))[0]);
  }

  /** Does the same for a root in which a descent has stopped. */
  Object resume(Object root, Descent stopped) {
    Frame roots = rootsOf(stopped.plans, root, /* isOwned= */ true);
    return requireNonNull(run(roots, stopped.framesFrom(roots, 0))[0]);
  }

  /** Returns the copy of a root that nobody will own, such as a comparator. It may be shared. */
  Object copyPart(Object root, Plans plans) {
    return requireNonNull(run(rootsOf(plans, root, /* isOwned= */ false))[0]);
  }

  /** Returns the copy of one of our containers, whose {@code copy()} a user has called. */
  Object copyContainer(Object container, Handlers handlers) {
    Plans enclosing = context.deepPlans;
    if (RuleHandlers.isDeep(handlers)) {
      context.deepPlans = context.session.plansFor(handlers);
    }
    try {
      // The container's own handlers are meant for its elements. A registration among them might
      // match the container too, so the container itself is copied by the standard handlers.
      return copy(container, context.session.plansFor(RuleHandlers.STANDARD));
    } finally {
      context.deepPlans = enclosing;
    }
  }

  /**
   * Returns copies, which the caller owns, of the elements of a container that is being compacted.
   * The container and its keys are not copied.
   */
  List<Object> copyElements(ContainerCopy container) {
    Object compacted = container.source;
    context.compacted = compacted;
    Object[] parts = container.partsOf(compacted);
    table.put(compacted, compacted);
    Arrays.stream(parts, 0, container.keyCount()).forEach(key -> table.put(key, key));
    Frame frame =
        new Frame(
            compacted,
            container,
            context.session.plansFor(container.handlers),
            parts,
            container.keyCount());
    ElementLayout.layOut(this, table, frame, container.runs());
    return Arrays.asList(run(frame)).subList(container.keyCount(), parts.length);
  }

  private static Frame rootsOf(Plans plans, Object root, boolean isOwned) {
    return new Frame(root, Wrapping.NOTHING, plans, new Object[] {root}, isOwned ? 0 : 1);
  }

  private @Nullable Object[] run(Frame roots) {
    return run(roots, roots);
  }

  private @Nullable Object[] run(Frame roots, Frame innermost) {
    boolean wasDescending = context.isDescending;
    context.isDescending = false;
    Plans enclosing = context.current;
    Plans enclosingDeep = context.deepPlans;
    if (++nesting == 1) {
      root = roots.original;
    }
    try {
      checkNotFailed();
      if (nesting > MAX_NESTING) {
        throw new Refusal(
            roots.original.getClass(),
            "copiers that call each other are nested more than %s levels deep; use plain objects, which have no limit"
                .formatted(MAX_NESTING));
      }
      traverse(roots, innermost);
      if (roots.awaitedParts > 0 || (nesting == 1 && guesses.firstRefusal() != null)) {
        throw Waiters.containsItself(roots.original);
      }
      roots.owner.hasElements = true;
      return roots.parts;
    } catch (Refusal refusal) {
      Refusal first = nesting == 1 ? requireNonNullElse(guesses.firstRefusal(), refusal) : refusal;
      abandon(first);
      throw first;
    } catch (Throwable thrown) {
      abandon(thrown);
      throw thrown;
    } finally {
      context.current = enclosing;
      context.deepPlans = enclosingDeep;
      context.isDescending = wasDescending;
      nesting--;
    }
  }

  // The traversal

  private void traverse(Frame roots, Frame innermost) {
    Frame frame = innermost;
    try {
      while (frame != roots || frame.next < frame.parts.length) {
        if (frame.next < frame.parts.length) {
          Frame inner = frame.lock == null ? visit(frame, frame.next) : visit(frame, frame.lock);
          if (inner != null) {
            frame = inner;
            continue;
          }
        } else {
          frame = leave(frame);
        }
        frame.advance();
        if (frame.copy == null
            && frame.next == frame.structure.arguments
            && frame.awaitedParts == 0) {
          frame.copy = context.beginWithArguments(frame);
          waiters.built(frame.entry, frame.copy, CopyTable.OPEN);
        }
      }
    } catch (Refusal refusal) {
      throw frame.locate(refusal, frame.next);
    }
  }

  private @Nullable Frame visit(Frame holder, Object lock) {
    synchronized (lock) {
      return visit(holder, holder.next);
    }
  }

  /** Replaces a part by its copy and returns null, or returns the frame that will make the copy. */
  private @Nullable Frame visit(Frame holder, int slot) {
    Object original = holder.parts[slot];
    if (original == null || holder.plans.skips(original)) {
      return null;
    }
    Plan plan = holder.plans.of(original.getClass());
    if (plan.shares(original)) {
      var unused = holder.owns(slot) ? plan.shareElement(original) : original;
      return null;
    } else if (plan.kind == Plan.Kind.OMIT) {
      if (holder.holder == null) {
        throw Omissions.ofRoot(original);
      }
      holder.parts[slot] = null;
      return null;
    }
    meet(plan);
    int entry = table.enter(original);
    if (table.state(entry) == CopyTable.NEW) {
      return start(holder, slot, original, plan, entry);
    } else if (holder.owns(slot) && needsOwnCopy(holder, original, plan, entry)) {
      return start(holder, slot, original, plan, table.enterAgain(original));
    }
    return revisit(holder, slot, plan, entry);
  }

  /** On first meeting a class, records its constants as their own copies. */
  void meet(Plan plan) {
    if (plan.mayHaveConstants() && !context.tryMeet(plan)) {
      for (Object constant : plan.constants()) {
        // The caller who passes a constant as the root has asked for a copy of it.
        if (constant != root && table.isDuplicated(constant)) {
          guesses.noteLateConstant(constant);
        }
      }
      context.meet(plan);
    }
  }

  /**
   * Returns whether an element that was met before needs a second copy, as a resource does if its
   * first copy already has another owner.
   */
  private boolean needsOwnCopy(Frame holder, Object original, Plan plan, int entry) {
    if (holder.holder == null
        && userCalls.isCopying(original)
        && table.state(entry) <= CopyTable.AWAITED) {
      return true; // The user's copier for this object has delegated to this walker.
    } else if (plan.type == io.polyhold.api.Nullable.class) {
      return true; // The real element is the value inside the Nullable.
    } else if (!plan.disposable) {
      return false;
    }
    Resources.Resource known = resources.of(entry);
    return known == null || !known.claimFor(holder.owner);
  }

  private @Nullable Frame revisit(Frame holder, int slot, Plan plan, int entry) {
    byte state = table.state(entry);
    if (state == CopyTable.RESERVED && (holder.owns(slot) || holder.isArgument)) {
      FieldCopier fields = requireNonNull(plan.fields());
      // The user's code may have changed the original or the copy since the copy was allocated.
      fields.assign(table.original(entry), table.copy(entry));
      if (plan.fillable != null && descentPays()) {
        return descend(holder, slot, entry, plan);
      }
      table.setState(entry, CopyTable.OPEN);
      return open(holder, slot, entry, fields, plan.forParts, table.copy(entry));
    } else if (state <= CopyTable.AWAITED) {
      waiters.await(holder, slot, entry);
    } else {
      context.placements.noteUse(state);
      holder.parts[slot] = table.copy(entry);
      if (holder.parts[slot] == context.compacted) {
        checkMayHoldCompacted(holder);
      }
    }
    return null;
  }

  /**
   * Refuses a plain object that refers to the compacted container, unless the object is one of that
   * container's elements. Any other such object is taken to be the container's owner, which must
   * not be duplicated.
   */
  private static void checkMayHoldCompacted(Frame frame) {
    if (frame.holder != null
        && frame.holder.holder != null
        && frame.structure instanceof FieldCopier) {
      throw new Refusal(
          frame.original.getClass(),
          """
          it holds the classifier that is being compacted, whose elements would be left with a \
          copy of it; share(...) it""");
    }
  }

  private @Nullable Frame start(Frame holder, int slot, Object original, Plan plan, int entry) {
    Frame stopped = plan.descends && descentPays() ? descend(holder, slot, entry, plan) : holder;
    if (stopped != holder) {
      return stopped;
    }
    context.current = plan.forParts;
    Frame toOwner = plan.isView ? guesses.startView(holder, slot, original, entry) : null;
    if (toOwner != null) {
      return toOwner;
    }
    Object copy = plan.isView ? context.views().copyOf(original) : null;
    if (copy != null) {
      context.placements.unsettle(); // The copy of the view's owner may not be complete.
      table.set(entry, copy, CopyTable.DONE);
      holder.parts[slot] = copy;
      return null;
    } else if (plan.isRebuilt()) {
      return startStructure(holder, slot, original, plan, entry);
    } else if (plan.kind == Plan.Kind.LAMBDA) {
      return guesses.startLambda(holder, slot, original, entry);
    } else if (plan.refuses() && !holder.owns(slot)) {
      guesses.refuse(holder, slot, entry, plan);
      return null;
    }
    return userCalls.start(holder, slot, original, plan, entry);
  }

  /**
   * Returns whether descents are still worth trying. An object in which a descent stops costs more
   * than one that had a frame from the start, so stops are allowed in only one object in eight.
   */
  private boolean descentPays() {
    return context.descentStops <= FREE_DESCENT_STOPS + table.size() / 8;
  }

  /** Returns as {@link #visit} does, or returns the holder if the descent could not even begin. */
  private @Nullable Frame descend(Frame holder, int slot, int entry, Plan plan) {
    Descent descent = new Descent(context, plan.forParts);
    Object copy = descent.enter(entry, plan, holder.isArgument);
    if (copy == null) {
      return descent.framesFrom(holder, slot);
    }
    holder.parts[slot] = copy;
    return null;
  }

  private @Nullable Frame startStructure(
      Frame holder, int slot, Object original, Plan plan, int entry) {
    table.setState(entry, CopyTable.UNBUILT);
    Structure structure = plan.structureFor(original, context);
    Object begun = structure.begin(original, context);
    if (begun != null) {
      waiters.built(entry, begun, CopyTable.OPEN);
      context.noteViews(plan, original, begun);
    }
    Frame frame = open(holder, slot, entry, structure, plan.forParts, begun);
    frame.mayRelink = plan.relinkable;
    if (plan.type == io.polyhold.api.Nullable.class && holder.owns(slot)) {
      frame.ownFrom(0, holder.owner);
    }
    return frame;
  }

  /** Returns whether a copier or a constructor is waiting for the current walk to return. */
  boolean isNested() {
    return nesting > 1;
  }

  /** Returns the frame that goes through the parts of an entry. */
  Frame open(
      Frame holder, int slot, int entry, Structure structure, Plans plans, @Nullable Object begun) {
    Object original = table.original(entry);
    @Nullable Object[] parts = Omissions.partsOf(original, structure, plans);
    return new Frame(holder, slot, entry, original, structure, plans, parts).withBegunCopy(begun);
  }

  /** Ends the visit of an object's parts, and returns its holder. */
  private Frame leave(Frame frame) {
    Frame holder = requireNonNull(frame.holder);
    if (frame.awaitedParts == 0) {
      waiters.built(frame.entry, context.finish(frame), CopyTable.DONE);
    } else if (frame.structure instanceof FieldCopier fields) {
      // This object waits for a copy whose constructor may read this object's copy, so store the
      // parts that are ready.
      fields.setParts(requireNonNull(frame.copy), frame.parts);
    }
    if (frame.copy == null) {
      waiters.await(holder, frame.slot, frame.entry);
    } else {
      holder.parts[frame.slot] = frame.copy;
    }
    return holder;
  }

  // What the session and its scopes ask

  /** Returns whether a container's {@code copy()} was called by this walker, and not by a user. */
  boolean isCallingCopyOf(Object container) {
    return userCalls.isCopying(container) && context.planFor(container).kind == Plan.Kind.CLONABLE;
  }

  void offer(ContainerCopy container) {
    userCalls.offer(container);
  }

  boolean sharesCaptures() {
    return guesses.sharesCaptures();
  }

  @Nullable Hindsight review() {
    return guesses.review();
  }

  // Finishing and failure

  /**
   * Refuses the copy if a holder still waits for a part, if a view was copied separately from its
   * owner, or if nothing would dispose some resource.
   */
  void checkComplete(boolean callerOwnsParts) {
    checkNotFailed();
    waiters.checkNone();
    context.views().checkConnected();
    if (!callerOwnsParts) {
      resources.checkOwned();
    }
  }

  void abandon(Throwable cause) {
    failure = Objects.requireNonNullElse(failure, cause);
    resources.abandon(cause);
  }

  void checkNotFailed() {
    if (failure != null) {
      throw new CopyException(
          "Cannot go on with a deep copy after part of it has failed: let the failure out of copy()",
          failure);
    }
  }
}
