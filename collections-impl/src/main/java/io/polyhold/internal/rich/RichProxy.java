package io.polyhold.internal.rich;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.polyhold.api.OwningListView;
import io.polyhold.api.OwningMapView;
import io.polyhold.api.OwningMultimapView;
import io.polyhold.api.OwningSortedMapView;
import io.polyhold.api.OwningSortedSetView;
import io.polyhold.api.OwningView;
import io.polyhold.internal.bulk.OwnedStore;
import io.polyhold.internal.bulk.SecondOwners;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.element.View;
import io.polyhold.internal.ownership.Ownership;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.TypeVariable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.RandomAccess;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.eclipse.collections.api.LazyIterable;
import org.eclipse.collections.api.collection.MutableCollection;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.map.MutableMap;
import org.eclipse.collections.api.map.sorted.MutableSortedMap;
import org.eclipse.collections.api.multimap.list.MutableListMultimap;
import org.eclipse.collections.api.set.MutableSet;
import org.eclipse.collections.api.set.sorted.MutableSortedSet;
import org.jspecify.annotations.Nullable;

/**
 * What stands between a user and a rich view, and everything live that is derived from one.
 *
 * <p>The other classes here route each mutator through the owner. But some rules hold for all of
 * Eclipse Collections' hundreds of methods, and for those that its next version adds, so they are
 * applied here, once:
 *
 * <ul>
 *   <li>A call that involves two owners cannot give one's resources to the other.
 *   <li>Streams and spliterators are the owner's.
 *   <li>Wrappers, parts and lazy views are behind such a proxy too. The synchronized wrapper is
 *       ours altogether, since the stock one replaces mutators by others that hand elements over.
 * </ul>
 */
