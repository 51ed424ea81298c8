package io.polyhold.json;

import io.polyhold.api.Handlers;
import io.polyhold.sequence.OwningArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * The elements that have been read for a container, but have not reached it yet.
 *
 * <p>An element may be a forward reference, which is the id of an object that comes later in the
 * input. To keep the order, Jackson holds back every element after it until that object comes. A
 * failed read must dispose those elements too, and an array must have slots for them.
 */
public final class Backlog {
  private final Handlers handlers;
  private final List<Object> read = new ArrayList<>();
  private final Set<Object> owned = Collections.newSetFromMap(new IdentityHashMap<>(0));
  private int expected;
  private boolean mayNeverArrive;

  Backlog(ReadScope scope, Handlers handlers) {
    this.handlers = handlers;
    scope.onFailure(this::dispose);
  }

  /** Notes an element that has been read. */
  public void expect(Object element) {
    read.add(element);
    expected++;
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

  /** Notes that the container now answers for an element. */
  void arrived(Object element) {
    if (expected > 0) {
      owned.add(element);
    }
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
