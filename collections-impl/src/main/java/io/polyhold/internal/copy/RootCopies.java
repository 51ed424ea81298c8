package io.polyhold.internal.copy;

import io.polyhold.api.CopyException;
import io.polyhold.api.Handlers;
import io.polyhold.internal.disposal.Disposal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Copies objects for a caller that will own them, and is not itself a container being copied. */
public final class RootCopies {
  private RootCopies() {}

  /**
   * Returns copies, which the caller owns, of the elements of a container that is being compacted.
   */
  public static List<Object> copyInPlace(ContainerCopy container) {
    if (RuleHandlers.loseAnything(container.handlers)) {
      throw new CopyException(
          "Cannot compact this classifier: its handlers omit some types or fields, which its elements would lose for good; use handlers without omit(...) here, and pass the others to Copies.of");
    }
    return collect(
        container.source,
        container.handlers,
        (session, copies) -> {
          List<?> made =
              RuleHandlers.isDeep(container.handlers)
                  ? session.graph().copyElements(container)
                  : session.copyAll(
                      Arrays.asList(container.elements()),
                      container.handlers,
                      container::positionOf);
          addOrDispose(made, copies, container.handlers);
        });
  }

  /** Returns a copy of any object. The caller owns it, and whatever it holds. */
  public static <T> T copyRoot(T root, Handlers handlers) {
    return copy(root, handlers, /* callerOwnsParts= */ true);
  }

  /** Does the same outside any other copy, and then lets a function look at the session. */
  static Object copyRoot(Object root, Handlers handlers, Consumer<CopySession> afterwards) {
    return CopyScope.restarting(
        root,
        handlers,
        session -> {
          session.afterwards = afterwards;
          return session.copyRoot(handlers, /* callerOwns= */ true);
        },
        Arrays::asList);
  }

  /** Returns a copy of one element, which the caller owns. */
  public static <E> E copyOne(E original, Handlers handlers) {
    return copy(original, handlers, /* callerOwnsParts= */ false);
  }

  @SuppressWarnings("unchecked") // A copy is of its original's type.
  private static <T> T copy(T root, Handlers handlers, boolean callerOwnsParts) {
    if (CopyScope.isActive()) {
      return copyEach(List.of(root), handlers, index -> "").get(0);
    }
    if (handlers instanceof RuleHandlers rules && !rules.shared.hasConstants()) {
      Plan plan = rules.plans().of(root.getClass());
      if (plan.flat != null && !plan.sharesSome() && !plan.mayHaveConstants()) {
        return (T) plan.flat.shallowCopyOf(root); // One object alone needs no session.
      }
    }
    return (T)
        CopyScope.restarting(
            root, handlers, session -> session.copyRoot(handlers, callerOwnsParts), Arrays::asList);
  }

  private static <E> void addOrDispose(List<? extends E> made, List<E> copies, Handlers handlers) {
    try {
      copies.addAll(made);
    } catch (OutOfMemoryError failure) {
      Disposal.disposeAfter(failure, made, handlers);
      throw failure;
    }
  }

  /** Returns copies, which the caller owns, of elements that are not in an owning container. */
  public static <E> List<E> copyEach(
      Iterable<? extends E> originals, Handlers handlers, IntFunction<String> position) {
    // A deep copy that starts again iterates twice, which a bare Iterable need not allow.
    Collection<? extends E> all =
        originals instanceof Collection<? extends E> repeatable ? repeatable : listOf(originals);
    return collect(
        all,
        handlers,
        (session, copies) ->
            addOrDispose(session.copyAll(all, handlers, position), copies, handlers));
  }

  private static <E> List<E> listOf(Iterable<? extends E> elements) {
    List<E> list = new ArrayList<>();
    elements.forEach(list::add);
    return list;
  }

  /**
   * Returns the copies that a function adds to a list, relinked. On failure, disposes them. The
   * function is called again, with an empty list, if the copy {@linkplain Hindsight starts again}.
   */
  @SuppressWarnings("NonApiType") // The function may need to make room in advance.
  public static <E> List<E> collect(
      Object root, Handlers handlers, BiConsumer<CopySession, ArrayList<E>> copyInto) {
    return CopyScope.<List<E>>restarting(
        root,
        handlers,
        session -> {
          ArrayList<E> copies = new ArrayList<>();
          session.enterPart(copies);
          try {
            copyInto.accept(session, copies);
            return copies;
          } catch (Throwable failure) {
            Disposal.disposeAfter(failure, copies, handlers);
            throw failure;
          } finally {
            session.leavePart();
          }
        },
        copies -> copies);
  }
}
