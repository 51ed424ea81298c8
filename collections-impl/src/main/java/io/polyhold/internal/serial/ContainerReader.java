package io.polyhold.internal.serial;

import io.polyhold.internal.copy.RuleHandlers;
import io.polyhold.internal.disposal.Disposal;
import java.io.EOFException;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.OptionalDataException;
import java.io.StreamCorruptedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The reading of one container's elements, which disposes them again if the stream is damaged. */
final class ContainerReader {

  private static final ThreadLocal<@Nullable ContainerReader> INNERMOST = new ThreadLocal<>();

  /**
   * Validations run by falling priority. Retries come first, in rounds, and within a round the more
   * deeply nested containers do. The final check has priority 0, so a user can mend keys before it.
   */
  private static final int PRIORITY_PER_ROUND = 1 << 24;

  private static final int RETRIES = 3;

  /** Reads one element or entry, and stores it. */
  interface Step {
    void read() throws IOException, ClassNotFoundException;
  }

  /** Gives the members in order, each after its key if it has one. */
  interface Source {
    @Nullable Object next() throws IOException, ClassNotFoundException;

    /** Is told the number of members before the first is read. */
    default void expect(int size) {}

    /** Puts some of the next members straight into the container, if it can. Returns how many. */
    default int storeDirectly() throws IOException, ClassNotFoundException {
      return 0;
    }

    /** Reads whatever follows the last member. */
    default void finish() throws IOException {}
  }

  private final ObjectInputStream in;
  private final Source source;
  private final @Nullable ContainerReader enclosing = INNERMOST.get();
  private final int depth = enclosing == null ? 0 : enclosing.depth + 1;

  /** The containers read since the outermost one on this thread began. */
  private final List<AutoCloseable> containers =
      enclosing == null ? new ArrayList<>() : enclosing.containers;

  private final int mark = containers.size();

  ContainerReader(ObjectInputStream in, AutoCloseable container) {
    this(in, container, in::readObject);
  }

  ContainerReader(ObjectInputStream in, AutoCloseable container, Source source) {
    this.in = in;
    this.source = source;
    containers.add(container);
  }

  /** Reads elements through a function that adopts each one and says whether it belongs. */
  <E> void readSequence(Predicate<E> adopt) throws IOException, ClassNotFoundException {
    readAll(() -> requireStored(adopt.test(next())), () -> {}, () -> {});
  }

  /**
   * Reads the count and the members, and then finishes. On failure, runs a clean-up and closes the
   * container.
   */
  void readAll(Step member, Runnable finish, Runnable cleanUp)
      throws IOException, ClassNotFoundException {
    INNERMOST.set(this);
    try {
      readCounted(member, finish);
    } catch (Throwable failure) {
      Disposal.suppressing(failure, cleanUp);
      closeFrom(mark, failure);
      throw failure;
    } finally {
      INNERMOST.set(enclosing);
    }
  }

  /** Runs an attempt a few times once the whole graph is read, before any container's check. */
  void retryAfterGraph(Runnable attempt) throws IOException {
    for (int round = 1; round <= RETRIES; round++) {
      in.registerValidation(attempt::run, round * PRIORITY_PER_ROUND + depth);
    }
  }

  /** Runs a check once the whole graph is read. If that fails, closes all containers around it. */
  void afterGraph(BooleanSupplier allStored) throws IOException {
    in.registerValidation(
        () -> {
          try {
            requireStored(allStored.getAsBoolean());
          } catch (InvalidObjectException | RuntimeException failure) {
            closeFrom(0, failure);
            throw failure instanceof InvalidObjectException invalid
                ? invalid
                : damaged("placing its elements failed", failure);
          }
        },
        0);
  }

  /** Closes the nested containers too, since an element that was cut short cannot close its own. */
  private void closeFrom(int first, Throwable failure) {
    List<AutoCloseable> abandoned = containers.subList(first, containers.size());
    List.copyOf(abandoned).forEach(owner -> Disposal.closeAfter(failure, owner));
    abandoned.clear();
  }

  /** The count only bounds the loop: a damaged one cannot cause a large allocation. */
  private void readCounted(Step member, Runnable finish)
      throws IOException, ClassNotFoundException {
    int count = in.readInt();
    if (count < 0) {
      throw SerialForm.damaged("its size is " + count);
    }
    StreamLimits.checkSize(in, count);
    source.expect(count);
    int done = 0;
    try {
      while (done < count) {
        int stored = source.storeDirectly();
        if (stored == 0) {
          member.read();
        }
        done += Math.max(1, stored);
      }
      source.finish();
      if (!StreamKind.isEmulated(in)) {
        requireEnd();
      }
      finish.run();
    } catch (EOFException | OptionalDataException | StreamCorruptedException | RuntimeException e) {
      throw damaged("reading stopped after " + done + " of " + count + " elements", e);
    }
  }

  /** The stream would look for the end mark itself, but too late for us to dispose anything. */
  private void requireEnd() throws IOException, ClassNotFoundException {
    Object surplus;
    try {
      surplus = in.readObject();
    } catch (OptionalDataException end) {
      if (end.eof) {
        return;
      }
      throw end;
    }
    InvalidObjectException damaged = SerialForm.damaged("it has more elements than its size says");
    if (surplus != null) {
      Disposal.disposeAfter(damaged, Arrays.asList(surplus), RuleHandlers.STANDARD);
    }
    throw damaged;
  }

  // As in the JDK's collections, the stream vouches for the type.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  <T> T next() throws IOException, ClassNotFoundException {
    return (T) SerialForm.require(Object.class, source.next());
  }

  private static void requireStored(boolean stored) throws InvalidObjectException {
    if (!stored) {
      throw SerialForm.damaged("it holds a duplicate, or more than its capacity");
    }
  }

  private static InvalidObjectException damaged(String how, Exception cause) {
    InvalidObjectException damaged = SerialForm.damaged(how + ", with " + cause);
    damaged.initCause(cause);
    return damaged;
  }
}
