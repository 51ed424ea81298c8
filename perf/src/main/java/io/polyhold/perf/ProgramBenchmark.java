package io.polyhold.perf;

import io.polyhold.perf.program.Program;
import io.polyhold.perf.program.Version;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One piece of work by a whole program. */
@State(Scope.Thread)
public class ProgramBenchmark {
  /** The times are in microseconds. */
  @Param("1000")
  public int size;

  @Param public Program program = Program.LINT;

  @Param public Version version = Version.PLAIN;

  private Supplier<Object> work = Object::new;

  @Setup
  public void setUp() {
    ListPollution.run();
    work = program.start(version);
  }

  @Benchmark
  public Object run() {
    return work.get();
  }
}
