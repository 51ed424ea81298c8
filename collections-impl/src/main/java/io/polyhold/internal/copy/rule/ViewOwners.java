package io.polyhold.internal.copy.rule;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The maps and locks that one copy has met. A key set, a read lock or a condition does not say
 * whose it is, but its owner can tell, and so the copy of the one can come from the copy of the
 * other.
 */
public final class ViewOwners {
  private static final List<UnaryOperator<Object>> OF_MAPS =
      List.of(
          map -> ((Map<?, ?>) map).keySet(),
          map -> ((Map<?, ?>) map).values(),
          map -> ((Map<?, ?>) map).entrySet());
  private static final List<UnaryOperator<Object>> OF_TREES =
      Stream.concat(
              OF_MAPS.stream(),
              Stream.<UnaryOperator<Object>>of(
                  map -> ((NavigableMap<?, ?>) map).descendingMap(),
                  map -> ((NavigableMap<?, ?>) map).descendingKeySet()))
          .toList();
  private static final List<UnaryOperator<Object>> OF_LOCKS =
      List.of(
          lock -> ((ReadWriteLock) lock).readLock(), lock -> ((ReadWriteLock) lock).writeLock());

  private static final Set<Class<?>> OWNERS = new HashSet<>();
  private static final Set<Class<?>> VIEWS = new HashSet<>();

  static {
    List<Object> samples = new ArrayList<>(sampleMaps());
    samples.addAll(List.of(new ReentrantLock(), new ReentrantReadWriteLock()));
    for (Object sample : samples) {
      OWNERS.add(sample.getClass());
      viewsOf(sample).forEach(view -> VIEWS.add(view.apply(sample).getClass()));
    }
    VIEWS.add(new ReentrantLock().newCondition().getClass());
    VIEWS.add(new ReentrantReadWriteLock().writeLock().newCondition().getClass());
  }

  private record Owner(Object original, Object copy) {}

  private final List<Owner> owners = new ArrayList<>();

  /** The copy of each view of the first owners. Most copies meet no view, and never fill it. */
  private final Map<Object, Object> views = new IdentityHashMap<>(2);

  private int indexed;

  /** The views that were met with no owner in sight. */
  private final List<Object> detached = new ArrayList<>();

  static List<Map<?, ?>> sampleMaps() {
    return List.of(
        new HashMap<>(),
        new LinkedHashMap<>(),
        new TreeMap<>(),
        new IdentityHashMap<>(),
        new EnumMap<>(Thread.State.class),
        new ConcurrentHashMap<>(),
        new ConcurrentSkipListMap<>());
  }

  public static boolean isOwner(Class<?> type) {
    return OWNERS.contains(type);
  }

  public static boolean isView(Class<?> type) {
    return VIEWS.contains(type);
  }

  private static List<UnaryOperator<Object>> viewsOf(Object owner) {
    if (owner instanceof TreeMap) {
      return OF_TREES;
    }
    return owner instanceof Map ? OF_MAPS : owner instanceof ReadWriteLock ? OF_LOCKS : List.of();
  }

  public void add(Object owner, Object copy) {
    owners.add(new Owner(owner, copy));
  }

  /** Returns the same view of its owner's copy, or null if that owner has not been met. */
  public @Nullable Object copyOf(Object view) {
    Object copy =
        view instanceof Condition condition ? conditionLike(condition) : index().get(view);
    if (copy == null) {
      detached.add(view);
    }
    return copy;
  }

  /** Refuses the copy if a view was copied apart from an owner that came later. */
  public void checkConnected() {
    for (Object view : detached) {
      if (index().containsKey(view)) {
        throw new Refusal(
            view.getClass(),
            """
            it was reached before the map that it shows, so their copies would be apart; declare \
            the map's field first, or ask the map for the view each time""");
      }
    }
  }

  private Map<Object, Object> index() {
    while (indexed < owners.size()) {
      Owner owner = owners.get(indexed++);
      viewsOf(owner.original())
          .forEach(view -> views.put(view.apply(owner.original()), view.apply(owner.copy())));
    }
    return views;
  }

  private @Nullable Condition conditionLike(Condition condition) {
    for (int i = owners.size() - 1; i >= 0; i--) {
      Owner owner = owners.get(i);
      if (owner.original() instanceof ReentrantLock lock && owns(lock::hasWaiters, condition)) {
        return ((Lock) owner.copy()).newCondition();
      } else if (owner.original() instanceof ReentrantReadWriteLock lock
          && owns(lock::hasWaiters, condition)) {
        return ((ReadWriteLock) owner.copy()).writeLock().newCondition();
      }
    }
    return null;
  }

  /** A lock refuses another's condition before it objects to not being held. */
  private static boolean owns(Consumer<Condition> query, Condition condition) {
    try {
      query.accept(condition);
      return true;
    } catch (IllegalMonitorStateException notHeld) {
      return true;
    } catch (IllegalArgumentException notItsOwn) {
      return false;
    }
  }
}
