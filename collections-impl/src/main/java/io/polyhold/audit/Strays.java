package io.polyhold.audit;

import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The elements that have left their owners undisposed, and those that have been disposed. */
final class Strays {
  /** How an element came to have no owner. */
  record Departure(Object element, int number, String how, Finding.Origin origin) {
    /** Runs a probe, which is the user's code. */
    Optional<Finding> check(Predicate<Object> isClosed) {
      String type = element.getClass().getTypeName();
      try {
        return isClosed.test(element)
            ? Optional.empty()
            : Optional.of(
                new Finding(
                    "a %s %s".formatted(type, how.replace("%s", origin.caller())),
                    List.of(origin)));
      } catch (RuntimeException failure) {
        origin.addSuppressed(failure);
        return Optional.of(
            new Finding(
                "the probe of a %s threw %s: make it answer for any state".formatted(type, failure),
                List.of(origin)));
      }
    }
  }

  private static final String HANDED_OUT =
      """
      became the caller's at %s, and was neither closed nor given to an owner: close it, or use \
      overwrite, erase or adopt, which dispose""";

  private static final String DROPPED =
      """
      left its owner at %s, and is still open, since that owner does not dispose its class: make \
      it AutoCloseable, or register it with dispose(...)""";

  private final Map<Object, Departure> loose = new IdentityHashMap<>();
  private final Set<Object> disposed = Collections.newSetFromMap(new IdentityHashMap<>());
  private int count;

  void handedOut(Object element, Finding.Origin origin) {
    loose.put(element, new Departure(element, count++, HANDED_OUT, origin));
  }

  void dropped(Object element) {
    loose.put(
        element,
        new Departure(element, count++, DROPPED, new Finding.Origin("It left its owner here")));
  }

  void accountedFor(Object element) {
    loose.remove(element);
  }

  void disposed(Object element) {
    disposed.add(element);
  }

  /** Returns whether an element has been disposed, the first time that it is asked. */
  boolean takeIfDisposed(Object element) {
    return disposed.remove(element);
  }

  /** Returns the departures in order, and forgets everything. */
  List<Departure> drain() {
    List<Departure> all =
        loose.values().stream().sorted(Comparator.comparingInt(Departure::number)).toList();
    loose.clear();
    disposed.clear();
    return all;
  }
}
