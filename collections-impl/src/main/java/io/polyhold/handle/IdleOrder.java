package io.polyhold.handle;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Counts the idle values of a {@link SharedTable}, and finds the one that has been idle longest.
 *
 * <p>A linked list in order of use would need a lock at each acquisition and at each close. So a
 * value that becomes idle only notes the time on a logical clock, and the order is brought up to
 * date when an eviction needs it. Every loaded value is filed under a time that is no later than
 * the time at which it last became idle, or will next. If the first value's filed time is out of
 * date, the value is filed again. The first one whose time is right has been idle longest.
 *
 * <p>For example, a and b became idle at 1 and 2 and are filed so. Then a is used again, until 3.
 * An eviction finds a first, files it again under 3, and takes b.
 *
 * <p>{@link #becameIdle}, {@link #ceasedToBeIdle} and {@link #idleCount} are thread-safe. The other
 * methods need the table's lock.
 */
final class IdleOrder<M extends IdleOrder.Member> {
  /** What {@link Member#idleSince} returns for a value that somebody holds. */
  static final long IN_USE = 0;

  /** A loaded value. */
  abstract static class Member {
    private long filedUnder;

    /** Returns the time that {@link #becameIdle} last gave this value, or {@link #IN_USE}. */
    abstract long idleSince();
  }

  /** Gives each time once, so no two members are filed under the same. */
  private final AtomicLong clock = new AtomicLong(IN_USE);

  /**
   * The number of times given, less the number of idle values. To keep this, and not the number of
   * idle values itself, saves each close one write to memory that all threads contend for.
   */
  private final AtomicLong spentTimes = new AtomicLong();

  private final NavigableMap<Long, M> filed = new TreeMap<>();

  /** Counts one more idle value, and returns the time. */
  long becameIdle() {
    return clock.incrementAndGet();
  }

  void ceasedToBeIdle() {
    spentTimes.incrementAndGet();
  }

  /** Returns the number of idle values, as it was at some moment during this call. */
  long idleCount() {
    while (true) {
      long spent = spentTimes.get();
      long given = clock.get();
      if (spent == spentTimes.get()) {
        return given - spent;
      }
    }
  }

  /** Adds a value that is in use. */
  void add(M member) {
    file(member, spareTime());
  }

  void remove(M member) {
    filed.remove(((Member) member).filedUnder);
  }

  /** Returns a new time, at which no value becomes idle. */
  private long spareTime() {
    long time = clock.incrementAndGet();
    spentTimes.incrementAndGet();
    return time;
  }

  private void file(M member, long time) {
    ((Member) member).filedUnder = time;
    filed.put(time, member);
  }

  /** Returns the value that has been idle longest, of those that were idle before this call. */
  @Nullable M longestIdle() {
    long start = clock.get();
    while (true) {
      Map.Entry<Long, M> first = filed.firstEntry();
      if (first == null || first.getKey() > start) {
        return null;
      }
      M member = first.getValue();
      long since = member.idleSince();
      if (since != IN_USE && since <= first.getKey()) {
        return member;
      }
      remove(member);
      file(member, since == IN_USE ? spareTime() : since);
    }
  }
}
