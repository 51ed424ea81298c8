package io.polyhold.internal.copy;

import io.polyhold.api.Clonable;
import io.polyhold.api.Counterparts;
import io.polyhold.api.Handlers;
import io.polyhold.api.Relinkable;
import io.polyhold.internal.copy.Placements.Step;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.disposal.DisposalRules;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.store.ArrayStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One outermost copy, with everything nested in it.
 *
 * <p>Nested containers are copied by their elements' own {@code copy()} methods, which cannot pass
 * a context along, so each joins the session through a {@link CopyScope}. The session enforces the
 * limits, and logs what was copied, for relinking and for cleaning up.
 */
public final class CopySession implements Counterparts {
  /** The limit on nested owners and parts together. */
  private static final int MAX_DEPTH = 500;

  private static final int MAX_PLANS = 8;

  final CopyLog log = new CopyLog();
  final Placements placements = new Placements();

  /** The state of the deep rules, or null until the session meets deep handlers. */
  private @Nullable GraphContext context;

  /** The log by original, or null until a counterpart is looked up. */
  private @Nullable Map<Object, Object> index;

  /** The deep walker, or null as long as one {@link Descent} has been enough. */
  @Nullable GraphCopier graph;

  /** The owners being copied, outermost first. */
  final List<Object> openOwners = new ArrayList<>();

  private int openParts;

  /** An emptied table of parts, which the next element uses instead of allocating its own. */
  private @Nullable CopyTable spareTable;

  /**
   * The originals of the innermost {@link #copyAll}. {@link #batchIndex} is the current one's
   * index.
   */
  private List<?> batch = List.of();

  private int batchIndex;

  /** The plans for each set of handlers in use. There is seldom more than one set. */
  private final List<Plans> plans = new ArrayList<>(2);

  /**
   * Whether the caller will close the containers and resources that the root holds, as the caller
   * of {@code Copies.of} must.
   */
  boolean callerOwnsParts;

  /** The object that the outermost copy was asked to copy. */
  final Object root;

  /** What earlier walks of the same copy have learned, if there were any. */
  final @Nullable Hindsight hindsight;

  /** Whether the outermost scope can make the copy again. */
  boolean canRestart;

  CopySession(Object root, @Nullable Hindsight hindsight) {
    this.root = root;
    this.hindsight = hindsight;
  }

  /** Returns what another walk should know, or null if there should be none. */
  @Nullable Hindsight review() {
    return canRestart && graph != null ? graph.review() : null;
  }

  /**
   * Searches for the path of a refusal that has none yet, just before the user sees the refusal.
   */
  void locate(Throwable failure) {
    if (failure instanceof Refusal refusal) {
      refusal.locate(culprit -> Survey.pathTo(root, culprit, this::sharesAnywhere));
    }
  }

  Plans plansFor(Handlers handlers) {
    for (int i = 0; i < plans.size(); i++) {
      if (plans.get(i).handlers == handlers) {
        return plans.get(i);
      }
    }
    Plans added =
        handlers instanceof RuleHandlers rules
            ? rules.plans()
            : new Plans(handlers, Set.of(), this::plansFor);
    if (plans.size() == MAX_PLANS) {
      plans.remove(MAX_PLANS - 1); // Each nested container may have handlers of its own.
    }
    plans.add(added);
    return added;
  }

  /** Returns whether so many owners are being copied that stack matters more than speed. */
  public boolean isDeeplyNested() {
    return openOwners.size() > MAX_DEPTH / 10;
  }

  boolean sharesAnywhere(Object value) {
    return plans.stream().anyMatch(each -> each.areDeep && each.of(value.getClass()).shares(value));
  }

  boolean omitsAny() {
    return plans.stream().anyMatch(each -> each.omitsAny);
  }

  boolean omitsAnywhere(@Nullable Object value) {
    return List.copyOf(plans).stream().anyMatch(each -> each.omits(value));
  }

  GraphContext context() {
    context = context != null ? context : new GraphContext(this, CopyTable.SEARCHED / 4);
    return context;
  }

  GraphCopier graph() {
    graph = graph != null ? graph : new GraphCopier(context());
    return graph;
  }

  @Override
  @SuppressWarnings("unchecked") // A counterpart is of its original's type.
  public <T extends @Nullable Object> T of(T original) {
    Object copy = context == null ? null : context.counterpart(original);
    if (copy != null && copy != original) {
      return (T) copy;
    } else if (index == null) {
      index = log.index();
    }
    return (T) index.getOrDefault(original, original);
  }

