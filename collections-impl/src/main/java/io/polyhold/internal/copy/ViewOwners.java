package io.polyhold.internal.copy;

import io.polyhold.internal.copy.jdk.JdkType;
import io.polyhold.internal.copy.jdk.Locks;
import io.polyhold.internal.copy.rule.Refusal;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/**
 * The maps and locks that one copy has met. A key set, a read lock or a condition does not say
 * whose it is, but its owner can tell, and so the copy of the one can come from the copy of the
 * other.
 */
final class ViewOwners {
  private record Owner(JdkType type, Object original, Object copy) {}

  private final List<Owner> owners = new ArrayList<>();

  /** The copy of each view of the first owners. Most copies meet no view, and never fill it. */
  private final Map<Object, Object> views = new IdentityHashMap<>(2);

  private int indexed;

  /** The views that were met with no owner in sight. */
  private final List<Object> detached = new ArrayList<>();

  void add(JdkType type, Object owner, Object copy) {
    owners.add(new Owner(type, owner, copy));
  }

  /** Returns the same view of its owner's copy, or null if that owner has not been met. */
  @Nullable Object copyOf(Object view) {
    Object copy =
        view instanceof Condition condition ? conditionLike(condition) : index().get(view);
    if (copy == null) {
      detached.add(view);
    }
    return copy;
  }

  /** Refuses the copy if a view was copied apart from an owner that came later. */
  void checkConnected() {
    for (Object view : detached) {
      if (index().containsKey(view)) {
        throw new Refusal(
                view.getClass(),
                """
            it was reached before the map that it shows, so their copies would be apart; declare \
            the map's field first, or ask the map for the view each time""")
            .about(view);
      }
    }
  }

  private Map<Object, Object> index() {
    while (indexed < owners.size()) {
      Owner owner = owners.get(indexed++);
      Iterator<Object> copies = owner.type().viewsOf(owner.copy()).iterator();
      owner.type().viewsOf(owner.original()).forEach(view -> views.put(view, copies.next()));
    }
    return views;
  }

  private @Nullable Condition conditionLike(Condition condition) {
    for (int i = owners.size() - 1; i >= 0; i--) {
      Owner owner = owners.get(i);
      if (Locks.isLockOf(owner.original(), condition)) {
        return Locks.newCondition(owner.copy());
      }
    }
    return null;
  }
}
