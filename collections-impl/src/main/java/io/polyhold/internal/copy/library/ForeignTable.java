package io.polyhold.internal.copy.library;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.reflect.Fields;
import io.polyhold.internal.copy.reflect.Tables;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.LazyCollections;
import io.polyhold.internal.copy.rule.Reflection;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * A set or map that is no {@code java.util} one, and its copy by fields. Such classes agree on no
 * way to list their keys. So the keys are those objects in the original's own arrays and nodes that
 * its lookup method finds.
 */
final class ForeignTable {
  /** The names of the classes that tables are made of. */
  private static final Pattern NODE =
      Pattern.compile(".*(Node|Entry|Trie|Tuple|Bucket|List|Queue|Map|Set).*");

  private final Object original;

  /** The lookups go to shallow copies, since a table may count them. */
  private final Object spareOriginal;

  private final Object copy;
  private final Method lookup;
  private final UnaryOperator<Object> copies;

  ForeignTable(Object original, Object copy, UnaryOperator<Object> copies) {
    this.original = original;
    this.spareOriginal = Fields.shallowCopyOf(original);
    this.copy = copy;
    this.lookup = requireNonNull(Tables.lookupOf(original.getClass()));
    this.copies = copies;
  }

  boolean findsMembers() {
    Object spareCopy = Fields.shallowCopyOf(copy);
    for (Object held : contents()) {
      Object twin = copies.apply(held);
      if (twin != held && isIn(spareOriginal, held) && !isIn(spareCopy, twin)) {
        return false;
      }
    }
    return true;
  }

  /** Fills the copy again, or gives it the insides of a new table, if its class has the methods. */
  void mend() throws ReflectiveOperationException {
    Class<?> type = copy.getClass();
    Object twin = madeByFactory();
    Method size = Tables.method(type, "size");
    Method clear = Tables.method(type, "clear");
    if (twin != null && twin.getClass() == type) {
      Fields.overwrite(copy, twin);
    } else if (size != null && clear != null) {
      clear.invoke(copy);
      refill();
    }
    if (size != null && !Objects.equals(size.invoke(copy), size.invoke(original))) {
      throw new NoSuchMethodException("a way to fill it again");
    }
  }

  private void refill() throws ReflectiveOperationException {
    Class<?> type = copy.getClass();
    Method get = Tables.method(type, "get", Object.class);
    for (Object key : contents().stream().filter(held -> isIn(spareOriginal, held)).toList()) {
      if (get == null || !lookup.getName().equals("containsKey")) {
        type.getMethod("add", Object.class).invoke(copy, copies.apply(key));
      } else {
        Object value = get.invoke(spareOriginal, key);
        type.getMethod("put", Object.class, get.getReturnType())
            .invoke(copy, copies.apply(key), value == null ? null : copies.apply(value));
      }
    }
  }

  /** Uses Vavr's {@code ofEntries} or {@code ofAll}, or Scala's {@code from}. */
  private @Nullable Object madeByFactory() throws ReflectiveOperationException {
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

  /** A table may also hold values, which its lookup can refuse or fail to hash. */
  private boolean isIn(Object table, Object key) {
    try {
      return !LazyCollections.isUnloaded(key) && (boolean) lookup.invoke(table, key);
    } catch (ReflectiveOperationException refused) {
      return false;
    }
  }

  /** Returns what the original reaches through arrays, and through the nodes of its own library. */
  private List<Object> contents() {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Object> found = new ArrayList<>(List.of(original));
    for (int i = 0; i < found.size(); i++) {
      for (Object part : i == 0 || isInside(found.get(i)) ? partsOf(found.get(i)) : List.of()) {
        if (part != null && part != original && seen.add(part)) {
          found.add(part);
        }
      }
    }
    return found.subList(1, found.size());
  }

  private boolean isInside(Object value) {
    Class<?> type = value.getClass();
    return value instanceof Object[]
        || (type.getPackageName().equals(original.getClass().getPackageName())
            && NODE.matcher(type.getName().substring(type.getPackageName().length())).matches());
  }

  private static List<?> partsOf(Object node) {
    if (node instanceof Object[] array) {
      return Arrays.asList(array);
    }
    List<@Nullable Object> parts = new ArrayList<>();
    for (Class<?> owner = node.getClass();
        !Immutables.isJdk(owner);
        owner = owner.getSuperclass()) {
      parts.addAll(Reflection.read(Reflection.fieldsOf(owner), node));
    }
    return parts;
  }
}
