package io.polyhold.lifecycle;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Finds by reflection the views that a collection hands out, and the views of those. */
final class ViewSearch {
  /** The calls that lead from a collection to one view. */
  record Route(List<Method> calls) {
    /** Follows the route, with the argument that a function gives for each parameter. */
    Object from(Object owner, BiFunction<Method, Integer, Object> arguments) {
      Object view = owner;
      for (Method call : calls) {
        Object[] values = new Object[call.getParameterCount()];
        Arrays.setAll(values, i -> arguments.apply(call, i));
        try {
          view = call.invoke(view, values);
        } catch (ReflectiveOperationException | IllegalArgumentException unsuitable) {
          return null;
        }
      }
      return view;
    }

    @Override
    public String toString() {
      return calls.stream()
          .map(call -> call.getName() + "/" + call.getParameterCount())
          .toList()
          .toString();
    }
  }

  private static final String VIEW_NAMES =
      "as(List|Rich|Lazy|Unmodifiable|Synchronized|Reversed)|(sub|head|tail|descending|sequenced|navigable)[A-Z].*"
          + "|reversed|keySet|values|entrySet|get|equalRange|allOf|segment|(keys|values)View";

  private ViewSearch() {}

  /** Returns a route for each method of each class of view that is at most three calls away. */
  static List<Route> routesFrom(Object owner, BiFunction<Method, Integer, Object> arguments) {
    List<Route> routes = new ArrayList<>(List.of(new Route(List.of())));
    Set<Class<?>> searched = new HashSet<>();
    for (int i = 0; i < routes.size(); i++) {
      Route route = routes.get(i);
      Object view = route.from(owner, arguments);
      if (route.calls().size() < 3 && (searched.add(view.getClass()) || route.calls().size() < 2)) {
        for (Method method : methodsOf(view.getClass())) {
          Route longer =
              new Route(Stream.concat(route.calls().stream(), Stream.of(method)).toList());
          if (isCollection(longer.from(owner, arguments))) {
            routes.add(longer);
          }
        }
      }
    }
    return routes.subList(1, routes.size());
  }

  private static boolean isCollection(Object value) {
    return value instanceof Iterable
        || value instanceof Map
        || (value != null
            && Arrays.toString(value.getClass().getInterfaces()).contains("Multimap"));
  }

  private static List<Method> methodsOf(Class<?> type) {
    Set<String> signatures = new HashSet<>();
    return supertypesOf(type)
        .filter(each -> Modifier.isPublic(each.getModifiers()))
        .flatMap(each -> Stream.of(each.getDeclaredMethods()))
        .filter(
            method ->
                Modifier.isPublic(method.getModifiers())
                    && !Modifier.isStatic(method.getModifiers())
                    && method.getName().matches(VIEW_NAMES))
        .sorted(Comparator.comparing(Method::toString))
        .filter(method -> signatures.add(method.getName() + List.of(method.getParameterTypes())))
        .toList();
  }

  private static Stream<Class<?>> supertypesOf(Class<?> type) {
    return Stream.concat(
        Stream.of(type),
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
            .flatMap(ViewSearch::supertypesOf));
  }

  /** Returns the argument for a parameter, where keys and elements lie between two bounds. */
  static Object argument(Method method, int parameter, Object low, Object high) {
    Class<?> type = method.getParameterTypes()[parameter];
    if (type == int.class) {
      return 1 + 2 * parameter;
    } else if (type == boolean.class) {
      return parameter == 1;
    }
    boolean isHigh = parameter > 0 || method.getName().startsWith("head");
    return type == Class.class ? low.getClass() : isHigh ? high : low;
  }
}
