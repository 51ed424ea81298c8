package io.polyhold.perf.report;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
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
    QUICK(1, 3, 2, 150),
    FULL(3, 4, 2, 200);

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
      return "the best of %d fork(s) with %d iterations each, after %d to warm up; an iteration is %d ms"
          .formatted(forks, iterations, warmUps, millis);
    }
  }

  /**
   * The heap is touched in advance, so that no benchmark pays for page faults. The young generation
   * holds the largest population, so that it stays where it was built.
   */
  static final List<String> FLAGS =
      List.of(
          "-XX:+UseG1GC",
          "-Xms768m",
          "-Xmx768m",
          "-Xmn384m",
          "-XX:+AlwaysPreTouch",
          "-XX:+IgnoreUnrecognizedVMOptions",
          "-XX:+UseTransparentHugePages");

  private final String java;
  private final Effort effort;
  private final Map<Case, RunResult> results = new HashMap<>();

  Bench(String java, Effort effort) {
    this.java = java;
    this.effort = effort;
  }

  /** Returns nanoseconds per element, at best, since a shared machine only ever adds time. */
  double time(Case measured) {
    return results
            .computeIfAbsent(measured, key -> run(key, options(key)))
            .getPrimaryResult()
            .getStatistics()
            .getMin()
        / measured.size();
  }

  double bytesPerCall(Case measured) {
    RunResult result = run(measured, options(measured).forks(1).addProfiler(GCProfiler.class));
    return requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore();
  }

  /** Returns the version of the JVM, once something has been measured. */
  String version() {
    return results.values().iterator().next().getParams().getJdkVersion();
  }

  private ChainedOptionsBuilder options(Case measured) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("perf\\." + measured.method().replace(".", "Benchmark\\.") + "$")
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(effort.forks)
            .warmupIterations(effort.warmUps)
            .warmupTime(TimeValue.milliseconds(effort.millis))
            .measurementIterations(effort.iterations)
            .measurementTime(TimeValue.milliseconds(effort.millis))
            .jvm(java)
            .jvmArgs(FLAGS.toArray(String[]::new))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    measured.parameters().forEach(options::param);
    return options;
  }

  private static RunResult run(Case measured, ChainedOptionsBuilder options) {
    try {
      RunResult result = new Runner(options.build()).runSingle();
      var statistics = result.getPrimaryResult().getStatistics();
      System.out.printf(
          Locale.ROOT,
          "%s %s: %.3f to %.3f ns per element%n",
          measured.method(),
          measured.parameters(),
          statistics.getMin() / measured.size(),
          statistics.getMax() / measured.size());
      return result;
    } catch (RunnerException e) {
      throw new IllegalStateException("Cannot measure " + measured, e);
    }
  }
}
