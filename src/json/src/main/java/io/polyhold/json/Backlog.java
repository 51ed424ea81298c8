package io.polyhold.json;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwningView;
import io.polyhold.sequence.OwningArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The elements that have been read for a container, but have not reached it yet.
 *
 * <p>An element may be a forward reference, which is the id of an object that comes later in the
 * input. To keep the order, Jackson holds back every element after it until that object comes. A
 * failed read must dispose those elements too, and an array must have slots for them.
 *
 * <p>If Jackson allows that the object never comes, nothing tells us when the input has ended. So
 * the resources that it holds back are <i>parked</i>: stored at once, behind the container's other
 * elements. They make way for each element that arrives before them.
 */
public final class Backlog {
  /** The container, as parking needs it. */
  interface Parking {
    /** Stores an element, or leaves it to the caller and returns false. */
    boolean store(@Nullable Object key, Object element);

    OwningView<Object> elements();
  }

  private record Parked(@Nullable Object key, Object element) {}

  private final Handlers handlers;
  private final Parking parking;
  private final Runnable abandonDocument;
  private final List<Object> read = new ArrayList<>();
  private final Set<Object> owned = identitySet();
  private final Deque<Parked> parked = new ArrayDeque<>();
  private @Nullable Object key;
  private int expected;
  private boolean mayNeverArrive;

  Backlog(ReadScope scope, Handlers handlers, Parking parking) {
    this.handlers = handlers;
    this.parking = parking;
    this.abandonDocument = scope.abandonment();
    scope.onFailure(this::dispose);
  }

  private static Set<Object> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>(0));
  }

  /** Notes the key of the elements that are read next. */
  public void readingFor(Object nextKey) {
    key = nextKey;
  }

  /** Notes an element that has been read. */
  public void expect(Object element) {
    read.add(element);
    expected++;
    Object instance =
        element instanceof io.polyhold.api.Nullable<?> slot && slot.isPresent()
            ? slot.get()
            : element;
    if (mayNeverArrive
        && !owned.contains(element)
        && handlers.handlerFor(instance.getClass()).isDisposable()) {
      park(new Parked(key, element));
    }
  }

  private void park(Parked waiting) {
    if (parking.store(waiting.key, waiting.element)) {
      owned.add(waiting.element);
      parked.add(waiting);
    }
  }

  /**
   * Notes a forward reference.
   *
   * @param required whether the read fails if the object never comes
   */
  public void expectReference(boolean required) {
    mayNeverArrive |= !required;
    expected++;
  }

  /** Disposes all that was read with this container, because a required object has never come. */
  public void abandon() {
    abandonDocument.run();
  }

  /** Runs the insertion of an element, for which the container answers from now on. */
  void arriving(Object element, Runnable insertion) {
    if (!parked.isEmpty() && parked.peek().element == element) {
      parked.remove(); // It is in its place already.
      return;
    }
    List<Parked> later = unpark();
    later.removeIf(waiting -> waiting.element == element);
    if (expected > 0) {
      owned.add(element);
    }
    try {
      insertion.run();
    } finally {
      later.forEach(this::park);
    }
  }

  /** Takes the parked elements out of the container again, and returns them. */
  @CanIgnoreReturnValue
  List<Parked> unpark() {
    List<Parked> all = new ArrayList<>(parked);
    if (!all.isEmpty()) {
      Set<Object> elements = identitySet();
      all.forEach(waiting -> elements.add(waiting.element));
      var unused = parking.elements().releaseIf(elements::contains).disown();
      elements.forEach(owned::remove);
      parked.clear();
    }
    return all;
  }

  /** Returns the number of elements that a container will have been given in the end. */
  int finalCount(int arrived) {
    return Math.max(arrived, expected);
  }

  /** Returns whether a read can succeed although the container never gets all its elements. */
  boolean mayNeverArrive() {
    return mayNeverArrive;
  }

  private void dispose() {
    try (OwningArrayList<Object> orphans = new OwningArrayList<>(handlers)) {
      for (Object element : read) {
        if (owned.add(element)) {
          orphans.adopt(element);
        }
      }
    }
  }
}
