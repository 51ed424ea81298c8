package io.polyhold.internal.ownership;

import io.polyhold.api.Handlers;
import io.polyhold.api.Owned;
import io.polyhold.api.OwningList;
import io.polyhold.internal.disposal.Disposal;
import org.jspecify.annotations.Nullable;

/**
 * Creates the new owners that released elements go to. The classes of those owners depend on this
 * package, so it cannot name them, and each container supplies a factory instead.
 */
public record OwnerFactory(ListFactory lists, HandleFactory handles) {
  /** Creates an empty list. */
  public interface ListFactory {
    <E> OwningList<E> create(Handlers handlers);
  }

  /** Creates an empty handle. */
  public interface HandleFactory {
    <E> Owned<E> create(Handlers handlers);
  }

  /**
   * Returns a handle that owns an element that has just left the store. For a null element, the
   * handle is empty.
   */
  public <E> Owned<E> handleOf(@Nullable E element, Ownership from) {
    Owned<E> handle = handles.create(from.handlers());
    if (element != null) {
      from.handedOver(element);
      try {
        handle.reset(element);
      } catch (Throwable refused) {
        Disposal.suppressing(refused, () -> from.discard(element));
        throw refused;
      }
    }
    return handle;
  }
}
