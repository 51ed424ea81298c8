package io.polyhold.lifecycle.internal;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The parts of one element while it is rebuilt. A part that is reached twice is copied once.
 *
 * <p>Most elements have a handful of parts, so the first few are found by a scan, which is much
 * cheaper than hashing them by identity.
 */
public final class Graph {
  private static final int SCANNED = 4;

  /** Stands for a copy that cannot exist before its parts do. */
  private static final Object UNFINISHED = new Object();

  private final CopySession session;
  private final RuleHandlers handlers;

  /** Originals at even indexes, each followed by its copy. */
  private final Object[] firstPairs = new Object[2 * SCANNED];

  private int scannedLength;
  private @Nullable Map<Object, Object> laterPairs;

  Graph(CopySession session, RuleHandlers handlers) {
    this.session = session;
    this.handlers = handlers;
  }

  /** Copies something that the element refers to. */
  @Nullable Object part(@Nullable Object original) {
    if (original == null || (original instanceof String && handlers == RuleHandlers.STANDARD)) {
      return original;
    }
    RuleHandler rule = handlers.ruleFor(original.getClass());
    if (rule.copier() == Copier.SHARE) {
      return original;
    }
    if (rule.isDisposable()) {
      throw new Refusal(
          original.getClass(),
          "it is disposable, and nothing would dispose its copy; make the element that holds it"
              + " Clonable and AutoCloseable, or use share(...) if it is only borrowed");
    }
    Object known = find(original);
    if (known == UNFINISHED) {
      throw new Refusal(
          original.getClass(),
          "it contains itself, and cannot be built before its own parts; implement Clonable, or"
              + " register a copier");
    }
    if (known != null) {
      return known;
    }
    Object copy = build(original, rule);
    session.madePart(original, copy, rule);
    return copy;
  }

  /** Copies each of a collection's or array's parts in place. */
  void replaceWithCopies(@Nullable Object[] parts) {
    for (int i = 0; i < parts.length; i++) {
      try {
        parts[i] = part(parts[i]);
      } catch (Refusal refusal) {
        throw refusal.within("[" + i + "]");
      }
    }
  }

  /** Copies the element itself, or a part that was not seen before. */
  Object build(Object original, RuleHandler rule) {
    remember(original, UNFINISHED);
    Object copy;
    if (rule.copier() instanceof Copier.UserCopier user) {
      copy = CopyChecks.checked(original, user.copy(original), handlers);
    } else {
      session.enterPart(original);
      try {
        copy = requireNonNull(rule.copier().copy(original, this));
      } finally {
        session.leavePart();
      }
    }
    remember(original, copy);
    return copy;
  }

  /** Records a copy. A mutable one is recorded while still empty, so that cycles can close. */
  void remember(Object original, Object copy) {
    int index = scan(original);
    if (index < firstPairs.length) {
      firstPairs[index] = original;
      firstPairs[index + 1] = copy;
      scannedLength = Math.max(scannedLength, index + 2);
      return;
    }
    if (laterPairs == null) {
      laterPairs = new IdentityHashMap<>();
    }
    laterPairs.put(original, copy);
  }

  private @Nullable Object find(Object original) {
    int index = scan(original);
    if (index < scannedLength) {
      return firstPairs[index + 1];
    }
    return laterPairs == null ? null : laterPairs.get(original);
  }

  /** Returns the index of an original among the first pairs, or the index after them. */
  private int scan(Object original) {
    int index = 0;
    while (index < scannedLength && firstPairs[index] != original) {
      index += 2;
    }
    return index;
  }
}
