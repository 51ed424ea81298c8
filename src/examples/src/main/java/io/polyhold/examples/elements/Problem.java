package io.polyhold.examples.elements;

import io.polyhold.api.Clonable;
import io.polyhold.handle.CopyOnWrite;
import io.polyhold.handle.Link;
import io.polyhold.handle.Shared;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The equation -k u'' = f on the unit interval, with u zero at both ends, in linear elements. */
final class Problem implements Clonable<Problem>, AutoCloseable {
  /** The points of the two-point Gauss rule on a cell of length one. Each weighs a half. */
  private static final double[] GAUSS = {0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)};

  final Link<Problem, Gauge> gauge = new Link<>(this);
  final Shared<Mesh> mesh;
  final CopyOnWrite<Solver> solver;
  private final double[] load;

  private Problem(Shared<Mesh> mesh, CopyOnWrite<Solver> solver, double[] load) {
    this.mesh = mesh;
    this.solver = solver;
    this.load = load;
  }

  /** Assembles the problem with k = 1, and takes a share of the mesh. */
  static Problem assemble(Shared<Mesh> shared, DoubleUnaryOperator f, String method) {
    Mesh mesh = shared.get();
    int cells = mesh.cells();
    double[] diagonal = new double[cells + 1];
    double[] beside = new double[cells + 1];
    double[] load = new double[cells + 1];
    for (int cell = 0; cell < cells; cell++) {
      double length = mesh.node(cell + 1) - mesh.node(cell);
      double slope = 1 / length;
      for (double t : GAUSS) {
        double weight = length / 2;
        diagonal[cell] += weight * slope * slope;
        diagonal[cell + 1] += weight * slope * slope;
        beside[cell] -= weight * slope * slope;
        double force = weight * f.applyAsDouble(mesh.node(cell) + t * length);
        load[cell] += force * (1 - t);
        load[cell + 1] += force * t;
      }
    }
    Solver solver = Solver.named(method, interior(diagonal), interior(beside));
    return new Problem(shared.share(), CopyOnWrite.of(solver), interior(load));
  }

  private static double[] interior(double[] atNodes) {
    return Arrays.copyOfRange(atNodes, 1, atNodes.length - 1);
  }

  /** Multiplies k. Only now does a copy get a matrix of its own. */
  void stiffen(double factor) {
    solver.write().scale(factor);
  }

  /** Returns u at the interior nodes. */
  double[] solve() {
    return solver.read().solve(load);
  }

  /** Shares the mesh and, for now, the solver. The copy has no gauge. */
  @Override
  public Problem copy() {
    return new Problem(mesh.copy(), solver.copy(), load);
  }

  @Override
  public void close() {
    try (mesh;
        solver) {
      gauge.close();
    }
  }
}
