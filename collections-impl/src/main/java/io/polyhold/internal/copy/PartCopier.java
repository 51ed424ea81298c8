package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The parts of one element while it is rebuilt. A part that is reached twice is copied once. As a
 * function, it copies a named part. As a predicate, it tells whether a rebuilt record kept a part's
 * copy as it was.
 *
 * <p>Most elements have a handful of parts, so the first few are found by a scan, which is much
 * cheaper than hashing them by identity.
 */
public final class PartCopier
    implements BiFunction<String, @Nullable Object, @Nullable Object>,
        BiPredicate<@Nullable Object, @Nullable Object> {
  private static final int SCANNED = 8;

  private static final class Visit {
    final Object original;
    final @Nullable Visit earlier;

    /** Null until the copy exists. */
    @Nullable Object copy;

    /** Whether the copy has all its parts, and whether we built it rather than a user's copier. */
    boolean complete;

    boolean rebuilt;

    Visit(Object original, @Nullable Visit earlier) {
      this.original = original;
      this.earlier = earlier;
    }
  }

  private final CopySession session;
  private final RuleHandlers handlers;

  /** The visit that began last, and through it all the others. */
  private @Nullable Visit latest;

  private int visits;

  /** The name of the record component that was entered last, for error messages. */
  private String latestName = "";

  /** All visits, once they are too many to scan. */
  private @Nullable Map<Object, Visit> index;

  PartCopier(CopySession session, RuleHandlers handlers) {
    this.session = session;
    this.handlers = handlers;
  }

  @Override
  public @Nullable Object apply(String name, @Nullable Object original) {
    try {
      latestName = name;
      return part(original);
    } catch (Refusal refusal) {
      throw refusal.within(name);
    }
  }

  @Override
  public boolean test(@Nullable Object original, @Nullable Object kept) {
    if (original == kept) {
      return true;
    }
    Visit visit = original == null ? null : find(original);
    if (visit != null && visit.copy == kept && !(visit.complete && visit.rebuilt)) {
      return true;
    }
    if (kept != null && (visit == null || visit.copy != kept)) {
      checkLookupsLater(kept); // The constructor may have made a set of its own.
    }
    return ConstructorCheck.holds(original, kept, this);
  }

  /** Returns the copy of a part, or the argument if it has none. */
  @Nullable Object counterpart(@Nullable Object original) {
    Visit visit = original == null ? null : find(original);
    return visit == null ? original : visit.copy;
  }

  /** Returns whether an object would be copied by this very copier. */
  boolean isCopiedBy(Object original, @Nullable Copier copier) {
    return copier != null && handlers.ruleFor(original.getClass()).copier == copier;
  }

  Object shareLambda(Object lambda) {
    session.log.addLambda(lambda, latestName);
    return lambda;
  }

  /** Makes sure that a hashed or sorted copy finds its members once those are final. */
  void checkLookupsLater(Object copy) {
    if (Rehashing.placesByValue(copy)) {
      session.afterRelink(() -> Rehashing.restore(copy));
    }
  }

  /** Copies a member of a collection or array. */
  @Nullable Object member(int position, @Nullable Object original) {
    try {
      return part(original);
    } catch (Refusal refusal) {
      throw refusal.within("[" + position + "]");
    }
  }

  /** Copies each member in place. */
  void replaceWithCopies(@Nullable Object[] members) {
    for (int i = 0; i < members.length; i++) {
      members[i] = member(i, members[i]);
    }
  }

  /** Copies something that the element refers to. */
  @Nullable Object part(@Nullable Object original) {
    boolean shared =
        original == null || (original instanceof String && handlers == RuleHandlers.STANDARD);
    return shared ? original : partByRule(requireNonNull(original));
  }

  private Object partByRule(Object original) {
    RuleHandler rule = handlers.ruleFor(original.getClass());
    if (rule.copier == Copier.SHARE) {
      return original;
    }
    if (rule.isDisposable()) {
      throw new Refusal(
          original.getClass(),
          """
          it is disposable, and nothing would dispose its copy; make the element that holds it \
          Clonable and AutoCloseable, or use share(...) if it is only borrowed""");
    }
    Visit known = find(original);
    if (known == null) {
      Object copy = build(original, rule);
      session.madePart(original, copy, rule);
      return copy;
    }
    if (known.copy == null) {
      throw new Refusal(
          original.getClass(),
          """
          it contains itself, and cannot be built before its own parts; implement Clonable, or \
          register a copier""");
    }
    if (!known.complete) {
      session.log.addCycle();
    }
    return known.copy;
  }

  /** Copies the element itself, or a part that was not seen before. */
  Object build(Object original, RuleHandler rule) {
    Visit visit = begin(original);
    if (rule.userCopier != null) {
      visit.copy = CopyChecks.checked(original, rule.userCopier.copy(original), handlers);
    } else {
      session.enterPart(original);
      try {
        visit.copy = requireNonNull(rule.copier.copy(original, this));
      } finally {
        session.leavePart();
      }
      visit.rebuilt = true;
    }
    visit.complete = true;
    if (visit.copy != original && rule.copier != Records.COPIER) {
      session.log.addDuplicate(original);
    }
    return visit.copy;
  }

  /** Announces a mutable copy before any of its own parts is copied, so that cycles can close. */
  <T> T announce(T emptyCopy) {
    requireNonNull(latest).copy = emptyCopy;
    return emptyCopy;
  }

  private Visit begin(Object original) {
    Visit visit = new Visit(original, latest);
    latest = visit;
    if (index != null) {
      index.put(original, visit);
    } else if (++visits > SCANNED) {
      index = new IdentityHashMap<>();
      for (Visit each = visit; each != null; each = each.earlier) {
        index.put(each.original, each);
      }
    }
    return visit;
  }

  private @Nullable Visit find(Object original) {
    if (index != null) {
      return index.get(original);
    }
    Visit visit = latest;
    while (visit != null && visit.original != original) {
      visit = visit.earlier;
    }
    return visit;
  }
}
