package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Rehashing;
import io.polyhold.internal.copy.rule.Structure;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Copies the members of a user's subclass of a JDK collection or map. They are read and inserted
 * through {@link Inherited}, which bypasses the subclass's overrides.
 */
final class InheritedMembers extends Members {
  private final Refilled plain;
  private final String insertMethod;

  InheritedMembers(Refilled plain, String insertMethod) {
    this.plain = plain;
    this.insertMethod = insertMethod;
  }

  /** A subclass that overrides nothing needs no detour. */
  @Override
  public Structure forClass(Class<?> type) {
    return Inherited.isOverriddenBy(type) ? this : plain.forClass(type);
  }

  @Override
  public Object begin(Object original, CopyContext context) {
    return plain.begin(original, context);
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    Inherited jdk = Inherited.by(original);
    if (original instanceof Map) {
      return reading(original, () -> ofEntries(jdk.get(original, "entrySet")));
    } else if (original instanceof Set) { // TreeSet.toArray would call an overridden iterator.
      List<@Nullable Object> members = new ArrayList<>();
      jdk.<Iterator<?>>get(original, "iterator").forEachRemaining(members::add);
      return members.toArray();
    }
    return jdk.<Object[]>get(original, "toArray");
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    Object copy = requireNonNull(begun);
    Runnable fill = () -> refill(copy, copies);
    context.place(original, fill);
    if (Rehashing.placesByValue(copy)) {
      context.restoreLater(original, fill);
    }
    return copy;
  }

  private void refill(Object copy, @Nullable Object[] members) {
    Inherited jdk = Inherited.by(copy);
    if (partsOf(copy).length > 0) {
      jdk.call(copy, "clear");
    }
    if (copy instanceof Map) {
      forEachEntry(copy, members, (key, value) -> jdk.call(copy, insertMethod, key, value));
    } else {
      for (Object member : members) {
        jdk.call(copy, insertMethod, member);
      }
    }
    Rehashing.checkSize(copy, members.length, partsOf(copy).length);
  }
}
