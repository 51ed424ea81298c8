package io.polyhold.internal.copy;

import io.polyhold.internal.copy.rule.Refusal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Closes the cycles that pass through an object whose copy cannot exist before its parts, such as a
 * record. A holder that reaches such an object too early waits, and is finished once the object's
 * copy has been built.
 */
final class Waiters {
  private record Waiter(Frame frame, int slot) {}

  private final CopyTable table;
  private final GraphContext context;
  private final Map<Integer, List<Waiter>> byEntry = new HashMap<>();

  Waiters(GraphContext context) {
    this.context = context;
    this.table = context.table;
  }

  void await(Frame holder, int slot, int entry) {
    context.placements.unsettle();
    holder.awaitedParts++;
    table.setState(entry, CopyTable.AWAITED);
    byEntry.computeIfAbsent(entry, key -> new ArrayList<>()).add(new Waiter(holder, slot));
  }

  /** Records a copy that now exists, and hands it to the holders that are waiting for it. */
  void built(int entry, Object copy, byte state) {
    boolean awaited = table.state(entry) == CopyTable.AWAITED;
    table.set(entry, copy, state);
    if (awaited) {
      deliver(entry);
    }
  }

  /**
   * Hands an entry's copy to its waiting holders, and finishes each holder that now has all its
   * parts. Other holders may be waiting for a finished holder, so its copy is delivered in turn.
   */
  private void deliver(int first) {
    for (Deque<Integer> ready = new ArrayDeque<>(List.of(first)); !ready.isEmpty(); ) {
      int entry = ready.remove();
      for (Waiter waiter : Objects.requireNonNullElse(byEntry.remove(entry), List.<Waiter>of())) {
        Frame frame = waiter.frame();
        frame.parts[waiter.slot()] = table.copy(entry);
        if (--frame.awaitedParts == 0 && frame.next >= frame.parts.length) {
          // The walk has moved on, so a refusal's path must be searched for.
          Refusal.locating(
              frame.original, () -> table.set(frame.entry, context.finish(frame), CopyTable.DONE));
          ready.add(frame.entry);
        }
      }
    }
  }

  /** Refuses the copy if anything still waits. */
  void checkNone() {
    if (!byEntry.isEmpty()) {
      Object original = table.original(byEntry.keySet().iterator().next());
      throw containsItself(original).about(original);
    }
  }

  static Refusal containsItself(Object original) {
    return new Refusal(
        original.getClass(),
        """
        it is needed to build itself; share(...) it, or give it a copier that leaves that \
        reference alone, and implement Relinkable""");
  }
}
