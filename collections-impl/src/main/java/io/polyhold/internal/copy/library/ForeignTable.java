package io.polyhold.internal.copy.library;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.reflect.Fields;
import io.polyhold.internal.copy.reflect.Tables;
import io.polyhold.internal.copy.rule.LazyCollections;
import io.polyhold.internal.copy.rule.Reflection;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Checks and repairs the field-by-field copy of a set or map that implements neither {@code
 * Collection} nor {@code Map}, such as Vavr's {@code HashMap}. {@link ForeignLookups} explains how
 * such a copy loses members.
 *
 * <p>These classes have no common method that lists their keys. So every object in the original's
 * internal arrays and nodes is a candidate, and the keys are the candidates that the original's
 * {@code containsKey} or {@code contains} accepts.
 */
final class ForeignTable {
  /** Matches the names of the classes that a table is built from internally. */
  private static final Pattern NODE_NAME =
      Pattern.compile(".*(Node|Entry|Trie|Tuple|Bucket|List|Queue|Map|Set).*");

  private final Object original;

  /**
   * A shallow copy of the original. Lookups go to shallow copies because a lookup may change a
   * table's fields, such as a count of probes.
   */
  private final Object scratchOriginal;

  private final Object copy;
  private final Method lookup;
  private final UnaryOperator<Object> copies;

  ForeignTable(Object original, Object copy, UnaryOperator<Object> copies) {
    this.original = original;
    this.scratchOriginal = Fields.shallowCopyOf(original);
    this.copy = copy;
    this.lookup = requireNonNull(Tables.lookupOf(original.getClass()));
    this.copies = copies;
  }

  boolean findsMembers() {
    Object scratchCopy = Fields.shallowCopyOf(copy);
    for (Object held : reachableObjects()) {
      Object heldCopy = copies.apply(held);
      if (heldCopy != held && isIn(scratchOriginal, held) && !isIn(scratchCopy, heldCopy)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Builds a new table with the class's factory and writes its fields over the copy's, or else
   * clears the copy and fills it again. Does neither if the class lacks the methods.
   */
  void repair() throws ReflectiveOperationException {
    Class<?> type = copy.getClass();
    Object rebuilt = rebuildWithFactory();
    Method size = Tables.method(type, "size");
    Method clear = Tables.method(type, "clear");
    if (rebuilt != null && rebuilt.getClass() == type) {
      Fields.overwrite(copy, rebuilt);
    } else if (clear != null && clear.getReturnType() == void.class) {
      Collection<Object> keys = keysInOrder();
      clear.invoke(copy);
      refill(keys);
    }
    if (size != null && !Objects.equals(size.invoke(copy), size.invoke(original))) {
      throw new NoSuchMethodException("a way to fill it again");
    }
  }

  /** Returns the original's keys, in the order of the copy's iterator if it has one. */
  private Collection<Object> keysInOrder() {
    Map<Object, Object> byCopy = new IdentityHashMap<>();
    reachableObjects().stream()
        .filter(held -> isIn(scratchOriginal, held))
        .forEach(key -> byCopy.put(copies.apply(key), key));
    List<Object> keys = new ArrayList<>();
    for (Object member : copy instanceof Iterable<?> members ? members : List.of()) {
      // A map's members are its entries, whose first field that holds a key is the key.
      (member == null || byCopy.containsKey(member)
              ? Stream.ofNullable(member)
              : partsOf(member).stream())
          .filter(byCopy::containsKey)
          .findFirst()
          .ifPresent(key -> keys.add(byCopy.remove(key)));
    }
    keys.addAll(byCopy.values());
    return keys;
  }

  private void refill(Collection<Object> keys) throws ReflectiveOperationException {
    Class<?> type = copy.getClass();
    Method get = Tables.method(type, "get", Object.class);
    for (Object key : keys) {
      if (get == null || !lookup.getName().equals("containsKey")) {
        type.getMethod("add", Object.class).invoke(copy, copies.apply(key));
      } else {
        Object value = get.invoke(scratchOriginal, key);
        type.getMethod("put", Object.class, get.getReturnType())
            .invoke(copy, copies.apply(key), value == null ? null : copies.apply(value));
      }
    }
  }

  /** Uses Vavr's {@code ofEntries} or {@code ofAll}, or Scala's {@code from}. */
  private @Nullable Object rebuildWithFactory() throws ReflectiveOperationException {
    for (Method method : copy.getClass().getMethods()) {
      if (!Modifier.isStatic(method.getModifiers()) || method.getParameterCount() != 1) {
        continue;
      }
      Class<?> parameter = method.getParameterTypes()[0];
      if (method.getName().matches("ofEntries|ofAll")
          && parameter == Iterable.class
          && copy instanceof Iterable<?> members) {
        return method.invoke(null, StreamSupport.stream(members.spliterator(), false).toList());
      } else if (method.getName().equals("from") && parameter.getName().endsWith(".IterableOnce")) {
        return method.invoke(null, Reflection.invoke(copy, parameter, "iterator"));
      }
    }
    return null;
  }

  /**
   * Returns whether a table has a key. The candidate may really be a value, which the lookup method
   * can reject or fail to hash, so an exception counts as false.
   */
  private boolean isIn(Object table, Object key) {
    try {
      return !LazyCollections.isUnloaded(key) && (boolean) lookup.invoke(table, key);
    } catch (ReflectiveOperationException refused) {
      return false;
    }
  }

  /** Returns what the original reaches through arrays, and through the nodes of its own library. */
  private List<Object> reachableObjects() {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Object> found = new ArrayList<>(List.of(original));
    for (int i = 0; i < found.size(); i++) {
      for (Object part :
          i == 0 || isInternalNode(found.get(i)) ? partsOf(found.get(i)) : List.of()) {
        if (part != null && part != original && seen.add(part)) {
          found.add(part);
        }
      }
    }
    return found.subList(1, found.size());
  }

  private boolean isInternalNode(Object value) {
    Class<?> type = value.getClass();
    return value instanceof Object[]
        || (type.getPackageName().equals(original.getClass().getPackageName())
            && NODE_NAME
                .matcher(type.getName().substring(type.getPackageName().length()))
                .matches());
  }

  private static List<?> partsOf(Object node) {
    return node instanceof Object[] array
        ? Arrays.asList(array)
        : Reflection.read(
            Reflection.ownFieldsOf(node.getClass()).stream()
                .filter(Field::trySetAccessible)
                .toList(),
            node);
  }
}