  /** Returns the copy of the outermost root, which the caller owns. */
  Object copyRoot(Handlers handlers, boolean callerOwns) {
    callerOwnsParts = callerOwns;
    Plans byClass = plansFor(handlers);
    Plan plan = byClass.of(root.getClass());
    if (byClass.areDeep && plan.descends && hindsight == null && !plan.shares(root)) {
      context = new GraphContext(this, plan.expectedSize);
      CopyTable table = context.table;
      if (plan.mayHaveConstants()) {
        context().meet(plan);
      }
      int entry = table.enter(root);
      if (table.state(entry) == CopyTable.NEW) {
        Descent descent = new Descent(context(), byClass);
        Object copy = descent.enter(entry, plan, /* asArgument= */ false);
        if (plan.expectedSize < Math.min(table.size(), CopyTable.SEARCHED)) {
          plan.expectedSize = Math.min(table.size(), CopyTable.SEARCHED);
        }
        return copy != null ? copy : graph().resume(root, descent);
      }
    }
    callerOwnsParts &= !PartCopier.isOwner(root);
    return copyAll(List.of(root), handlers, index -> "").get(0);
  }

  /**
   * Runs the finishing phases, in the order that the {@linkplain io.polyhold.internal.copy
   * package's design note} explains.
   */
  void finish() {
    LambdaCaptures.check(this);
    if (graph != null) {
      graph.checkComplete(callerOwnsParts);
    }
    placements.run(Step.FILL);
    placements.run(Step.REPOINT);
    for (Object copy : log.relinkables()) {
      placements.unsettle();
      ((Relinkable) copy).relink(this);
    }
    placements.settle();
    if (context != null) {
      context.restoreForeignCollections();
    }
  }

  /** Disposes the resources and closes the owners that were made since a mark of the log. */
  void abandon(long mark, Throwable failure) {
    if (graph != null) {
      graph.abandon(failure);
    }
    log.abandon(mark, failure);
  }

  /** Describes a position in a sequence, for error messages. */
  public static String atIndex(int index) {
    return "index " + index;
  }

  /** Returns the elements of a container, less those that its copy leaves out. */
  public <E> Collection<E> withoutOmitted(Collection<E> elements, Handlers handlers) {
    return RuleHandlers.omitsAny(handlers)
        ? elements.stream().filter(Predicate.not(plansFor(handlers)::omits)).toList()
        : elements;
  }

  /**
   * Returns the values of a map, less the entries that its copy leaves out. Also removes the keys
   * of those entries from {@code keys}.
   */
  public <K, V> Collection<V> withoutOmitted(
      List<K> keys, Collection<V> values, Handlers handlers) {
    return RuleHandlers.omitsAny(handlers)
        ? Omissions.removeEntries(keys, values, plansFor(handlers)::omits)
        : values;
  }

  /** Returns copies of the elements, which the caller owns. On failure, disposes them. */
  public <E> List<E> copyAll(
      Collection<? extends E> originals, Handlers handlers, IntFunction<String> position) {
    Object[] seen = new Object[originals.size()];
    Object[] made = new Object[seen.length];
    List<E> copies = Structure.cast(Arrays.asList(made));
    Disposal undo = prepareUndo(handlers);
    List<?> enclosing = batch;
    int enclosingIndex = batchIndex;
    batch = Arrays.asList(seen);
    try {
      Plans byClass = plansFor(handlers);
      int index = 0;
      if (originals instanceof ArrayStore<?> array) { // An iterator would cost a tenth more.
        for (int before = array.modCount();
            index < seen.length && array.modCount() == before;
            index++) {
          made[index] = copyAt(index, array.get(index), seen, byClass);
        }
      } else {
        for (var rest = originals.iterator(); index < seen.length && rest.hasNext(); index++) {
          made[index] = copyAt(index, rest.next(), seen, byClass);
        }
      }
      if (index != originals.size() || index != seen.length) {
        throw new ConcurrentModificationException();
      }
      log.addElements(batch, copies);
    } catch (Throwable failure) {
      failed(failure, copies, undo, position);
      throw failure;
    } finally {
      batch = enclosing;
      batchIndex = enclosingIndex;
    }
    return copies;
  }

  private Object copyAt(int index, Object original, Object[] seen, Plans byClass) {
    seen[index] = original;
    batchIndex = index;
    return copy(original, byClass);
  }

  /**
   * Returns whether a handle is itself the element that {@link #copyAll} is copying. If so, {@code
   * copyAll} logs the handle's copy, and disposes it on failure.
   */
  boolean isCurrentElement(Object handle) {
    return batchIndex < batch.size() && batch.get(batchIndex) == handle;
  }

  /**
   * Returns a function that copies instances of one class, for a caller with a loop of its own.
   * After the loop, the caller must call either {@link #copied} or {@link #failed}.
   */
  public UnaryOperator<Object> copierFor(Class<?> type, Handlers handlers) {
    Plans byClass = plansFor(handlers);
    Plan plan = byClass.of(type);
    if (plan.kind != Plan.Kind.CLONABLE || plan.relinkable || plan.sharesSome()) {
      return original -> copy(original, byClass);
    }
    // A function of its own lets a specialized loop inline copy().
    return original -> {
      Object copy = ((Clonable<?>) original).copy();
      return copy != null && copy != original && copy.getClass() == original.getClass()
          ? copy
          : plan.checkUserCopy(original, copy);
    };
  }

