package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.bytecode.HiddenClasses;
import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.PartSource;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import java.lang.invoke.MethodHandles;
import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Copies a mutable collection or map by making an empty one, and inserting the members' copies. It
 * must not have lambdas, since {@link #forClass} defines it again.
 */
final class Refilled extends Members {
  /** What a collection does with a member, or a map with a key, to find its place. */
  enum Placing {
    APPENDS,
    HASHES,
    COMPARES,
    /** It needs all its members at once, because other threads or their order may interfere. */
    ALL_AT_ONCE
  }

  private final Blank blank;
  private final Placing placing;

  /** Threads may race to set it. */
  private @Nullable Structure specialized;

  Refilled(Blank blank, Placing placing) {
    this.blank = blank;
    this.placing = placing;
  }

  /**
   * Returns a twin whose class is a hidden copy of this one. It has a type profile of its own, so
   * the JIT inlines the one kind of collection that it fills.
   */
  @Override
  public Structure forClass(Class<?> type) {
    if (specialized == null) {
      byte[] code = canFill() ? HiddenClasses.read(getClass()) : null;
      Object twin =
          code == null
              ? null
              : HiddenClasses.instantiate(
                  HiddenClasses.define(MethodHandles.lookup(), code), blank, placing);
      specialized = twin == null ? this : (Structure) twin;
    }
    return specialized;
  }

  @Override
  public Object begin(Object original, CopyContext context) {
    return blank.like(original, context);
  }

  @Override
  public boolean canFill() {
    return placing != Placing.ALL_AT_ONCE;
  }

  // A member that a set or map does not take is a stop, so that finish says what is wrong. The
  // casts are to classes, since JDK 17 is slow to cast to an interface.

  @Override
  public int fill(Object original, Object begun, PartSource source) {
    if (original instanceof AbstractMap<?, ?> map) {
      return fillMap(map, cast(begun), source);
    } else if (original.getClass() == ArrayList.class) {
      return fillList(original, begun, source);
    }
    AbstractCollection<@Nullable Object> target = cast(begun);
    int index = 0;
    for (Object member : (AbstractCollection<?>) original) {
      Object copy = member == null ? null : copyOfKey(member, source);
      try {
        if ((copy == null && member != null) || !target.add(copy)) {
          return index;
        }
      } catch (RuntimeException | StackOverflowError thrown) {
        throw Refusal.failedCheck(original, thrown);
      }
      index++;
    }
    return COMPLETE;
  }

  /** The most common collection by far needs no iterator, and takes any member. */
  private static int fillList(Object list, Object begun, PartSource source) {
    ArrayList<?> original = (ArrayList<?>) list;
    ArrayList<@Nullable Object> target = cast(begun);
    for (int i = 0; i < original.size(); i++) {
      Object member = original.get(i);
      Object copy = member == null ? null : source.copyOf(member);
      if (copy == null && member != null) {
        return i;
      }
      target.add(copy);
    }
    return COMPLETE;
  }

  private int fillMap(
      AbstractMap<?, ?> original,
      AbstractMap<@Nullable Object, @Nullable Object> target,
      PartSource source) {
    int index = 0;
    for (Map.Entry<?, ?> entry : original.entrySet()) {
      Object key = entry.getKey() == null ? null : copyOfKey(entry.getKey(), source);
      if (key == null && entry.getKey() != null) {
        return index;
      }
      Object value = entry.getValue() == null ? null : source.copyOf(entry.getValue());
      if (value == null && entry.getValue() != null) {
        return index + 1;
      }
      try {
        target.put(key, value);
      } catch (RuntimeException | StackOverflowError thrown) {
        throw Refusal.failedCheck(original, thrown);
      }
      index += 2;
    }
    return target.size() == original.size() ? COMPLETE : 0;
  }

  private @Nullable Object copyOfKey(Object key, PartSource source) {
    return placing == Placing.APPENDS
        ? source.copyOf(key)
        : source.keyCopyOf(key, placing == Placing.HASHES);
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    return placing == Placing.APPENDS
        ? Members.fill(requireNonNull(begun), copies, original)
        : place(requireNonNull(begun), copies, original, context);
  }
}
