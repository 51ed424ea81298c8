package io.polyhold.examples.elements;

import io.polyhold.handle.Link;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Measures whichever problem it is connected to. */
final class Gauge {
  final Link<Gauge, Problem> problem = new Link<>(this);

  /** Returns the largest difference from an exact solution at the nodes. */
  double error(DoubleUnaryOperator exact) {
    Problem measured = problem.peer().orElseThrow();
    Mesh mesh = measured.mesh.get();
    double[] u = measured.solve();
    return IntStream.range(0, u.length)
        .mapToDouble(i -> Math.abs(u[i] - exact.applyAsDouble(mesh.node(i + 1))))
        .max()
        .orElse(0);
  }
}
