package io.polyhold.handle;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.DisposalException;
import io.polyhold.api.Handlers;
import io.polyhold.api.Owned;
import io.polyhold.api.Owner;
import io.polyhold.internal.disposal.CleanUp;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.disposal.DisposalRules;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.ownership.Auditor;
import io.polyhold.lifecycle.TypeHandlers;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A bag of resources that closes them last first, each once, whatever throws and whichever thread
 * asks. It knows them by identity, and keeps nothing of those that have left.
 *
 * <pre>{@code
 * try (OwningScope scope = new OwningScope()) {
 *   var in = scope.adopt(Files.newInputStream(source));
 *   var out = scope.adopt(Files.newOutputStream(target));
 *   in.transferTo(out);
 * }
 * }</pre>
 *
 * <p>It is thread-safe, and holds no lock while your code runs, so an element's {@code close()} may
 * call back. From the moment that it begins to close, it reads as empty.
 */
@SuppressWarnings("exports")
public final class OwningScope implements Owner {
  static {
    Disposal.warmUp();
    var unused = List.of(Closing.class, CleanUp.class); // Closing must load no class.
  }

  private final Handlers handlers;
  private final DisposalRules rules;
  private final Auditor.@Nullable Account account = Auditor.accountFor(OwningScope.class);

  /** Guards the fields below. Nothing waits while holding it, so it pins no virtual thread. */
  private final Object lock = new Object();

  private IdentityStack contents = new IdentityStack();
  private @Nullable Closing closing;

  /** A close that has begun. */
  private static final class Closing {
    final CompletableFuture<Boolean> done = new CompletableFuture<>();

    // Both are null once it has ended.
    volatile @Nullable Thread thread = Thread.currentThread();
    volatile @Nullable IdentityStack doomed;

    Closing(IdentityStack doomed) {
      this.doomed = doomed;
    }

    void end() {
      thread = null;
      doomed = null;
      done.complete(true);
    }
  }

  /** Creates an empty scope with the standard handlers. */
  public OwningScope() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty scope that disposes by these handlers. */
  public OwningScope(Handlers handlers) {
    this(handlers, DisposalRules.of(requireNonNull(handlers, "handlers")).withCleanUps());
  }

  private OwningScope(Handlers handlers, DisposalRules rules) {
    this.handlers = handlers;
    this.rules = rules;
  }

  /**
   * Takes ownership of an element, and returns it. To adopt it again changes nothing, unless it is
   * disposed per reference.
   *
   * @throws IllegalStateException if the scope is closed or closing; the element is then disposed
   */
  @CanIgnoreReturnValue
  public <T> T adopt(T element) {
    Object instance = Elements.instanceIn(Elements.requireElement(element));
    boolean perReference = rules.isPerReference(instance);
    boolean disposable = account != null && rules.isDisposable(instance.getClass());
    IdentityStack doomed;
    synchronized (lock) {
      if (closing == null) {
        if (contents.push(instance, perReference)) {
          noteEntry(instance, disposable, perReference);
        }
        return element;
      }
      doomed = closing.doomed;
    }
    IllegalStateException refusal = closed("what it was offered has been disposed");
    if (perReference || doomed == null || !doomed.contains(instance)) {
      Disposal.suppressing(refusal, () -> dispose(instance));
    }
    throw refusal;
  }

  /**
   * Adds an action, to be run in its turn when the scope closes.
   *
   * @throws IllegalStateException if the scope is closed or closing; the action is then run at once
   */
  public void defer(AutoCloseable action) {
    adopt(new CleanUp(requireNonNull(action, "action")));
  }

  /**
   * Moves this very instance to a handle, which the caller owns, in constant time.
   *
   * @return the handle, empty if the scope does not hold it
   */
  @CheckReturnValue
  public <T> Owned<T> release(T element) {
    Unique<T> handle = Unique.empty(handlers);
    if (take(element)) {
      try {
        handle.reset(element);
      } catch (Throwable refused) {
        Disposal.suppressing(refused, () -> dispose(Elements.instanceIn(element)));
        throw refused;
      }
    }
    return handle;
  }

