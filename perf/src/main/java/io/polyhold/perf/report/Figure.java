package io.polyhold.perf.report;

import java.util.List;

/**
 * What some samples say.
 *
 * @param spread half the distance between the quartiles, as a fraction of the median
 */
record Figure(double median, double spread) {
  static Figure of(List<Double> samples) {
    List<Double> sorted = samples.stream().sorted().toList();
    int last = sorted.size() - 1;
    double median = (sorted.get(last / 2) + sorted.get(last - last / 2)) / 2;
    double distance = sorted.get(last - last / 4) - sorted.get(last / 4);
    return new Figure(median, distance == 0 ? 0 : distance / 2 / median);
  }
}
