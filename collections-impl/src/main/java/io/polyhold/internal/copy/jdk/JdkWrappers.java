package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Rehashing;
import io.polyhold.internal.copy.rule.SerialField;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.copy.rule.Wrapping;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.Set;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The wrappers that {@link Collections} makes, and the reversed views of JDK 21. Their classes are
 * private, and each JDK has more of them, so they are known by their names.
 */
@SuppressWarnings("JdkObsolete") // Users keep every kind of collection.
final class JdkWrappers extends Catalog {
  /** The name of such a class, less its "RandomAccess", is that of its factory. */
  private static final Pattern WRAPPER =
      Pattern.compile(
          "java.util.Collections.(Unmodifiable|Synchronized|Checked)(?:RandomAccess)?(\\w+)");

  /** These show what they wrap only in their serialized form. */
  private static final Pattern SERIALIZED =
      Pattern.compile(
          ".*Collections.(AsLIFOQueue|CopiesList|SequencedSetFromMap|.*UnmodifiableEntrySet)");

  private static final Pattern REVERSED = Pattern.compile("java.util.*Reverse\\w*(.(Non)?Rand)?");

  static final Catalog ALL = new JdkWrappers();

  private final Map<Class<?>, Optional<JdkType>> found = new ConcurrentHashMap<>();

  @Override
  @Nullable JdkType find(Class<?> type) {
    return found.computeIfAbsent(type, key -> Optional.ofNullable(recognize(key))).orElse(null);
  }

  private @Nullable JdkType recognize(Class<?> type) {
    JdkType declared = new JdkType(this);
    Matcher wrapper = WRAPPER.matcher(type.getName());
    if (wrapper.matches()) {
      // The views of a Hashtable are instances of two of these classes.
      boolean mayBeView = type.getSimpleName().matches("Synchronized(Set|Collection)");
      declared.copiedBy(wrapperOf(type, wrapper.group(1) + wrapper.group(2)));
      return mayBeView ? declared.asView() : declared;
    } else if (type.getName().equals("java.util.Collections$SetFromMap")) {
      return declared.copiedBy(
          new Wrapper(type, Map.class, (set, map) -> asSet(Structure.cast(map))));
    } else if (SERIALIZED.matcher(type.getName()).matches()) {
      return declared.underDeepRules(Serialized.ALL_AS_PARTS);
    }
    return REVERSED.matcher(type.getName()).matches()
        ? declared.copiedBy(
            new Wrapping<>(
                JdkViews::reverse, (view, copy) -> JdkViews.reverse(requireNonNull(copy))))
        : null;
  }

  private static Wrapper wrapperOf(Class<?> type, String name) {
    Method factory =
        Stream.of(Collections.class.getMethods())
            .filter(method -> method.getName().equalsIgnoreCase(name))
            .findAny()
            .orElseThrow();
    Class<?> kind = factory.getParameterTypes()[0];
    MethodHandle wrap = Reflection.handleOf(factory);
    if (factory.getParameterCount() == 1) {
      MethodHandle erased = wrap.asType(Reflection.UNARY);
      return new Wrapper(
          type, kind, (original, copy) -> requireNonNull(Reflection.call(erased, copy)));
    }
    List<SerialField> checks =
        (factory.getParameterCount() == 2 ? Stream.of("type") : Stream.of("keyType", "valueType"))
            .map(field -> new SerialField(type, field))
            .toList();
    return new Wrapper(
        type,
        kind,
        (original, copy) -> {
          Object[] checked = checks.stream().map(check -> check.of(original)).toArray();
          MethodHandle bound = MethodHandles.insertArguments(wrap, 1, checked);
          return requireNonNull(Reflection.call(bound.asType(Reflection.UNARY), copy));
        });
  }

  /** {@code newSetFromMap} accepts only an empty map, so the keys are removed and added again. */
  private static Object asSet(Map<Object, Boolean> map) {
    List<Object> members = new ArrayList<>(map.keySet());
    map.clear();
    Set<Object> set = Collections.newSetFromMap(map);
    set.addAll(members);
    return set;
  }

  /**
   * Returns an empty list, or an empty linked or sorted set or map, to substitute for a backing
   * collection that cannot be copied. The backing collection may itself be a wrapper around a
   * sorted set, in which case only its spliterator reveals the comparator.
   */
  private static Object emptyLike(Object backing, CopyContext context) {
    Collection<Object> members =
        Structure.cast(backing instanceof Map<?, ?> map ? map.keySet() : backing);
    if (!(members instanceof Set)) {
      return backing instanceof RandomAccess ? new ArrayList<>() : new LinkedList<>();
    }
    Comparator<? super Object> order;
    if (members instanceof SortedSet<Object> sorted) {
      order = sorted.comparator();
    } else if (members.spliterator().hasCharacteristics(Spliterator.SORTED)) {
      order = members.spliterator().getComparator();
    } else {
      return backing instanceof Map ? new LinkedHashMap<>() : new LinkedHashSet<>();
    }
    Comparator<? super Object> copied = context.copyNow(order);
    return backing instanceof Map ? new TreeMap<>(copied) : new TreeSet<>(copied);
  }

  /**
   * Copies a wrapper by wrapping the copy of its backing collection, so that a change to the copied
   * collection shows through the copied wrapper. If the backing collection is hidden or cannot be
   * copied, the copies of the members go into a <i>substitute</i>: a standard collection with the
   * same order.
   */
  private static final class Wrapper extends Members {
    private final Class<?> kind;
    private final SerialField backing;
    private final BinaryOperator<Object> wrap;
    private final Structure aroundBacking;

    Wrapper(Class<?> type, Class<?> kind, BinaryOperator<Object> wrap) {
      this.kind = kind;
      this.backing = new SerialField(type, Map.class.isAssignableFrom(kind) ? "m" : "c");
      this.wrap = wrap;
      SerialField mutex = new SerialField(type, "mutex");
      this.aroundBacking =
          new Wrapping<>(backing::of, (original, copy) -> wrap.apply(original, cast(copy))) {
            @Override
            public @Nullable Object lockOf(Object original) {
              return mutex.isReadable() ? mutex.of(original) : null;
            }
          };
    }

    @Override
    public Structure forInstance(Object original, CopyContext context) {
      Object wrapped = backing.of(original);
      return wrapped != null
              && (backing.isReadable() || kind.isInstance(wrapped))
              && context.canCopy(wrapped)
          ? aroundBacking
          : this;
    }

    @Override
    public Object finish(
        Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
      Object wrapped = backing.of(original);
      boolean isAlike =
          kind.isInstance(wrapped) && (wrapped instanceof Map) == (original instanceof Map);
      Object substitute = emptyLike(isAlike ? requireNonNull(wrapped) : original, context);
      Members.place(substitute, copies, original, context);
      if (substitute instanceof LinkedHashSet || substitute instanceof LinkedHashMap) {
        Refusal.guarding(original, () -> Rehashing.checkSameEquality(original, substitute));
      }
      return kind.isInstance(substitute) ? wrap.apply(original, substitute) : substitute;
    }
  }
}
