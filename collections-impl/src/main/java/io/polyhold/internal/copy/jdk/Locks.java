package io.polyhold.internal.copy.jdk;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Consumer;

/** The JDK's locks, whose copies are new and unlocked, with their views and conditions. */
public final class Locks extends Catalog {
  static final Catalog ALL = new Locks();

  private Locks() {
    ReentrantLock plain = new ReentrantLock();
    declare(ReentrantLock.class)
        .copiedWithSubclasses(
            constructedFromValues(
                ReentrantLock.class, lock -> values(lock.isFair()), boolean.class))
        .withViews(plain);
    declare(plain.newCondition().getClass()).asView();

    ReentrantReadWriteLock readWrite = new ReentrantReadWriteLock();
    declare(ReentrantReadWriteLock.class)
        .copiedWithSubclasses(
            constructedFromValues(
                ReentrantReadWriteLock.class, lock -> values(lock.isFair()), boolean.class))
        .withViews(readWrite, "readLock", "writeLock");
    declare(readWrite.writeLock().newCondition().getClass()).asView();

    declare(StampedLock.class).copiedBy(leaf(StampedLock.class, lock -> new StampedLock()));
  }

  /** Returns whether an object is the lock that made a condition. */
  public static boolean isLockOf(Object owner, Condition condition) {
    return (owner instanceof ReentrantLock lock && acceptsCondition(lock::hasWaiters, condition))
        || (owner instanceof ReentrantReadWriteLock readWrite
            && acceptsCondition(readWrite::hasWaiters, condition));
  }

  public static Condition newCondition(Object lock) {
    return (lock instanceof ReadWriteLock readWrite ? readWrite.writeLock() : (Lock) lock)
        .newCondition();
  }

  /**
   * Returns whether a condition belongs to the lock behind {@code query}, which is that lock's
   * {@code hasWaiters}. The method rejects another lock's condition before it checks that the lock
   * is held, so the type of the exception gives the answer.
   */
  private static boolean acceptsCondition(Consumer<Condition> query, Condition condition) {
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
