package io.polyhold.internal.copy;

import io.polyhold.api.CopyException;
import io.polyhold.api.Handlers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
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
    return attempt(
        container.source,
        container.handlers,
        session ->
            RuleHandlers.isDeep(container.handlers)
                ? session.graph().copyElements(container)
                : session.copyAll(
                    Arrays.asList(container.elements()),
                    container.handlers,
                    container::positionOf));
  }

  /** Returns a copy of any object. The caller owns it, and whatever it holds. */
  public static <T> T copyRoot(T root, Handlers handlers) {
    return copy(root, handlers, /* callerOwnsParts= */ true);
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
    if (handlers instanceof RuleHandlers rules && rules.shared == SharedInstances.NONE) {
      Plan plan = rules.plans().of(root.getClass());
      if (plan.flat != null && !plan.sharesSome() && !plan.mayHaveConstants()) {
        return (T) plan.flat.shallowCopyOf(root); // One object alone needs no session.
      }
    }
    return (T)
        CopyScope.restarting(
            root, handlers, session -> session.copyRoot(handlers, callerOwnsParts), Arrays::asList);
  }

  /** Returns copies, which the caller owns, of elements that are not in an owning container. */
  public static <E> List<E> copyEach(
      Iterable<? extends E> originals, Handlers handlers, IntFunction<String> position) {
    // A deep copy that starts again iterates twice, which a bare Iterable need not allow.
    List<E> all = new ArrayList<>();
    originals.forEach(all::add);
    return attempt(all, handlers, session -> session.copyAll(all, handlers, position));
  }

  /**
   * Returns the copies that a function makes, relinked. The function must dispose what it has made
   * if it fails, and is called again if the copy {@linkplain Hindsight starts again}.
   */
  public static <E> List<E> attempt(
      Object root, Handlers handlers, Function<CopySession, List<E>> copier) {
    return CopyScope.restarting(
        root,
        handlers,
        session -> {
          session.enterPart(root);
          try {
            return copier.apply(session);
          } finally {
            session.leavePart();
          }
        },
        copies -> copies);
  }
}
