package io.polyhold.perf.report;

import static java.util.Objects.requireNonNull;

import java.util.SortedMap;
import java.util.TreeMap;

/** One benchmark method with one set of parameters. */
record Case(String method, SortedMap<String, String> parameters, boolean slowStart) {
  static Case of(String method, int size) {
    return new Case(method, new TreeMap<>(), false).with("size", size);
  }

  static Case slowToWarm(String method, int size) {
    return new Case(method, new TreeMap<>(), true).with("size", size);
  }

  Case with(String parameter, Object value) {
    SortedMap<String, String> more = new TreeMap<>(parameters);
    more.put(parameter, value.toString());
    return new Case(method, more, slowStart);
  }

  int size() {
    return Integer.parseInt(requireNonNull(parameters.get("size")));
  }
}
