package io.polyhold.lifecycle.internal;

import io.polyhold.api.DisposalException;
import io.polyhold.api.Handlers;
import io.polyhold.api.TypeHandler;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Disposes elements: last first, all of them whatever throws, and to any depth.
 *
 * <p>A <i>resource</i> is the disposable instance that an element is or wraps.
 */
public final class Disposal {
  /** Nested disposals beyond this depth wait for the outermost one, which has stack to spare. */
  private static final int MAX_DEPTH = 500;

  // Idle threads keep only JDK objects, so they pin no class loader.
  private static final ThreadLocal<int[]> DEPTH = ThreadLocal.withInitial(() -> new int[1]);
  private static final ThreadLocal<Queue<Deferred>> DEFERRED =
      ThreadLocal.withInitial(ArrayDeque::new);

  private record Deferred(List<Object> resources, Handlers handlers) {}

  private final List<Throwable> failures = new ArrayList<>();
  private String firstCulprit = "";

  private Disposal() {}

  /** Returns an element's resource, or null if there is nothing to dispose. */
  public static @Nullable Object resourceIn(Object element, Handlers handlers) {
    Object instance = Slots.instanceIn(element);
    boolean disposable =
        !(instance instanceof io.polyhold.api.Nullable)
            && handlerOf(instance, handlers).isDisposable();
    return disposable ? instance : null;
  }

  public static boolean isPerReference(Object resource, Handlers handlers) {
    return handlers != RuleHandlers.STANDARD
        && handlerOf(resource, handlers).isDisposedPerReference();
  }

  @SuppressWarnings("unchecked") // The handler is only given instances of this class.
  static TypeHandler<Object> handlerOf(Object instance, Handlers handlers) {
    // Naming the usual class keeps this call direct when other handlers are about.
    return handlers instanceof RuleHandlers rules
        ? rules.ruleFor(instance.getClass())
        : (TypeHandler<Object>) handlers.handlerFor(instance.getClass());
  }

  /** Returns the resources in the elements, each as often as it must be disposed. */
  public static List<Object> resourcesIn(List<?> elements, Handlers handlers) {
    List<Object> resources = new ArrayList<>();
    Map<Object, Object> seen = null;
    Class<?> plain = null;
    for (int i = 0; i < elements.size(); i++) {
      Object element = elements.get(i);
      Object resource = element.getClass() == plain ? null : resourceIn(element, handlers);
      if (resource == null) {
        plain = element instanceof io.polyhold.api.Nullable ? plain : element.getClass();
      } else {
        if (seen == null) {
          seen = new IdentityHashMap<>(elements.size());
        }
        if (isPerReference(resource, handlers) || seen.put(resource, resource) == null) {
          resources.add(resource);
        }
      }
    }
    return resources;
  }

  /** Disposes elements because of a failure, to which any further ones are added. */
  public static void disposeAfter(Throwable failure, List<?> elements, Handlers handlers) {
    suppressing(failure, () -> dispose(resourcesIn(elements, handlers), handlers));
  }

  /** Closes an owner because of a failure, to which a further one is added. */
  public static void closeAfter(Throwable failure, AutoCloseable owner) {
    disposeAfter(failure, List.of(owner), RuleHandlers.STANDARD);
  }

  /** Runs the clean-up for a failure, to which a further one is added. */
  public static void suppressing(Throwable failure, Runnable cleanUp) {
    try {
      cleanUp.run();
    } catch (Throwable further) {
      if (further != failure) {
        failure.addSuppressed(further);
      }
    }
  }

  /**
   * Disposes resources, last first.
   *
   * @throws DisposalException after all were attempted, if any failed
   */
  public static void dispose(List<Object> resources, Handlers handlers) {
    if (resources.isEmpty()) {
      return;
    }
    int[] depth = DEPTH.get();
    if (depth[0] >= MAX_DEPTH) {
      DEFERRED.get().add(new Deferred(resources, handlers));
      return;
    }
    Disposal disposal = new Disposal();
    depth[0]++;
    try {
      disposal.attempt(resources, handlers);
      if (depth[0] == 1) {
        disposal.attemptDeferred();
      }
    } finally {
      depth[0]--;
    }
    if (!disposal.failures.isEmpty()) {
      disposal.report();
    }
  }

  private void attempt(List<Object> resources, Handlers handlers) {
    for (int i = resources.size() - 1; i >= 0; i--) {
      Object resource = resources.get(i);
      try {
        handlerOf(resource, handlers).dispose(resource);
      } catch (Throwable failure) {
        if (failures.isEmpty()) {
          firstCulprit = resource.getClass().getTypeName();
        }
        failures.add(failure);
      }
    }
  }

  private void attemptDeferred() {
    Queue<Deferred> deferred = DEFERRED.get();
    while (!deferred.isEmpty()) {
      Deferred next = deferred.remove();
      attempt(next.resources(), next.handlers());
    }
  }

  private void report() {
    // Only now, so that the interrupt does not make the remaining disposals fail too.
    if (failures.stream().anyMatch(InterruptedException.class::isInstance)) {
      Thread.currentThread().interrupt();
    }
    for (Throwable failure : failures) {
      if (failure instanceof Error error) {
        throw withOtherFailures(error, error);
      }
    }
    String others = failures.size() == 1 ? "" : " and " + (failures.size() - 1) + " more";
    String message =
        "Failed to dispose "
            + firstCulprit
            + others
            + "; the call took effect, and nothing will be disposed again";
    throw withOtherFailures(new DisposalException(message, failures.get(0)), failures.get(0));
  }

  private <T extends Throwable> T withOtherFailures(T thrown, Throwable reported) {
    failures.stream().filter(failure -> failure != reported).forEach(thrown::addSuppressed);
    return thrown;
  }
}
