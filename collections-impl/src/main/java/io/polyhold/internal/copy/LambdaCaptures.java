package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.Clonable;
import io.polyhold.internal.copy.reflect.Lambdas;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Refusal;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What the shared lambdas in a copy have captured. Sharing a lambda is wrong if it refers to an
 * object that the same copy duplicates: in the copy, the lambda would go on using the original.
 */
final class LambdaCaptures {
  /** Maps each object that a lambda reaches, through values of known structure, to that lambda. */
  private final Map<Object, Object> reached = new IdentityHashMap<>();

  /** Refuses a copy that shares a lambda which reaches a duplicated object. */
  static void check(CopySession session) {
    List<Object> lambdas = session.log.lambdas();
    if (lambdas.isEmpty()) {
      return;
    }
    if (session.omitsAny()) {
      lambdas.forEach(lambda -> checkNoneOmitted(lambda, lambda, session));
    }
    LambdaCaptures captures;
    if (session.graph == null) {
      captures =
          new LambdaCaptures(
              lambdas,
              lambda -> lambda,
              value -> PartCopier.isOwner(value) ? List.of() : partsOf(value, false));
    } else {
      CopyTable table = session.context().table;
      Set<Object> copies = Collections.newSetFromMap(new IdentityHashMap<>());
      IntStream.range(0, table.size()).mapToObj(table::copy).forEach(copies::add);
      Predicate<Object> needsNoSearch =
          each -> copies.contains(each) || session.sharesAnywhere(each);
      // If a lambda was made anew, check the new lambda, since the copy holds only that one.
      captures =
          new LambdaCaptures(
              lambdas,
              session::of,
              value -> needsNoSearch.test(value) ? List.of() : partsOf(value, true));
      captures.reached.keySet().stream()
          .filter(table::isDuplicated)
          .forEach(captures::checkDuplicated);
    }
    session.log.forEachDuplicated(captures::checkDuplicated);
  }

  /**
   * Refuses a lambda that captures an omitted object. The lambda cannot work without the object,
   * and the copy must not go on using it.
   */
  private static void checkNoneOmitted(Object outermost, Object lambda, CopySession session) {
    for (Object captured : Lambdas.capturesOf(lambda)) {
      if (session.omitsAnywhere(captured)) {
        throw new Refusal(
                outermost.getClass().getNestHost(),
                "a lambda of this class captures a %s, which is omitted; omit(...) the lambda's interface too, or share(...) it"
                    .formatted(requireNonNull(captured).getClass().getTypeName()))
            .about(outermost);
      } else if (captured != null && Lambdas.captures(captured.getClass())) {
        checkNoneOmitted(outermost, captured, session);
      }
    }
  }

  private LambdaCaptures(
      List<Object> lambdas, UnaryOperator<Object> inCopy, Function<Object, List<?>> partsOf) {
    Deque<Object> pending = new ArrayDeque<>();
    for (Object lambda : lambdas) {
      pending.add(inCopy.apply(lambda));
      while (!pending.isEmpty()) {
        Object next = pending.remove();
        boolean captures = Lambdas.captures(next.getClass());
        if ((captures || !Immutables.includes(next.getClass()))
            && reached.putIfAbsent(next, lambda) == null) {
          List<?> parts = captures ? Lambdas.capturesOf(next) : partsOf.apply(next);
          parts.stream().filter(Objects::nonNull).forEach(pending::add);
        }
      }
    }
  }

  private static List<?> partsOf(Object value, boolean deep) {
    return Survey.partsOf(value, type -> BuiltInRules.copierFor(type, deep)).values();
  }

  /** Refuses the copy if a lambda reaches an object that was duplicated. */
  private void checkDuplicated(Object original) {
    Object lambda = reached.get(original);
    if (lambda != null && !hasNoStateOfItsOwn(original)) {
      throw new Refusal(
              lambda.getClass().getNestHost(),
              """
          a lambda of this class captures a %s that the copy duplicates, so it would go on \
          using the original; make the lambda anew in a Clonable, or, if that is intended, \
          share(...) its interface"""
                  .formatted(original.getClass().getTypeName()))
          .about(lambda);
    }
  }

  /**
   * Returns whether a value is only an immutable wrapper around its parts. A lambda may keep the
   * original of such a wrapper, since the parts are checked separately.
   */
  private static boolean hasNoStateOfItsOwn(Object value) {
    return (value instanceof Record && !(value instanceof Clonable))
        || value instanceof io.polyhold.api.Nullable
        || Immutables.isHolder(value.getClass());
  }
}
