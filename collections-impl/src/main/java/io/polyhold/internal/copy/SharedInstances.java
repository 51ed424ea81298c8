package io.polyhold.internal.copy;

import io.polyhold.internal.copy.reflect.Constants;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Reflection;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The registrations that share some instances of a class, and leave the rest to the rules. */
public final class SharedInstances {
  public static final SharedInstances NONE = new SharedInstances(List.of(), List.of());

  private record Filter(Class<?> type, Predicate<Object> passes) {}

  private final List<Filter> tests;
  private final List<Field> constants;

  private SharedInstances(List<Filter> tests, List<Field> constants) {
    this.tests = tests;
    this.constants = constants;
  }

  public <T> SharedInstances with(Class<T> type, Predicate<? super T> which) {
    Filter test = new Filter(type, instance -> which.test(type.cast(instance)));
    return new SharedInstances(Stream.concat(tests.stream(), Stream.of(test)).toList(), constants);
  }

  public SharedInstances withConstantsOf(Class<?> holder) {
    return new SharedInstances(
        tests, Stream.concat(constants.stream(), Constants.declaredBy(holder).stream()).toList());
  }

  boolean mayInclude(Class<?> type) {
    return this != NONE && testFor(type, constants()) != null;
  }

  /**
   * Returns the constants and their members as they are now. Each copy asks again, since a constant
   * may be a collection that grows, such as a registry.
   */
  Set<Object> constants() {
    if (constants.isEmpty()) {
      return Set.of();
    }
    Set<Object> found = Collections.newSetFromMap(new IdentityHashMap<>());
    List<@Nullable Object> pending = Reflection.read(constants, null);
    while (!pending.isEmpty()) {
      Object next = pending.remove(pending.size() - 1);
      boolean isNew = next != null && found.add(next);
      if (isNew && next instanceof Object[] array) {
        Collections.addAll(pending, array);
      } else if (isNew && (next instanceof Collection || next instanceof Map)) {
        Collections.addAll(pending, Members.of(next));
      }
    }
    return found;
  }

  /** Returns the test for the instances of an exact class, or null if none is shared. */
  @Nullable Predicate<Object> testFor(Class<?> type, Set<Object> known) {
    Predicate<Object> any =
        known.stream().anyMatch(each -> each.getClass() == type) ? known::contains : null;
    for (Filter test : tests) {
      any = test.type().isAssignableFrom(type) ? Plan.either(any, test.passes()) : any;
    }
    return any;
  }
}
