package io.polyhold.perf.report;

import static java.util.Objects.requireNonNull;

import java.util.SortedMap;
import java.util.TreeMap;

/** One benchmark method with one set of parameters. */
record Case(String method, SortedMap<String, String> parameters, Start start) {
  /** What a benchmark needs before its times are steady. */
  enum Start {
    QUICK,
    SLOW,
    ALLOCATING,
    SLOW_AND_ALLOCATING;

    boolean isSlow() {
      return this == SLOW || this == SLOW_AND_ALLOCATING;
    }

    boolean allocates() {
      return this == ALLOCATING || this == SLOW_AND_ALLOCATING;
    }
  }

  static Case of(String method, int size) {
    return new Case(method, new TreeMap<>(), Start.QUICK).with("size", size);
  }

  static Case slowToWarm(String method, int size) {
    return new Case(method, new TreeMap<>(), Start.SLOW).with("size", size);
  }

  static Case allocating(String method, int size) {
    return new Case(method, new TreeMap<>(), Start.ALLOCATING).with("size", size);
  }

  Case with(String parameter, Object value) {
    SortedMap<String, String> more = new TreeMap<>(parameters);
    more.put(parameter, value.toString());
    return new Case(method, more, start);
  }

  Case allocating() {
    return new Case(
        method, parameters, start.isSlow() ? Start.SLOW_AND_ALLOCATING : Start.ALLOCATING);
  }

  int size() {
    return Integer.parseInt(requireNonNull(parameters.get("size")));
  }
}
