package io.polyhold.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwnershipException;
import io.polyhold.api.OwningDeque;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayDeque;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Box;
import io.polyhold.testing.Census;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Resource;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.api.RichIterable;
import org.eclipse.collections.api.map.sorted.MutableSortedMap;
import org.eclipse.collections.api.multimap.Multimap;
import org.eclipse.collections.impl.set.mutable.UnifiedSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Everything that can be reached from {@code asRich()}, found by reflection, so that a method which
 * a later Eclipse Collections adds is tried too.
 */
class RichReachTest {
  private static final Set<Kind> KINDS =
      EnumSet.of(
          Kind.ARRAY_LIST,
          Kind.ARRAY_DEQUE,
          Kind.HASH_SET,
          Kind.TREE_SET,
          Kind.HASH_MAP,
          Kind.TREE_MAP,
          Kind.HASH_MULTIMAP);

  /** The calls, without arguments, that lead from a container to a live view of it. */
  private record Route(Kind kind, List<String> calls) {
    Object follow(Box box) throws ReflectiveOperationException {
      Object view =
          box.map() != null
              ? box.map().asRich()
              : box.multimap() != null ? box.multimap().asRich() : box.view().asRich();
      for (String call : calls) {
        view = view.getClass().getMethod(call).invoke(view);
      }
      return view;
    }
  }

  static Stream<Route> routes() throws Exception {
    List<Route> routes = new ArrayList<>();
    KINDS.forEach(kind -> routes.add(new Route(kind, List.of())));
    for (int i = 0; i < routes.size(); i++) {
      Route route = routes.get(i);
      for (Method method : methodsOf(route)) {
        boolean fromWrapper =
            route.calls().size() == 1 && route.calls().get(0).matches("as(Sync|Unmod).*");
        boolean wanted =
            route.calls().isEmpty()
                || (fromWrapper && method.getName().matches("reversed|values|keySet"));
        if (wanted
            && method.getParameterCount() == 0
            && !method.getName().matches("remove.*|poll.*|clear")) {
          Route longer =
              new Route(
                  route.kind(),
                  Stream.concat(route.calls().stream(), Stream.of(method.getName())).toList());
          if (!routes.contains(longer) && isLive(longer)) {
            routes.add(longer);
          }
        }
      }
    }
    assertThat(routes).hasSizeGreaterThan(35);
    return routes.stream();
  }

  private static List<Method> methodsOf(Route route) throws Exception {
    return Stream.of(
            route.follow(route.kind().of(new Census().makeAll(1))).getClass().getInterfaces())
        .filter(type -> !type.getName().startsWith("io.polyhold"))
        .flatMap(type -> Stream.of(type.getMethods()))
        .filter(method -> !Modifier.isStatic(method.getModifiers()) && !method.isBridge())
        .toList();
  }

  /** Whether a result is a rich collection that follows later changes to its container. */
  private static boolean isLive(Route route) {
    Box box = route.kind().of(new Census().makeAll(1, 2));
    try {
      Object view = route.follow(box);
      if (!(view instanceof RichIterable || view instanceof Multimap)) {
        return false;
      }
      String before = view.toString();
      box.view().clear();
      return !view.toString().equals(before);
    } catch (ReflectiveOperationException unsupported) {
      return false;
    }
  }

  @ParameterizedTest
  @MethodSource("routes")
  void everyMethod_keepsOneOwnerEach(Route route) throws Exception {
    int succeeded = 0;
    for (Method method : methodsOf(route)) {
      for (boolean withAnotherOwner : new boolean[] {false, true}) {
        succeeded += new Call(route, method, withAnotherOwner).check() ? 1 : 0;
      }
    }
    assertThat(succeeded).isGreaterThan(30);
  }

  private static final class Call {
    private final Census census = new Census();
    private final List<Resource> stored = census.makeAll(1, 2, 3);
    private final List<Box> owners = new ArrayList<>();
    private final Route route;
    private final Method method;
    private final boolean withAnotherOwner;

    Call(Route route, Method method, boolean withAnotherOwner) {
      this.route = route;
      this.method = method;
      this.withAnotherOwner = withAnotherOwner;
    }

    boolean check() throws Exception {
      Box box = route.kind().of(stored);
      owners.add(box);
      Object[] arguments = Stream.of(method.getParameterTypes()).map(this::argument).toArray();
      if (withAnotherOwner && owners.size() == 1) {
        return false;
      }
      List<Resource> owned = new ArrayList<>();
      owners.forEach(owner -> owned.addAll(owner.view()));
      Object result;
      try {
        result = method.invoke(route.follow(box), arguments);
      } catch (InvocationTargetException | IllegalArgumentException unsuitable) {
        result = unsuitable;
      }
      boolean handsOver =
          result instanceof Resource || method.getName().matches("poll.*|removeAll|replaceValues");
      String returned = handsOver ? String.valueOf(result) : "";
      for (Resource element : owned) {
        boolean held =
            owners.stream()
                .anyMatch(
                    owner -> Stream.of(owner.view().toArray()).anyMatch(each -> each == element));
        int expected = held || returned.contains(element.toString()) ? 0 : 1;
        assertThat(element.closes).as("closes of %s after %s", element, method).isEqualTo(expected);
      }
      owners.forEach(Box::close);
      assertThat(owned).as("after %s", method).allMatch(element -> element.closes <= 1);
      return !(result instanceof Throwable);
    }

