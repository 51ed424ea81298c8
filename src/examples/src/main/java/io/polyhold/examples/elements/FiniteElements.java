package io.polyhold.examples.elements;

import io.polyhold.handle.Shared;
import io.polyhold.handle.SharedTable;
import io.polyhold.handle.Unique;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;

/**
 * Solves -u'' = f by finite elements, with every kind of handle. The exact solution is sin(pi x).
 */
public final class FiniteElements {
  private FiniteElements() {}

  static double force(double x) {
    return Math.PI * Math.PI * exact(x);
  }

  static double exact(double x) {
    return Math.sin(Math.PI * x);
  }

  /** Prints the errors for several meshes and solvers, and for a stiffer copy of each problem. */
  public static void run(PrintStream out) {
    Gauge gauge = new Gauge();
    try (SharedTable<String, Mesh> meshes = new SharedTable<>(Mesh::new)) {
      out.println("mesh        solver     error    with k = 2");
      for (String name : List.of("uniform-8", "uniform-32", "graded-32")) {
        try (Shared<Mesh> mesh = meshes.acquire(name)) {
          for (String method : List.of("direct", "iterative")) {
            try (Unique<Problem> original =
                    Unique.of(Problem.assemble(mesh, FiniteElements::force, method));
                Unique<Problem> stiffer = original.copy()) {
              stiffer.get().stiffen(2);
              gauge.problem.connect(original.get().gauge);
              double error = gauge.error(FiniteElements::exact);
              gauge.problem.connect(stiffer.get().gauge);
              out.printf(
                  Locale.ROOT,
                  "%-11s %-10s %.1e  %.1e%n",
                  name,
                  method,
                  error,
                  gauge.error(x -> exact(x) / 2));
            }
          }
        }
      }
      out.println("Meshes still loaded: " + meshes.size());
    }
  }
}
