package io.polyhold.api;

import com.google.errorprone.annotations.CanIgnoreReturnValue;

/**
 * Changes to a {@link KeyedClassifier} that wait until this is closed, so that they can be asked
 * for during a loop over it. All methods may be called from any thread, as in a parallel loop, but
 * {@link #close} changes the classifier, which is not thread-safe. A value that the classifier
 * still holds may be given here, to move it to another key, but must not be disposed in the
 * meantime.
 *
 * <pre>{@code
 * try (var later = entities.defer()) {
 *   entities.values().forEach(entity -> entity.act(later));
 * } // applied here, also if an action has thrown
 * }</pre>
 *
 * @param <K> the type of the keys
 * @param <B> the base type of the values
 */
@SuppressWarnings("exports")
public interface DeferredChanges<K, B> extends AutoCloseable {
  /**
   * Takes a value, whatever happens. It will be stored if its key is absent by then, and otherwise
   * disposed.
   *
   * @throws IllegalStateException if this is closed; the value is then disposed
   */
  void adopt(K key, B value);

  /**
   * Takes a value, unless this throws. It will be stored, and the key's old value disposed.
   *
   * @throws IllegalStateException if this is closed
   */
  void overwrite(K key, B value);

  /**
   * Takes a value, whatever happens. If its key is still present when its turn comes, it will be
   * stored, and the key's old value disposed. Otherwise it will be disposed itself. So unlike
   * {@link #overwrite}, this never brings back an entity that has been erased.
   *
   * @throws IllegalStateException if this is closed; the value is then disposed
   * @throws UnsupportedOperationException by default, for an implementation that is not Polyhold's;
   *     the value then stays the caller's
   */
  default void replace(K key, B value) {
    throw new UnsupportedOperationException(
        getClass().getTypeName() + " cannot replace a value later: use overwrite");
  }

  /**
   * Notes that a key is to be removed, and its value disposed.
   *
   * @return false if {@link #isErased} was true already, so that of several callers one can claim
   *     it
   * @throws IllegalStateException if this is closed
   */
  @CanIgnoreReturnValue
  boolean erase(K key);

  /** Returns whether the latest change that waits for a key erases it. */
  boolean isErased(K key);

  /**
   * Makes the changes in order, and then disposes each value that has left or was refused, once,
   * unless it is stored after all. If a change fails, its value is disposed, the others are still
   * made, and the first failure is thrown. A second call does nothing.
   *
   * <p>A value's {@code close()} may ask for more changes here. They are made in the same way,
   * before this method returns.
   *
   * @throws java.util.ConcurrentModificationException if the classifier is in the middle of a
   *     change or a parallel loop; the changes then go on waiting
   */
  @Override
  void close();
}
