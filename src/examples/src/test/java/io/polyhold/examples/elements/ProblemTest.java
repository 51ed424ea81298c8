package io.polyhold.examples.elements;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.handle.Shared;
import io.polyhold.junit.OwnershipAuditExtension;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(OwnershipAuditExtension.class)
class ProblemTest {
  private final Gauge gauge = new Gauge();

  private static Problem problem(String mesh, String method) {
    try (Shared<Mesh> shared = Shared.of(new Mesh(mesh))) {
      return Problem.assemble(shared, FiniteElements::force, method);
    }
  }

  private double error(Problem problem, double k) {
    gauge.problem.connect(problem.gauge);
    return gauge.error(x -> FiniteElements.exact(x) / k);
  }

  /** The nodal values would be exact but for the quadrature, whose error is of fourth order. */
  @Test
  void solution_convergesToTheExactOne() {
    for (String method : List.of("direct", "iterative")) {
      try (Problem coarse = problem("graded-16", method);
          Problem fine = problem("graded-32", method)) {
        assertThat(error(fine, 1)).isLessThan(1e-6);
        assertThat(error(coarse, 1) / error(fine, 1)).isBetween(14.0, 18.0);
      }
    }
    assertThat(gauge.problem.peer()).isEmpty();
  }

  @Test
  void changingACopy_leavesTheOriginalAlone() {
    try (Problem original = problem("uniform-32", "iterative");
        Problem copy = original.copy()) {
      assertThat(copy.solver.read()).isSameAs(original.solver.read());

      copy.stiffen(2);

      assertThat(copy.solver.read()).isInstanceOf(Solver.Iterative.class);
      assertThat(error(copy, 2)).isLessThan(1e-6);
      assertThat(error(original, 1)).isLessThan(1e-6);
    }
  }
}