    private Object argument(Class<?> type) {
      Resource probe = stored.get(1);
      if (type == int.class) {
        return 1;
      } else if (type == Object.class) {
        return owners.get(0).collection() != null ? probe : probe.mapKey();
      } else if (withAnotherOwner && anotherOwner(type) != null) {
        return anotherOwner(type).get();
      } else if (type.isAssignableFrom(UnifiedSet.class)) {
        return UnifiedSet.newSetWith(argument(Object.class));
      } else if (!type.isInterface()
          || !type.getName().matches(".*(Predicate|Procedure|\\.Function)\\d?")) {
        return null;
      }
      return Proxy.newProxyInstance(
          getClass().getClassLoader(),
          new Class<?>[] {type},
          (proxy, call, given) ->
              call.getReturnType() != Object.class
                  ? (Object) true
                  : given == null ? census.make(7) : given[0]);
    }

    /** Finds a second container, or its rich view, that fits a parameter. */
    private Supplier<Object> anotherOwner(Class<?> type) {
      for (Kind kind : KINDS) {
        for (boolean rich : new boolean[] {false, true}) {
          Function<Box, Object> face = box -> rich ? richOf(kind, box) : box.owner();
          if (type.isInstance(face.apply(kind.of()))) {
            return () -> {
              owners.add(kind.of(census.makeAll(8, 9)));
              return face.apply(owners.get(owners.size() - 1));
            };
          }
        }
      }
      return null;
    }

    private static Object richOf(Kind kind, Box box) {
      try {
        return new Route(kind, List.of()).follow(box);
      } catch (ReflectiveOperationException impossible) {
        throw new LinkageError(kind.name(), impossible);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("routes")
  void spliterators_keepTheOwnersOrderAndFailFast(Route route) throws Exception {
    Census census = new Census();
    Box box = route.kind().of(census.makeAll(IntStream.range(0, 50).toArray()));
    if (route.follow(box) instanceof Iterable<?> view) {
      assertThat(view.spliterator().hasCharacteristics(Spliterator.ORDERED)).isTrue();
      if (route.calls().stream().allMatch(call -> call.matches("as(Sync|Unmod|Lazy).*"))) {
        assertThat(view.spliterator().characteristics())
            .isEqualTo(box.view().spliterator().characteristics());
        assertThatThrownBy(
                () ->
                    view.spliterator()
                        .forEachRemaining(each -> box.add(census.make(census.made().size()))))
            .isInstanceOf(ConcurrentModificationException.class);
        assertThat(box.view()).hasSize(51);
      }
    }
  }

  @Test
  void twoOwners_areRefusedButNewResourcesAreNot() {
    Census census = new Census();
    OwningDeque<Object> deque = new OwningArrayDeque<>(List.of("plain", census.make(1)));
    OwningMap<Object, Object> map = new OwningHashMap<>(Map.of("key", census.make(2)));
    OwningList<Object> target = new OwningArrayList<>();

    assertThat(
            List.<Runnable>of(
                () -> deque.asRich().into(target),
                () -> target.asRich().withAll(map.asRich()),
                () -> target.addAll(deque.asRich().asUnmodifiable()),
                () -> target.asRich().addAllIterable(deque.asRich().asLazy().select(each -> true)),
                () ->
                    new OwningHashMap<>()
                        .asRich()
                        .collectKeysAndValues(deque, String::valueOf, each -> each)))
        .allSatisfy(call -> assertThatThrownBy(call::run).isInstanceOf(OwnershipException.class));

    assertThat(target).isEmpty();
    deque
        .asRich()
        .collect(each -> each instanceof Resource resource ? resource.copy() : each, target);
    assertThat(target).hasSize(2);
    assertThatThrownBy(() -> new OwningArrayList<>().asRich().removeAll(null))
        .isInstanceOf(NullPointerException.class);
  }

  @Test
  void aSynchronizedView_andItsParts_holdItsMonitor() {
    MutableSortedMap<Integer, String> map =
        new OwningTreeMap<>(Map.of(1, "a", 2, "b")).asRich().asSynchronized();

    assertThat(map.allSatisfy(value -> Thread.holdsLock(map))).isTrue();
    assertThat(map.headMap(2).keySet().allSatisfy(key -> Thread.holdsLock(map))).isTrue();
    assertThat(map.asUnmodifiable().allSatisfy(value -> Thread.holdsLock(map))).isTrue();
    assertThat((Object) map.asSynchronized()).isSameAs(map);
    assertThatThrownBy(() -> map.asUnmodifiable().headMap(2).clear())
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void aCountedReference_passesOnlyThroughAFunction() {
    Handlers handlers =
        TypeHandlers.builder().disposePerReference(ByteBuf.class, ByteBuf::release).build();
    ByteBuf buffer = Unpooled.buffer(1);
    try (OwningMap<String, ByteBuf> map = new OwningHashMap<>(handlers);
        OwningList<ByteBuf> list = new OwningArrayList<>(handlers)) {
      map.put("key", buffer);

      assertThatThrownBy(() -> list.asRich().withAll(map.asRich()))
          .isInstanceOf(OwnershipException.class);
      assertThatThrownBy(() -> map.asRich().select(each -> true, list))
          .isInstanceOf(OwnershipException.class);
      map.asRich().collect(ByteBuf::retain, list);
    }
    assertThat(buffer.refCnt()).isZero();
  }

  @Test
  void aCheckedException_comesThroughAsItself() {
    IOException checked = new IOException();
    assertThatThrownBy(
            () ->
                new OwningArrayList<>(List.of(1))
                    .asRich()
                    .each(each -> RichReachTest.<RuntimeException>sneak(checked)))
        .isSameAs(checked);
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void sneak(Throwable checked) throws T {
    throw (T) checked;
  }
}
