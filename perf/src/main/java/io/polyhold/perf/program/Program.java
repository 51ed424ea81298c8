package io.polyhold.perf.program;

import java.util.function.Supplier;

/** The programs that loop over mixed objects. */
public enum Program {
  COLLISIONS,
  MAP_QUERY,
  LINT;

  /**
   * Loads the program's data. Each call of the result does one piece of work, and gives its output.
   */
  public Supplier<Object> start(Version version) {
    return switch (this) {
      case COLLISIONS -> new Collisions(version)::step;
      case MAP_QUERY -> new MapQuery(version)::answer;
      case LINT -> new Lint(version)::run;
    };
  }
}
