package io.polyhold.examples.elements;

import io.polyhold.api.Clonable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A symmetric tridiagonal matrix, and a way to solve with it. */
abstract class Solver implements Clonable<Solver> {
  final double[] diagonal;

  /** Entry i couples unknowns i and i + 1. */
  final double[] beside;

  private Solver(double[] diagonal, double[] beside) {
    this.diagonal = diagonal.clone();
    this.beside = beside.clone();
  }

  static Solver named(String method, double[] diagonal, double[] beside) {
    return switch (method) {
      case "direct" -> new Direct(diagonal, beside);
      case "iterative" -> new Iterative(diagonal, beside);
      default ->
          throw new IllegalArgumentException(
              "No solver is named " + method + ": choose direct or iterative");
    };
  }

  abstract double[] solve(double[] load);

  final void scale(double factor) {
    Arrays.setAll(diagonal, i -> diagonal[i] * factor);
    Arrays.setAll(beside, i -> beside[i] * factor);
  }

  /** Gaussian elimination. */
  static final class Direct extends Solver {
    private Direct(double[] diagonal, double[] beside) {
      super(diagonal, beside);
    }

    @Override
    public Direct copy() {
      return new Direct(diagonal, beside);
    }

    @Override
    double[] solve(double[] load) {
      double[] pivot = diagonal.clone();
      double[] u = load.clone();
      for (int i = 1; i < u.length; i++) {
        double multiplier = beside[i - 1] / pivot[i - 1];
        pivot[i] -= multiplier * beside[i - 1];
        u[i] -= multiplier * u[i - 1];
      }
      for (int i = u.length - 1; i >= 0; i--) {
        u[i] = (u[i] - (i + 1 < u.length ? beside[i] * u[i + 1] : 0)) / pivot[i];
      }
      return u;
    }
  }

  /** Conjugate gradients. */
  static final class Iterative extends Solver {
    private Iterative(double[] diagonal, double[] beside) {
      super(diagonal, beside);
    }

    @Override
    public Iterative copy() {
      return new Iterative(diagonal, beside);
    }

    @Override
    double[] solve(double[] load) {
      double[] u = new double[load.length];
      double[] residual = load.clone();
      double[] direction = load.clone();
      double tolerance = 1e-26 * dot(load, load);
      while (dot(residual, residual) > tolerance) {
        double[] image = times(direction);
        double before = dot(residual, residual);
        double step = before / dot(direction, image);
        Arrays.setAll(u, i -> u[i] + step * direction[i]);
        Arrays.setAll(residual, i -> residual[i] - step * image[i]);
        double carry = dot(residual, residual) / before;
        Arrays.setAll(direction, i -> residual[i] + carry * direction[i]);
      }
      return u;
    }

    private double[] times(double[] v) {
      double[] product = new double[v.length];
      Arrays.setAll(
          product,
          i ->
              diagonal[i] * v[i]
                  + (i > 0 ? beside[i - 1] * v[i - 1] : 0)
                  + (i + 1 < v.length ? beside[i] * v[i + 1] : 0));
      return product;
    }

    private static double dot(double[] a, double[] b) {
      return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
  }
}
