package io.polyhold.errorprone;

import io.polyhold.api.Classifier;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;

/** The wrong and the right code of docs/compile-time-checks.md. */
final class ManualSnippets extends Fixture {
  /** Runs the right code. */
  @Override
  public Object call() {
    reconnect(map, new Res());
    register(map, "b", new Res());
    rotate(list);
    handOver(list, other);
    return total(numbers);
  }

  // snippet: check-dropped
  void leak(OwningMap<String, Res> open, Res fresh) {
    open.put("a", fresh); // wrong: nothing closes the old value
  }

  void reconnect(OwningMap<String, Res> open, Res fresh) {
    open.overwrite("a", fresh);
  }

  // end snippet

  // snippet: check-disposed
  void spoil(OwningList<Res> queue) {
    Res first = queue.get(0);
    queue.remove(first);
    queue.add(first); // wrong: remove(Object) has closed it
  }

  void rotate(OwningList<Res> queue) {
    queue.add(queue.remove(0));
  }

  // end snippet

  // snippet: check-second-owner
  void duplicate(OwningList<Res> idle, OwningList<Res> busy) {
    idle.forEach(busy::add); // wrong: both lists will close them
  }

  void handOver(OwningList<Res> idle, OwningList<Res> busy) {
    busy.transferFrom(idle);
  }

  // end snippet

  // snippet: check-by-hand
  void closeTwice(OwningList<Res> open) {
    open.forEach(Res::close); // wrong: clear closes them again
    open.clear();
  }

  // end snippet

  // snippet: check-unclosed
  void forget(OwningList<Res> open) {
    OwningList<Res> backup = open.copy(); // wrong: nothing closes the copies
    backup.get(0).use();
  }

  // end snippet

  // snippet: check-loop
  long slowTotal(Classifier<Number> amounts) {
    long sum = 0;
    for (Number amount : amounts) { // wrong: one call site sees every class
      sum += amount.longValue();
    }
    return sum;
  }

  long total(Classifier<Number> amounts) {
    return amounts.sumOfLong(Number::longValue);
  }

  // end snippet

  // snippet: check-suppressed
  @SuppressWarnings("DroppedElement") // each id is new
  void register(OwningMap<String, Res> open, String id, Res fresh) {
    open.put(id, fresh);
  }
  // end snippet
}
