package io.polyhold.internal.copy;

import io.polyhold.internal.copy.reflect.Constants;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Structure;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  boolean hasConstants() {
    return !constants.isEmpty();
  }

  boolean mayInclude(Class<?> type) {
    return this != NONE && snapshot().testFor(type) != null;
  }

  /**
   * Returns the constants and their members as they are now. Each copy takes a new snapshot, since
   * a constant may be a collection that grows, such as a registry.
   */
  Snapshot snapshot() {
    Snapshot snapshot = new Snapshot();
    Deque<Object> pending = new ArrayDeque<>();
    Reflection.read(constants, null).stream().filter(Objects::nonNull).forEach(pending::add);
    for (Object next = pending.poll(); next != null; next = pending.poll()) {
      if (snapshot.instances.add(next)) {
        snapshot.classes.add(next.getClass());
        for (Object member : membersOf(next)) {
          if (member != null) {
            pending.add(member);
          }
        }
      }
    }
    return snapshot;
  }

  private static @Nullable Object[] membersOf(Object value) {
    if (value instanceof Object[] array) {
      return array;
    }
    return value instanceof Collection || value instanceof Map
        ? Members.of(value)
        : Structure.NO_PARTS;
  }

  /** The shared instances, for the length of one copy. */
  final class Snapshot {
    private final Set<Object> instances = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Class<?>> classes = new HashSet<>();

    /** Returns the test for the instances of an exact class, or null if none is shared. */
    @Nullable Predicate<Object> testFor(Class<?> type) {
      Predicate<Object> any = classes.contains(type) ? instances::contains : null;
      for (Filter test : tests) {
        if (test.type().isAssignableFrom(type)) {
          any = Plan.either(any, test.passes());
        }
      }
      return any;
    }
  }
}