  /**
   * Removes and disposes this very instance, in constant time.
   *
   * @return whether the scope held it
   * @throws DisposalException if disposing failed; it has left all the same
   */
  @CanIgnoreReturnValue
  public boolean erase(@Nullable Object element) {
    if (element == null || !take(element)) {
      return false;
    }
    dispose(Elements.instanceIn(element));
    return true;
  }

  /**
   * Moves all elements and actions to a new scope, which the caller owns. This one stays open. A
   * constructor can so gather resources in a try-with-resources, and keep them once it has
   * succeeded.
   *
   * @throws IllegalStateException if the scope is closed or closing
   */
  @CheckReturnValue
  public OwningScope releaseAll() {
    OwningScope heir = new OwningScope(handlers, rules);
    synchronized (lock) {
      if (closing != null) {
        throw closed("it has nothing left to release");
      }
      IdentityStack moved = contents;
      contents = heir.contents;
      heir.contents = moved;
    }
    if (account != null || heir.account != null) {
      heir.contents.toList().forEach(element -> moved(element, heir));
    }
    return heir;
  }

  /** Returns the number of elements and actions. Other threads may change it at once. */
  public int size() {
    synchronized (lock) {
      return contents.size();
    }
  }

  /** Returns whether there is no element or action. */
  public boolean isEmpty() {
    return size() == 0;
  }

  /** Returns whether {@link #close} has been called. */
  public boolean isClosed() {
    synchronized (lock) {
      return closing != null;
    }
  }

  /**
   * Disposes all elements and runs all actions, last first. A further call does nothing, but on
   * another thread it waits, uninterruptibly, until that is done. So an element's {@code close()}
   * must not wait for a thread that closes this scope.
   *
   * @throws DisposalException to the first caller, if disposing failed
   */
  @Override
  public void close() {
    Disposal disposal = new Disposal(rules);
    disposal.checkStackRoom();
    List<Object> doomed = null;
    Closing begun;
    synchronized (lock) {
      if (closing == null) {
        // All that can run out of memory comes while the elements are still owned.
        Closing mine = new Closing(contents);
        IdentityStack empty = new IdentityStack();
        doomed = contents.toList();
        doomed.add(0, new CleanUp(mine::end));
        contents = empty;
        closing = mine;
      }
      begun = closing;
    }
    if (doomed != null) {
      if (account != null) {
        doomed.subList(1, doomed.size()).forEach(this::disposing);
      }
      disposal.select(doomed, List.of());
      disposal.run();
    } else if (begun.thread != Thread.currentThread()) {
      begun.done.join();
    }
  }

  @Override
  public String toString() {
    return isClosed() ? "OwningScope.closed" : "OwningScope[" + size() + "]";
  }

  private boolean take(Object element) {
    Object instance = Elements.instanceIn(requireNonNull(element, "element"));
    boolean disposable = account != null && rules.isDisposable(instance.getClass());
    synchronized (lock) {
      boolean held = contents.remove(instance);
      if (held) {
        noteExit(instance, disposable);
      }
      return held;
    }
  }

  private void dispose(Object instance) {
    noteDisposal(instance);
    Disposal.dispose(instance, rules);
  }

  // The audit, if there is one

  private void noteEntry(Object instance, boolean disposable, boolean perReference) {
    if (account != null && disposable) {
      account.entered(instance, perReference);
    } else if (account != null && handlers != TypeHandlers.borrowing()) {
      account.plain(instance, 1);
    }
  }

  private void noteExit(Object instance, boolean disposable) {
    if (account != null && disposable) {
      account.left(instance);
    } else if (account != null && handlers != TypeHandlers.borrowing()) {
      account.plain(instance, -1);
    }
  }

  private void noteDisposal(Object instance) {
    if (account != null && rules.isDisposable(instance.getClass())) {
      account.disposed(instance, rules.isPerReference(instance));
    }
  }

  private void disposing(Object instance) {
    noteExit(instance, rules.isDisposable(instance.getClass()));
    noteDisposal(instance);
  }

  private void moved(Object instance, OwningScope heir) {
    boolean disposable = rules.isDisposable(instance.getClass());
    noteExit(instance, disposable);
    heir.noteEntry(instance, disposable, rules.isPerReference(instance));
  }

  private static IllegalStateException closed(String consequence) {
    return new IllegalStateException(
        "This OwningScope is closed, and " + consequence + ": use it before closing it");
  }
}
