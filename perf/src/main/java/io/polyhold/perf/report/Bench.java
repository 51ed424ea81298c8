package io.polyhold.perf.report;

import static java.util.Objects.requireNonNull;

import io.polyhold.perf.UsedMemory;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Measures cases on one JVM, each at most once and only when asked, so peers run back to back. */
final class Bench {
  /** How long to measure. */
  enum Effort {
    QUICK(1, 6, 3, 100),
    FULL(3, 7, 3, 100);

    private final int forks;
    private final int warmUps;
    private final int iterations;
    private final int millis;

    Effort(int forks, int warmUps, int iterations, int millis) {
      this.forks = forks;
      this.warmUps = warmUps;
      this.iterations = iterations;
      this.millis = millis;
    }

    String describe() {
      return "the median of %d fork(s) with %d iterations each, after %d to warm up, or %d for work that has many loops to compile; an iteration is %d ms"
          .formatted(forks, iterations, warmUps, warmUps * SLOW_START, millis);
    }
  }

  /** For work that has many loops to compile. */
  private static final int SLOW_START = 4;

  private final String java;
  private final Effort effort;
  private final Map<Case, RunResult> results = new HashMap<>();
  private String version = "";

  Bench(String java, Effort effort) {
    this.java = java;
    this.effort = effort;
  }

  /** Returns nanoseconds per element. */
  Figure time(Case measured) {
    RunResult result = results.computeIfAbsent(measured, key -> run(key, options(key)));
    return Figure.of(
        result.getBenchmarkResults().stream()
            .flatMap(fork -> fork.getIterationResults().stream())
            .map(iteration -> iteration.getPrimaryResult().getScore() / measured.size())
            .toList());
  }

  double bytesPerCall(Case measured) {
    RunResult result = run(measured, options(measured).forks(1).addProfiler(GCProfiler.class));
    return requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore();
  }

  String java() {
    return java;
  }

  /** Returns the version of the JVM, once something has been measured. */
  String version() {
    return version;
  }

  private ChainedOptionsBuilder options(Case measured) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("perf\\." + measured.method().replace(".", "Benchmark\\.") + "$")
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(effort.forks)
            .warmupIterations(effort.warmUps * (measured.start().isSlow() ? SLOW_START : 1))
            .warmupTime(TimeValue.milliseconds(effort.millis))
            .measurementIterations(effort.iterations)
            .measurementTime(TimeValue.milliseconds(effort.millis))
            .jvm(java)
            .jvmArgs()
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    measured.parameters().forEach(options::param);
    if (measured.start().allocates()) {
      options.addProfiler(UsedMemory.class);
    }
    return options;
  }

  private RunResult run(Case measured, ChainedOptionsBuilder options) {
    try {
      RunResult result = new Runner(options.build()).runSingle();
      version = result.getParams().getJdkVersion();
      return result;
    } catch (RunnerException e) {
      throw new IllegalStateException("Cannot measure " + measured, e);
    }
  }
}
