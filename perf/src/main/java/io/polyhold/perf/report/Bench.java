package io.polyhold.perf.report;

import static java.util.Objects.requireNonNull;

import io.polyhold.perf.Turns;
import io.polyhold.perf.UsedMemory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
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
    private final int turns;
    private final int millis;

    Effort(int forks, int warmUps, int iterations, int millis) {
      this.forks = forks;
      this.warmUps = warmUps;
      this.iterations = iterations;
      this.turns = 2 * iterations;
      this.millis = millis;
    }

    String describe() {
      return "the median of %d fork(s) with %d iterations each, after %d to warm up, or %d for work that has many loops to compile; an iteration is %d ms"
          .formatted(forks, iterations, warmUps, warmUps * SLOW_START, millis);
    }
  }

  /** For work that has many loops to compile. */
  private static final int SLOW_START = 4;

  private static final int START_TIMEOUT_MILLIS = 30_000;

  private final String java;
  private final Effort effort;
  private final Map<Case, RunResult> results = new HashMap<>();
  private volatile String version = "";

  Bench(String java, Effort effort) {
    this.java = java;
    this.effort = effort;
  }

  /** Returns nanoseconds per element. */
  Figure time(Case measured) {
    return Figure.of(
        timesOf(measured, results.computeIfAbsent(measured, key -> run(key, options(key)))));
  }

  private static List<Double> timesOf(Case measured, RunResult result) {
    return result.getBenchmarkResults().stream()
        .flatMap(fork -> fork.getIterationResults().stream())
        .map(iteration -> iteration.getPrimaryResult().getScore() / measured.size())
        .toList();
  }

  /**
   * Two cases' nanoseconds per element.
   *
   * @param speedUp the peer's time over ours, in iterations that were neighbours
   */
  record Paired(Figure ours, Figure theirs, Figure speedUp) {}

  /** Runs two cases in two JVMs, whose measured iterations {@linkplain Turns alternate}. */
  Paired compare(Case ours, Case theirs) {
    System.setProperty("jmh.ignoreLock", "true");
    List<Double> ourTimes = new ArrayList<>();
    List<Double> theirTimes = new ArrayList<>();
    for (int fork = 0; fork < effort.forks; fork++) {
      try (ServerSocket server = new ServerSocket(0, 2, InetAddress.getLoopbackAddress())) {
        server.setSoTimeout(START_TIMEOUT_MILLIS);
        CompletableFuture<RunResult> ourRun = start(ours, server);
        CompletableFuture<RunResult> theirRun = start(theirs, server);
        try (Socket first = server.accept();
            Socket second = server.accept()) {
          Turns.referee(first, second, effort.turns);
        } finally {
          // If a benchmark has failed, this throws its failure.
          ourTimes.addAll(timesOf(ours, ourRun.join()));
          theirTimes.addAll(timesOf(theirs, theirRun.join()));
        }
      } catch (IOException e) {
        throw new UncheckedIOException("Cannot compare " + ours + " with " + theirs, e);
      }
    }
    List<Double> ratios =
        IntStream.range(0, ourTimes.size())
            .mapToObj(i -> theirTimes.get(i) / ourTimes.get(i))
            .toList();
    return new Paired(Figure.of(ourTimes), Figure.of(theirTimes), Figure.of(ratios));
  }

  private CompletableFuture<RunResult> start(Case measured, ServerSocket referee) {
    ChainedOptionsBuilder options =
        options(measured)
            .forks(1)
            .warmupTime(TimeValue.milliseconds(effort.millis * 3L / 2)) // They share the cores.
            .measurementIterations(effort.turns)
            .measurementTime(TimeValue.milliseconds(effort.millis / 2))
            .addProfiler(Turns.class, Integer.toString(referee.getLocalPort()));
    return CompletableFuture.supplyAsync(
        () -> run(measured, options), task -> new Thread(task).start());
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
