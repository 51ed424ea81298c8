package io.polyhold.internal.copy;

import io.polyhold.internal.copy.jdk.JdkType;
import io.polyhold.internal.copy.jdk.JdkTypes;
import io.polyhold.internal.copy.jdk.JdkViews;
import io.polyhold.internal.copy.jdk.Locks;
import io.polyhold.internal.copy.rule.Refusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.Condition;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The maps and locks that one copy has met, which are the owners of views. A view, such as a key
 * set, a read lock or a condition, does not reveal its owner, but an owner can recognize its views.
 * The copy of a view is then taken from the copy of the owner: {@code map.keySet()} becomes {@code
 * mapCopy.keySet()}.
 */
final class ViewOwners {
  private record Owner(JdkType type, Object original, Object copy) {}

  /** A view's owner, and how to get that view of the owner or of its copy. */
  private record Found(Owner owner, UnaryOperator<Object> viewOf) {}

  private final List<Owner> owners = new ArrayList<>();

  /**
   * The first {@link #indexed} owners and their views, by identity. The map is filled on demand,
   * since most copies meet no view.
   */
  private Map<Object, Found> views = Map.of();

  private int indexed;

  /** The views whose owner was unknown when they were met. */
  private final List<Object> detached = new ArrayList<>();

  void add(JdkType type, Object owner, Object copy) {
    owners.add(new Owner(type, owner, copy));
  }

  /** Returns the same view of its owner's copy, or null if that owner has not been met. */
  @Nullable Object copyOf(Object view) {
    Found found = find(view);
    if (found == null) {
      detached.add(view);
      return null;
    }
    return found.viewOf().apply(found.owner().copy());
  }

  boolean isViewOfCopiedOwner(Object value) {
    JdkType declared = JdkTypes.ofViewOrOwner(value.getClass());
    return declared != null && declared.isView() && find(value) != null;
  }

  boolean hasDetached() {
    return !detached.isEmpty();
  }

  /** Records each owner that was met after its view. */
  void reportLateOwners(Hindsight hindsight) {
    for (Object view : detached) {
      Found found = find(view);
      if (found != null) {
        hindsight.views.putIfAbsent(
            view, new JdkViews.Source(found.owner().original(), found.viewOf()));
      }
    }
  }

  /** Refuses the copy if a view was copied apart from an owner that came later. */
  void checkConnected() {
    checkEntries();
    for (Object view : detached) {
      if (find(view) != null) {
        throw new Refusal(
                view.getClass(),
                """
                it was reached before the map that it shows, so their copies would be apart; give \
                the outermost copy the deep handlers, as in Copies.of(root, TypeHandlers.deep())""")
            .about(view);
      }
    }
  }

  /**
   * Refuses a map entry whose map is copied too. An entry can be copied alone, but cannot be tied
   * to its map's copy, because that copy may be refilled, which replaces its entries.
   */
  private void checkEntries() {
    if (detached.stream().noneMatch(Map.Entry.class::isInstance)) {
      return;
    }
    Set<Object> apart = Collections.newSetFromMap(new IdentityHashMap<>());
    apart.addAll(detached);
    for (Owner owner : owners) {
      if (owner.original() instanceof HashMap || owner.original() instanceof TreeMap) {
        for (Object entry : ((Map<?, ?>) owner.original()).entrySet()) {
          if (apart.contains(entry)) {
            throw new Refusal(
                    entry.getClass(),
                    "it is an entry of a map that is copied too, and their copies would be apart; keep its key, or Map.Entry.copyOf(entry)")
                .about(entry);
          }
        }
      }
    }
  }

  private @Nullable Found find(Object view) {
    JdkViews.Source source = JdkViews.sourceOf(view);
    if (source != null) {
      Found base = index().get(source.owner());
      return base == null
          ? null
          : new Found(base.owner(), copy -> source.viewOf().apply(base.viewOf().apply(copy)));
    }
    return view instanceof Condition condition ? lockOf(condition) : index().get(view);
  }

  private Map<Object, Found> index() {
    views = indexed == 0 ? new IdentityHashMap<>() : views;
    while (indexed < owners.size()) {
      Owner owner = owners.get(indexed++);
      views.put(owner.original(), new Found(owner, UnaryOperator.identity()));
      List<Object> all = owner.type().viewsOf(owner.original());
      for (int i = 0; i < all.size(); i++) {
        int which = i;
        views.put(all.get(i), new Found(owner, copy -> owner.type().viewsOf(copy).get(which)));
      }
    }
    return views;
  }

  private @Nullable Found lockOf(Condition condition) {
    for (int i = owners.size() - 1; i >= 0; i--) {
      if (Locks.isLockOf(owners.get(i).original(), condition)) {
        return new Found(owners.get(i), Locks::newCondition);
      }
    }
    return null;
  }
}
