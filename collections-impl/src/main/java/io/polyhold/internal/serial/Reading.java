package io.polyhold.internal.serial;

import io.polyhold.lifecycle.internal.Disposal;
import io.polyhold.lifecycle.internal.RuleHandlers;
import java.io.EOFException;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.OptionalDataException;
import java.io.StreamCorruptedException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The reading of one container's elements, which disposes them again if the stream is damaged. */
final class Reading {
  /** The containers read since the outermost one on this thread began. */
  private static final ThreadLocal<@Nullable List<AutoCloseable>> READ = new ThreadLocal<>();

  /** Reads one element or entry, and stores it. */
  interface Step {
    void read() throws IOException, ClassNotFoundException;
  }

  private final ObjectInputStream in;
  private final @Nullable List<AutoCloseable> enclosing = READ.get();
  private final List<AutoCloseable> containers = enclosing == null ? new ArrayList<>() : enclosing;
  private final int mark = containers.size();

  Reading(ObjectInputStream in, AutoCloseable container) {
    this.in = in;
    containers.add(container);
  }

  /** Reads the count and the members. On failure, runs a clean-up and closes the container. */
  void readAll(Step member, Runnable cleanUp) throws IOException, ClassNotFoundException {
    READ.set(containers);
    try {
      readCounted(member);
    } catch (Throwable failure) {
      Disposal.suppressing(failure, cleanUp);
      closeFrom(mark, failure);
      throw failure;
    } finally {
      READ.set(enclosing);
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
  private void readCounted(Step member) throws IOException, ClassNotFoundException {
    int count = in.readInt();
    if (count < 0) {
      throw SerialForm.damaged("its size is " + count);
    }
    int done = 0;
    try {
      for (; done < count; done++) {
        member.read();
      }
      requireEnd();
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
      Disposal.disposeAfter(damaged, List.of(surplus), RuleHandlers.STANDARD);
    }
    throw damaged;
  }

  // As in the JDK's collections, the stream vouches for the type.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  <T> T next() throws IOException, ClassNotFoundException {
    return (T) SerialForm.require(Object.class, in.readObject());
  }

  static void requireStored(boolean stored) throws InvalidObjectException {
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
