package io.polyhold.examples.elements;

import java.util.stream.IntStream;

/** Nodes on the unit interval. It stands for data that is costly to load and held off the heap. */
final class Mesh implements AutoCloseable {
  private double[] nodes;

  /** Loads a mesh by a name such as "uniform-8" or "graded-64". */
  Mesh(String name) {
    int cells = Integer.parseInt(name.substring(name.indexOf('-') + 1));
    double grading = name.startsWith("graded") ? 1.5 : 1;
    nodes =
        IntStream.rangeClosed(0, cells)
            .mapToDouble(i -> Math.pow((double) i / cells, grading))
            .toArray();
  }

  int cells() {
    return nodes.length - 1;
  }

  double node(int index) {
    return nodes[index];
  }

  @Override
  public void close() {
    nodes = new double[0];
  }
}