  /** Logs a finished loop. The session keeps the array of originals; the caller owns the copies. */
  public void copied(Object[] originals, Object[] copies) {
    log.addElements(Arrays.asList(originals), Arrays.asList(copies.clone()));
  }

  /**
   * Returns the disposal that {@link #failed} needs. It is allocated before the copying starts,
   * because the failure may be a lack of memory.
   */
  public static Disposal prepareUndo(Handlers handlers) {
    return new Disposal(DisposalRules.of(handlers));
  }

  /**
   * Disposes the copies before the first null, and adds that null's position to a refusal's path.
   */
  public void failed(
      Throwable failure, List<?> copies, Disposal undo, IntFunction<String> position) {
    int failedAt = copies.indexOf(null);
    undo.runAfter(failure, copies);
    if (failure instanceof Refusal refusal) {
      refusal.within(position.apply(failedAt));
    }
  }

  /**
   * Like {@code CopyContext.restoreLater}, for a Polyhold container. What an element throws is not
   * wrapped in a refusal, because the containers promise to pass it on unchanged.
   */
  public void restoreContainerLater(Object original, Runnable action) {
    placements.defer(Step.RESTORE, () -> Refusal.locating(original, action));
  }

  @SuppressWarnings("unchecked") // Every copy is of its original's type.
  <E> E copy(@Nullable E element, Plans byClass) {
    E original = Elements.requireElement(element);
    Plan plan = byClass.of(original.getClass());
    return (E)
        (plan.needsOnlyCopyCall && graph == null
            ? plan.copyByUser(original)
            : copyElement(original, plan, byClass));
  }

  private Object copyElement(Object original, Plan plan, Plans byClass) {
    if (plan.forParts.areDeep) {
      return graph().copy(original, byClass);
    } else if (original instanceof io.polyhold.api.Nullable<?> slot) {
      return io.polyhold.api.Nullable.ofNullable(
          slot.isEmpty() || byClass.omits(slot.get()) ? null : copy(slot.get(), byClass));
    }
    Object copy = copyByPlan(original, plan);
    if (copy != original
        && (plan.relinkable || (copy.getClass() != plan.type && copy instanceof Relinkable))) {
      try {
        log.addRelinkable((Relinkable) copy);
      } catch (OutOfMemoryError failure) {
        Disposal.disposeAfter(failure, Arrays.asList(copy), plan.forParts.handlers);
        throw failure;
      }
    }
    return copy;
  }

  Object copyByPlan(Object original, Plan plan) {
    return switch (plan.shares(original) ? Plan.Kind.SHARE : plan.kind) {
      case SHARE -> plan.shareElement(original);
      case OMIT -> throw Omissions.ofRoot(original);
      case CLONABLE -> plan.copyByUser(original);
      case LAMBDA -> {
        log.addLambda(original);
        yield original;
      }
      default -> copyWithParts(original, plan);
    };
  }

  private Object copyWithParts(Object original, Plan plan) {
    CopyTable table = spareTable != null ? spareTable : new CopyTable(4);
    spareTable = null;
    int deferred = placements.size();
    boolean mayHoldOwners = callerOwnsParts && openOwners.isEmpty();
    Object copy = new PartCopier(this, table, plan.forParts, mayHoldOwners).build(original, plan);
    if (placements.size() == deferred && table.tryClear()) { // Deferred work may still read it.
      spareTable = table;
    }
    return copy;
  }

  void checkCanEnter(Object owner) {
    for (Object open : openOwners) {
      if (open == owner) {
        throw new Refusal(
            owner.getClass(),
            """
            it owns itself; an element that only points at its container should leave that \
            reference alone in copy(), and implement Relinkable""");
      }
    }
    checkDepth(owner);
  }

  void enterPart(Object part) {
    checkDepth(part);
    openParts++;
  }

  void leavePart() {
    openParts--;
  }

  /**
   * Logs a part for relinking if its identity may matter: if it is {@code Relinkable}, or the
   * user's code copied it. Plain data is not logged.
   */
  void madePart(Object original, Object copy, Plan plan) {
    if (copy != original
        && (plan.relinkable || plan.kind == Plan.Kind.CLONABLE || plan.kind == Plan.Kind.USER)) {
      log.addPart(original, copy);
      if (copy instanceof Relinkable relinkable) {
        log.addRelinkable(relinkable);
      }
    }
  }

  private void checkDepth(Object nested) {
    if (openOwners.size() + openParts >= MAX_DEPTH) {
      throw new Refusal(
          nested.getClass(),
          """
          it is nested more than %s levels deep; keep the nodes in one container, linked \
          through Relinkable, or use TypeHandlers.deep() and plain objects"""
              .formatted(MAX_DEPTH));
    }
  }
}
