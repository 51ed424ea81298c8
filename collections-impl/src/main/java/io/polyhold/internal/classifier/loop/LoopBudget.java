package io.polyhold.internal.classifier.loop;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the number of specialized loops within a limit, and gives them to the work that is hot now.
 *
 * <p>At the limit, hot work <i>displaces</i> the loop that has been unused for longest, but only if
 * that loop is <i>idle</i>: if it has not run in all the time that the newcomer took to become hot.
 * Otherwise the newcomer is <i>refused</i>. So a program that goes round more loops than fit keeps
 * the ones that it has.
 *
 * <p>Work that comes in bursts would still take turns, since each loop is idle during the next
 * burst. So work that has been displaced or refused must become hot four times before it is heard
 * again, then 16 times, and then 64. Soon that takes longer than a burst, or else the burst is long
 * enough to repay a new loop. A minute without such a <i>setback</i> clears the record.
 */
final class LoopBudget {
  private static final int MAX_SETBACKS = 3;
  private static final long MINUTE_NANOS = 60_000_000_000L;

  /**
   * Advances whenever some work begins to warm up. It orders events, and a tick that is lost in a
   * race only makes two of them look simultaneous.
   */
  long clock = 1;

  private final int limit;
  private final LongSupplier nanoTime;

  // Guarded by this object's monitor.

  /** The slots that have a loop. They are weak, since a loop refers to its element class. */
  private final List<WeakReference<LoopSlot>> filled = new ArrayList<>();

  private long displaced;
  private long refused;
  private long lastSetbackNanos;

  LoopBudget(int limit, LongSupplier nanoTime) {
    this.limit = limit;
    this.nanoTime = nanoTime;
  }

  /** Notes the first run that a slot has had to do without a loop. */
  void beginWarming(LoopSlot slot) {
    slot.warmingSince = ++clock;
    slot.warmingSinceNanos = nanoTime.getAsLong();
  }

  /** Fills a slot that has become hot, if there is room. A definition that fails returns null. */
  synchronized void request(LoopSlot slot, Supplier<@Nullable Object> definition) {
    if (slot.loop != null || isIgnored(slot)) {
      return;
    }
    if (makeRoomFor(slot)) {
      slot.loop = definition.get();
    } else {
      refused++;
    }
    if (slot.loop == null) {
      setBack(slot);
    } else {
      slot.lastUse = clock;
      filled.add(new WeakReference<>(slot));
    }
  }

  private boolean isIgnored(LoopSlot slot) {
    if (slot.setbacks > 0 && !isRecent(slot.lastSetbackNanos)) {
      slot.setbacks = 0;
      slot.requestsToIgnore = 0;
    }
    if (!isRecent(slot.warmingSinceNanos)) {
      beginWarming(slot); // That a loop has run since long ago does not show that it is busy.
    }
    return slot.requestsToIgnore-- > 0;
  }

  private boolean makeRoomFor(LoopSlot newcomer) {
    filled.removeIf(LoopBudget::emptyIfObsolete);
    if (filled.size() < limit) {
      return true;
    }
    lastSetbackNanos = nanoTime.getAsLong();
    int idlest = -1;
    long oldestUse = newcomer.warmingSince;
    for (int i = 0; i < filled.size(); i++) {
      LoopSlot slot = filled.get(i).get();
      if (slot != null && slot.lastUse < oldestUse) {
        idlest = i;
        oldestUse = slot.lastUse;
      }
    }
    LoopSlot idle = idlest < 0 ? null : filled.remove(idlest).get();
    if (idle != null) {
      displaced++;
      idle.loop = null;
      setBack(idle);
    }
    return idlest >= 0;
  }

  /**
   * If the element class was unloaded, the slot has been collected with it. If only the action's
   * class was, the slot remains, and must let go of its loop.
   */
  private static boolean emptyIfObsolete(WeakReference<LoopSlot> reference) {
    LoopSlot slot = reference.get();
    if (slot != null && slot.isObsolete()) {
      slot.loop = null;
    }
    return slot == null || slot.loop == null;
  }

  private void setBack(LoopSlot slot) {
    slot.setbacks = Math.min(slot.setbacks + 1, MAX_SETBACKS);
    slot.requestsToIgnore = (1 << (2 * slot.setbacks)) - 1;
    slot.lastSetbackNanos = nanoTime.getAsLong();
    slot.warmingSince = 0;
  }

  private boolean isRecent(long nanos) {
    return nanoTime.getAsLong() - nanos < MINUTE_NANOS;
  }

  /** Returns a paragraph for people if the limit has mattered in the last minute, or else "". */
  synchronized String warning() {
    if (displaced + refused == 0 || !isRecent(lastSetbackNanos)) {
      return "";
    }
    return String.format(
        Locale.ROOT,
        """

        This JVM has reached its limit of %,d specialized loops. So far, %,d idle loops were
        displaced, and hot work was refused a loop %,d times. Such work runs unspecialized. If a
        stream's stages are chosen at run time, combine them into one filter.
        """,
        limit,
        displaced,
        refused);
  }
}
