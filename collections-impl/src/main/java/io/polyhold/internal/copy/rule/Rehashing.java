package io.polyhold.internal.copy.rule;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.internal.element.Library;
import java.util.Collection;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.stream.Stream;
import org.eclipse.collections.api.bag.Bag;

/** Makes sure that the copy of a hashed or sorted collection answers as its original does. */
public final class Rehashing {
  /** How many members are tried when a collection's notion of equality is unknown. */
  private static final int SAMPLE_SIZE = 16;

  private Rehashing() {}

  /** Returns whether an object is a collection that may hash or compare its members. */
  public static boolean placesByValue(Object copy) {
    return copy instanceof Set
        || copy instanceof Map
        || copy instanceof PriorityQueue
        || copy instanceof PriorityBlockingQueue
        || copy instanceof DelayQueue
        || (Library.ECLIPSE_API.isAvailable() && copy instanceof Bag);
  }

  private static Collection<Object> keysOf(Object container) {
    return Structure.cast(container instanceof Map<?, ?> map ? map.keySet() : container);
  }

  /** Makes sure that a hashed or sorted copy finds its members once those are final. */
  @CanIgnoreReturnValue
  public static Object watch(Object original, Object copy, CopyContext context) {
    context.restoreLater(original, () -> restore(copy));
    return copy;
  }

  /** Refills a copy that may no longer find its members, or refuses it if it is immutable. */
  private static void restore(Object copy) {
    Collection<Object> members = keysOf(copy);
    if (!(members instanceof Queue) && members.stream().allMatch(members::contains)) {
      return;
    }
    Object backing =
        copy.getClass().getName().startsWith("java.util.Collections$Unmodifiable")
            ? new SerialField(copy.getClass(), copy instanceof Map ? "m" : "c").of(copy)
            : null;
    if (backing != null && placesByValue(backing)) {
      restore(backing);
      return;
    }
    try {
      Members.fill(copy, Members.of(copy), copy);
    } catch (UnsupportedOperationException immutable) {
      throw new Refusal(
          copy.getClass(),
          """
        a cycle or relinking changed its members, and it is immutable, so it could not find them \
        again; use a mutable collection, or members that are equal by what does not change""");
    }
  }

  public static void checkSize(Object original, int expected, int actual) {
    if (actual != expected) {
      throw new Refusal(
          original.getClass(),
          "some of its members' copies are equal, so they would be lost; register a copier for it");
    }
  }

  /**
   * Checks a linked set or map that replaces a wrapped one of unknown class. Refuses the wrapper if
   * the two answer {@code contains} differently for a sample of members, as they do when the
   * original compares by identity or ignores case.
   */
  public static void checkSameEquality(Object wrapper, Object substitute) {
    Collection<?> original = keysOf(wrapper);
    Collection<?> target = keysOf(substitute);
    Iterator<?> copies = target.iterator();
    Iterator<?> members = original.iterator();
    for (int i = 0; i < SAMPLE_SIZE && copies.hasNext(); i++) {
      Object member = members.next();
      Object copy = copies.next();
      boolean agree =
          member instanceof String text
              ? Stream.of(
                      new String(text),
                      text.toUpperCase(Locale.ROOT),
                      text.toLowerCase(Locale.ROOT))
                  .allMatch(probe -> original.contains(probe) == target.contains(probe))
              : !Objects.equals(member, copy) || original.contains(copy);
      if (!agree) {
        throw new Refusal(
            wrapper.getClass(),
            """
            what it wraps has a notion of equality that its copy would lose; hold that \
            collection itself, or register a copier for the wrapper's interface""");
      }
    }
  }
}
