package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.Relinkable;
import org.jspecify.annotations.Nullable;

/**
 * Calls the user's copiers during a deep copy: a registered function, or {@code Clonable.copy()}.
 *
 * <p>Polyhold's containers are {@code Clonable} too. When this class calls a container's {@code
 * copy()}, the container copies no elements. It only passes an empty target to {@link #offer}, and
 * the {@link GraphCopier} then copies the elements like any other parts of the graph.
 */
final class UserCalls {
  private final GraphCopier graph;
  private final CopySession session;
  private final GraphContext context;
  private final Waiters waiters;
  private final Resources resources;

  /** The object whose copier is running, if any. */
  private @Nullable Object copying;

  /**
   * What the running copier has passed to {@link #offer}, if it is a container's {@code copy()}.
   */
  private @Nullable ContainerCopy offered;

  UserCalls(GraphCopier graph, GraphContext context, Waiters waiters, Resources resources) {
    this.graph = graph;
    this.session = context.session;
    this.context = context;
    this.waiters = waiters;
    this.resources = resources;
  }

  boolean isCopying(Object original) {
    return copying == original;
  }

  /** Takes a container's empty target, which is filled after {@code copy()} has returned. */
  void offer(ContainerCopy container) {
    session.log.addOwner(container.source, container.target);
    offered = container;
  }

  /**
   * Replaces a part by its copy and returns null. For a container, returns the frame that will copy
   * its elements.
   */
  @Nullable Frame start(Frame holder, int slot, Object original, Plan plan, int entry) {
    if (holder.structure instanceof ContainerCopy container) {
      container.checkUnchanged(); // The element may have been disposed.
    }
    Resources.Resource resource =
        plan.disposable ? resources.expect(entry, plan, holder, slot) : null;
    context.table.setState(entry, CopyTable.UNBUILT);
    if (plan.forParts.areDeep) {
      context.deepPlans = plan.forParts;
    }
    Object enclosing = copying;
    copying = original;
    Object copy;
    try {
      copy = plan.copyByUser(original);
    } finally {
      copying = enclosing;
    }
    ContainerCopy container = offered;
    offered = null;
    if (container != null) {
      return startContainer(holder, slot, entry, container, requireNonNull(resource));
    } else if (resource != null) {
      resource.copy = copy;
    }
    graph.checkNotFailed();
    if (copy != original && copy instanceof Relinkable relinkable) {
      session.log.addRelinkable(relinkable);
    }
    waiters.built(entry, copy, CopyTable.DONE);
    holder.parts[slot] = copy;
    return null;
  }

  private Frame startContainer(
      Frame holder, int slot, int entry, ContainerCopy container, Resources.Resource resource) {
    resource.isContainer = true;
    container.asResource = resource;
    container.isNeededAtOnce = holder.holder == null && copying != null;
    waiters.built(entry, container.target, CopyTable.OPEN);
    Plans plans = session.plansFor(context.handlersWithin(container.handlers));
    Frame frame = graph.open(holder, slot, entry, container, plans, container.target);
    frame.ownFrom(container.keyCount(), resource);
    ElementLayout.layOut(graph, context.table, frame, container.runs());
    return frame;
  }
}
