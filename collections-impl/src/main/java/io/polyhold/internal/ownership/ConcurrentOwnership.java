package io.polyhold.internal.ownership;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.disposal.DisposalRules;
import io.polyhold.internal.element.Elements;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Ownership} is to an owner that several threads change. It counts the occurrences of
 * each resource, so that the last to leave can be told, and it keeps the audit informed.
 *
 * <p>An element must {@link #enter} before another thread can find it in the store, and {@link
 * #leave} after none can. The counts are split among stripes by identity. A stripe's monitor is
 * held only to change a count.
 */
public final class ConcurrentOwnership {
  private static final int STRIPES =
      Integer.highestOneBit(8 * Math.min(16, Runtime.getRuntime().availableProcessors()));

  static {
    Disposal.warmUp();
  }

  private final Class<?> ownerType;
  private final Handlers handlers;
  private final DisposalRules rules;
  private final Auditor.@Nullable Account account;
  private final AtomicReferenceArray<@Nullable IdentityCounts> stripes =
      new AtomicReferenceArray<>(STRIPES);

  public ConcurrentOwnership(Class<?> ownerType, Handlers handlers) {
    this.ownerType = ownerType;
    this.handlers = requireNonNull(handlers, "handlers");
    this.rules = DisposalRules.of(handlers);
    this.account = Auditor.accountFor(ownerType);
  }

  public Handlers handlers() {
    return handlers;
  }

  /** Returns an ordinary ownership with the same rules, for code that only asks about those. */
  public Ownership describe(Collection<?> contents) {
    return new Ownership(ownerType, handlers, contents, /* account= */ null);
  }

  /** Records an element that is about to be stored. It throws if the handlers refuse its class. */
  public void enter(Object element) {
    Object resource = rules.resourceIn(element);
    if (resource != null) {
      IdentityCounts stripe = stripeOf(resource);
      synchronized (stripe) {
        stripe.add(resource);
      }
    }
    audit(element, 1);
  }

  /** Records that an occurrence has left, and returns whether it would now be disposed. */
  @CanIgnoreReturnValue
  public boolean leave(Object element) {
    audit(element, -1);
    return uncount(element);
  }

  /** Does the same for an element that a function of {@link #lending} has kept. */
  @CanIgnoreReturnValue
  public boolean uncount(Object element) {
    Object resource = rules.resourceIn(element);
    if (resource == null) {
      return false;
    }
    boolean remains;
    IdentityCounts stripe = stripeOf(resource);
    synchronized (stripe) {
      remains = stripe.remove(resource);
    }
    return !remains || rules.isPerReference(resource);
  }

  /** Records that an element has left, or has failed to enter, and is now the caller's. */
  public void handOver(Object element) {
    leave(element);
    if (account != null && rules != DisposalRules.NONE) {
      account.handedOut(List.of(element));
    }
  }

  /** Disposes an element that has left the store, unless another occurrence remains. */
  public void dispose(Object element) {
    if (leave(element)) {
      Disposal.dispose(noteDisposal(element), rules);
    }
  }

  /** Does the same for each element of a list, which it may overwrite, last first. */
  public void disposeAll(List<@Nullable Object> elements) {
    elements.replaceAll(each -> each != null && leave(each) ? noteDisposal(each) : null);
    Disposal disposal = new Disposal(rules);
    disposal.select(elements, List.of());
    disposal.run();
  }

  private Object noteDisposal(Object element) {
    Object resource = Elements.instanceIn(element);
    if (account != null) {
      account.disposed(resource, rules.isPerReference(resource));
    }
    return resource;
  }

  /** Returns whether handing a stored element over would give it two owners. */
  public boolean isRepeated(Object element) {
    Object resource = rules.resourceIn(element);
    if (resource == null || rules.isPerReference(resource)) {
      return false;
    }
    IdentityCounts stripe = stripeOf(resource);
    synchronized (stripe) {
      return stripe.count(resource) > 1;
    }
  }

  /**
   * Runs a function that may give a stored element to another owner. The audit does not count this
   * owner meanwhile.
   */
  public <T extends @Nullable Object> T lending(@Nullable Object element, Supplier<T> function) {
    if (account == null || element == null) {
      return function.get();
    }
    audit(element, -1);
    T result = null;
    boolean stays = true;
    try {
      result = function.get();
      stays = result == element;
      return result;
    } finally {
      if (stays) {
        audit(element, 1);
      }
    }
  }

  private void audit(Object element, int change) {
    if (account != null) {
      account.record(element, rules, change);
    }
  }

  private IdentityCounts stripeOf(Object resource) {
    // A stripe's own table uses the low bits of the hash.
    int index = ((System.identityHashCode(resource) * 0x9E3779B9) >>> 24) & (STRIPES - 1);
    IdentityCounts stripe = stripes.get(index);
    if (stripe == null) {
      stripes.compareAndSet(index, null, new IdentityCounts(0));
      stripe = requireNonNull(stripes.get(index));
    }
    return stripe;
  }
}
