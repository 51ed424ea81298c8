package io.polyhold.perf.report;

import static java.util.Objects.requireNonNull;

import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One benchmark method with one set of parameters.
 *
 * @param warmUps how many iterations of warm-up it needs
 * @param allocates whether it must run in {@linkplain io.polyhold.perf.UsedMemory used memory}
 */
record Case(String method, SortedMap<String, String> parameters, int warmUps, boolean allocates) {
  /** Takes a method such as "List.add", and the number by which its times are divided. */
  static Case of(String method, int size) {
    return new Case(method, new TreeMap<>(), 11, false).with("size", size);
  }

  /** The same for work that has many loops to compile. */
  static Case slowToWarm(String method, int size) {
    return new Case(method, new TreeMap<>(), 14, false).with("size", size);
  }

  /** The same for a whole program, whose times are in microseconds. */
  static Case program(String method) {
    return new Case(method, new TreeMap<>(), 36, true).with("size", 1_000);
  }

  Case with(String parameter, Object value) {
    SortedMap<String, String> more = new TreeMap<>(parameters);
    more.put(parameter, value.toString());
    return new Case(method, more, warmUps, allocates);
  }

  Case warmedLonger() {
    return new Case(method, parameters, 2 * warmUps, allocates);
  }

  Case allocating() {
    return new Case(method, parameters, warmUps, true);
  }

  /** Returns the case that has the same parameters for another method of the class. */
  Case sibling(String name) {
    return new Case(method.replaceFirst("\\..*", "." + name), parameters, warmUps, allocates);
  }

  int size() {
    return Integer.parseInt(requireNonNull(parameters.get("size")));
  }
}