public final class RichProxy implements InvocationHandler, Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** A proxy has the first of these that its target has. */
  private static final List<Class<?>> KINDS =
      List.of(
          MutableList.class,
          MutableSortedSet.class,
          MutableSet.class,
          MutableCollection.class,
          MutableSortedMap.class,
          MutableMap.class,
          MutableListMultimap.class,
          LazyIterable.class,
          List.class,
          SortedSet.class,
          Set.class,
          Collection.class,
          SortedMap.class);

  private static final Set<String> PARTS =
      Set.of(
          "subList",
          "subSet",
          "headSet",
          "tailSet",
          "subMap",
          "headMap",
          "tailMap",
          "keySet",
          "values",
          "entrySet",
          "reversed");

  /** The methods that insert what their arguments hold begin with one of these. */
  private static final List<String> INSERTIONS =
      List.of("add", "put", "with", "replaceValues", "getIfAbsentPut", "collectKeysAndValues");

  /** How a proxy's target relates to its backing view. */
  private enum Role {
    /** It is the view. */
    DIRECT,
    /** It is a read-only wrapper of the view. */
    READ_ONLY,
    /** It computes its elements from the view's. */
    DERIVED
  }

  /** Finds the store whose elements an object lends, if any. */
  private final transient Function<@Nullable Object, @Nullable OwnedStore<?>> lenders;

  private final transient Object target;
  private final transient Role role;

  /** The owning view, or the part of one, whose elements the target lends. */
  private final transient Object backing;

  /** What each call synchronizes on, if anything. */
  private transient @Nullable Object mutex;

  /** The proxy that this one is the reverse of, if any. */
  private transient @Nullable Object forward;

  /** The call on another proxy that made this one, or null if the backing view's own will do. */
  private transient @Nullable Origin<?, ?> origin;

  private RichProxy(
      Function<@Nullable Object, @Nullable OwnedStore<?>> lenders,
      Object target,
      Role role,
      Object backing,
      @Nullable Object mutex) {
    this.lenders = lenders;
    this.target = target;
    this.role = role;
    this.backing = backing;
    this.mutex = mutex;
  }

  /** Returns a rich view as its user may have it. The result has only the view's interface. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public static <T> T of(
      Object richView, Function<@Nullable Object, @Nullable OwnedStore<?>> lenders) {
    return (T)
        new RichProxy(lenders, richView, Role.DIRECT, ((RichView) richView).backing(), null)
            .proxy();
  }

  private RichProxy sibling(
      Object itsTarget, Role itsRole, Object itsBacking, @Nullable Object itsMutex) {
    return new RichProxy(lenders, itsTarget, itsRole, itsBacking, itsMutex);
  }

  private Object proxy() {
    Class<?> kind = kindOf(target);
    return Forwarder.create(
        target instanceof RandomAccess
            ? List.of(kind, RichView.class, View.class, RandomAccess.class)
            : List.of(kind, RichView.class, View.class),
        this);
  }

  private static Class<?> kindOf(Object view) {
    for (Class<?> kind : KINDS) {
      if (kind.isInstance(view)) {
        return kind;
      }
    }
    return Void.class;
  }

  @Override
  public @Nullable Object invoke(
      Object proxy, Method method, @Nullable Object @Nullable [] arguments) throws Throwable {
    Object lock = mutex;
    if (lock == null) {
      return answer(proxy, method, arguments);
    }
    synchronized (lock) {
      return answer(proxy, method, arguments);
    }
  }

  private @Nullable Object answer(
      Object proxy, Method method, @Nullable Object @Nullable [] arguments) throws Throwable {
    String name = method.getName();
    if (arguments == null) {
      Object own = ownAnswer(proxy, method);
      return own != null ? own : adapt(proxy, method, null, call(method, target, null));
    } else if (name.equals("equals") && arguments[0] == proxy) {
      return true;
    }
    return adapt(proxy, method, arguments, screenedCall(method, arguments, 0));
  }

  /** Returns null unless a method without parameters is one that the target should not answer. */
  private @Nullable Object ownAnswer(Object proxy, Method method) {
    return switch (method.getName()) {
      case "backing" -> backing;
      case "origin" -> origin != null ? origin : Origin.of(backing, RichProxy::richViewOf);
      case "spliterator" -> spliterator();
      case "stream" -> StreamSupport.stream(spliterator(), false);
      case "parallelStream" -> StreamSupport.stream(spliterator(), true);
      case "reversed" -> forward;
      case "asSynchronized" ->
          mutex != null ? proxy : synchronizedProxy(originOf(proxy, method, null));
      case "sequencedKeySet" -> // The default of Java 21 would drop the values that it polls.
          role == Role.DIRECT && backing instanceof NavigableMap<?, ?> map
              ? map.navigableKeySet()
              : null;
      default -> null;
    };
  }

  private Spliterator<?> spliterator() {
    Collection<?> elements =
        backing instanceof Collection<?> collection
            ? collection
            : backing instanceof Map<?, ?> map
                ? map.values()
                : ((OwningMultimapView<?, ?>) backing).values();
    if (role == Role.DERIVED || (role == Role.READ_ONLY && lendsEntries())) {
      // The owner's own would lend other elements, or entries that can be set.
      return Spliterators.spliteratorUnknownSize(
          ((Iterable<?>) target).iterator(),
          elements.spliterator().characteristics() & Spliterator.ORDERED);
    }
    return elements.spliterator();
  }

  /** Of the sets that lend elements, only a map's entries are no owning view. */
  private boolean lendsEntries() {
    return backing instanceof Set
        && !(backing instanceof OwningView)
        && lenders.apply(backing) != null;
  }

  private static Object richViewOf(Object view) {
    return view instanceof OwningView<?> elements
        ? elements.asRich()
        : view instanceof OwningMapView<?, ?> map
            ? map.asRich()
            : ((OwningMultimapView<?, ?>) view).asRich();
  }

  private static Origin<?, ?> originOf(
      Object proxy, Method method, @Nullable Object @Nullable [] arguments) {
    return Origin.of(
        proxy,
        requireNonNullElse(arguments, new Object[0]),
        (copy, copies) -> {
          try {
            return requireNonNull(call(method, copy, copies));
          } catch (Throwable failure) {
            throw Reflection.unchecked(proxy, failure);
          }
        });
  }

  private Object synchronizedProxy(Origin<?, ?> call) {
    RichProxy handler = sibling(target, role, backing, null);
    handler.origin = call;
    handler.mutex = handler.proxy();
    return handler.mutex;
  }

  /** Calls the target while each owner among the arguments from an index on is screened. */
  private @Nullable Object screenedCall(Method method, @Nullable Object[] arguments, int first)
      throws Throwable {
    for (int i = first; i < arguments.length; i++) {
      if (arguments[i] == null && Iterable.class.isAssignableFrom(method.getParameterTypes()[i])) {
        throw new NullPointerException("The collection given to " + method.getName() + " is null");
      }
      OwnedStore<?> other = lenders.apply(arguments[i]);
      OwnedStore<?> mine = other == null ? null : lenders.apply(backing);
      if (other == null || mine == null) {
        continue;
      }
      boolean outward = isTarget(method, i);
      if (outward || INSERTIONS.stream().anyMatch(method.getName()::startsWith)) {
        Ownership receiver = (outward ? other : mine).ownership();
        Consumer<Object> screen =
            SecondOwners.screen(
                outward ? mine : other,
                receiver,
                mayProduce(
                    method, outward ? this : Forwarder.handlerOf(requireNonNull(arguments[i]))));
        Consumer<Object> previous = receiver.setResourceCheck(screen);
        receiver.setResourceCheck(previous == null ? screen : previous.andThen(screen));
        try {
          return method.getName().equals("into") && role != Role.DERIVED
              ? into(requireNonNull(arguments[0]))
              : screenedCall(method, arguments, i + 1);
        } finally {
          receiver.setResourceCheck(previous);
        }
      }
    }
    return call(method, target, arguments);
  }

  /** Returns whether a user's function stands between a call's source and its target. */
  private static boolean mayProduce(Method method, @Nullable InvocationHandler source) {
    return (source instanceof RichProxy rich && rich.role == Role.DERIVED)
        || method.getName().matches("(collect|flatCollect|toMap|aggregate).*");
  }

  /** Eclipse Collections returns the collection that it is to fill: {@code R select(..., R)}. */
  private static boolean isTarget(Method method, int parameter) {
    return method.getGenericReturnType() instanceof TypeVariable<?> result
        && result.getGenericDeclaration() instanceof Method
        && result.equals(method.getGenericParameterTypes()[parameter]);
  }

  /** All or nothing, as {@code addAll} is. */
  @SuppressWarnings("unchecked") // The signature of into says so.
  private Object into(Object owner) {
    ((Collection<Object>) owner)
        .addAll(backing instanceof Collection<?> all ? all : ((Map<?, ?>) backing).values());
    return owner;
  }

  private static @Nullable Object call(
      Method method, Object receiver, @Nullable Object @Nullable [] arguments) throws Throwable {
    try {
      return method.invoke(receiver, arguments);
    } catch (InvocationTargetException thrown) {
      throw thrown.getTargetException();
    }
  }

  /** Puts a result that is live behind a proxy of its own. */
  private @Nullable Object adapt(
      Object proxy, Method method, @Nullable Object @Nullable [] arguments, @Nullable Object result)
      throws Throwable {
    if (result == target) {
      return proxy;
    } else if (result == null
        || method.getReturnType() == Object.class
        || method.getReturnType().isPrimitive()) {
      return result; // An element, perhaps, which must come back as it is.
    }
    RichProxy handler = handlerFor(method, arguments, result);
    if (handler == null || !method.getReturnType().isAssignableFrom(kindOf(handler.target))) {
      return result;
    }
    handler.forward = method.getName().equals("reversed") && result instanceof List ? proxy : null;
    boolean isOwnRichView =
        result instanceof RichView && handler.role == Role.DIRECT && mutex == null;
    handler.origin =
        isOwnRichView && handler.backing instanceof OwningView
            ? null
            : originOf(proxy, method, arguments);
    return handler.proxy();
  }

  private @Nullable RichProxy handlerFor(
      Method method, @Nullable Object @Nullable [] arguments, Object result) throws Throwable {
    String name = method.getName();
    if (method.getGenericReturnType() instanceof TypeVariable) {
      return null; // The caller's own target.
    } else if (Forwarder.handlerOf(result) instanceof RichProxy other) {
      return sibling(other.target, other.role, other.backing, mutex);
    } else if (result instanceof RichView rich) {
      return sibling(result, Role.DIRECT, rich.backing(), mutex);
    } else if (name.equals("asUnmodifiable")) {
      return sibling(result, Role.READ_ONLY, backing, mutex);
    } else if (result instanceof LazyIterable) {
      return sibling(
          result,
          name.equals("asLazy") && role != Role.DERIVED ? Role.READ_ONLY : Role.DERIVED,
          backing,
          mutex);
    } else if (PARTS.contains(name)
        && (mutex != null || role == Role.READ_ONLY || backing instanceof OwningMultimapView)) {
      return sibling(
          result, role, partOfBacking(name, method.getParameterTypes(), arguments), mutex);
    }
    return null;
  }

  /** The backing view has each method that makes a part, under the same name. */
  private Object partOfBacking(
      String name, Class<?>[] parameters, @Nullable Object @Nullable [] arguments)
      throws Throwable {
    Class<?> kind =
        Stream.of(
                OwningSortedMapView.class,
                Map.class,
                OwningListView.class,
                OwningSortedSetView.class,
                OwningMultimapView.class)
            .filter(type -> type.isInstance(backing))
            .findFirst()
            .orElseThrow();
    return requireNonNull(call(kind.getMethod(name, parameters), backing, arguments));
  }

  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    throw new NotSerializableException("A rich view cannot be written: write its container");
  }
}
