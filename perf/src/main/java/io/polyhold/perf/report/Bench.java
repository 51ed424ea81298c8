package io.polyhold.perf.report;

import io.polyhold.perf.JitPause;
import io.polyhold.perf.Turns;
import io.polyhold.perf.UsedMemory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times two cases with JMH, in two JVMs whose measured iterations {@linkplain Turns alternate}.
 *
 * @param java the executable of the JDK to measure on
 * @param forks how many pairs of JVMs to run, one pair after the other
 */
record Bench(String java, int forks) {
  static final String CLASS_PATH = System.getProperty("java.class.path");

  private static final int WARM_UP_MILLIS = 100;
  private static final int TURNS = 6;
  private static final int TURN_MILLIS = 50;
  private static final int START_TIMEOUT_MILLIS = 30_000;

  Paired compare(Case ours, Case theirs) {
    return compare(ours, theirs, CLASS_PATH);
  }

  /** Returns the nanoseconds per element. The peer runs on a class path of its own. */
  Paired compare(Case ours, Case theirs, String theirClassPath) {
    return Paired.steady(() -> measure(ours, theirs, theirClassPath));
  }

  private Paired measure(Case ours, Case theirs, String theirClassPath) {
    List<Double> ourTimes = new ArrayList<>();
    List<Double> theirTimes = new ArrayList<>();
    for (int fork = 0; fork < forks; fork++) {
      Player first = start(ours, CLASS_PATH);
      Player second = start(theirs, theirClassPath);
      try (Socket one = first.connection;
          Socket other = second.connection) {
        Turns.referee(one, other, TURNS);
      } catch (IOException e) {
        CompletableFuture.allOf(first.times, second.times).join(); // Throws the better cause.
        throw new UncheckedIOException("Cannot compare " + ours + " with " + theirs, e);
      }
      ourTimes.addAll(first.times.join());
      theirTimes.addAll(second.times.join());
    }
    return Paired.of(ourTimes, theirTimes);
  }

  private record Player(Socket connection, CompletableFuture<List<Double>> times) {}

  /** Returns once the case's JVM runs. JMH takes that JVM's class path from a system property. */
  private Player start(Case measured, String classPath) {
    System.setProperty("jmh.ignoreLock", "true");
    System.setProperty("java.class.path", classPath);
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      server.setSoTimeout(START_TIMEOUT_MILLIS);
      int port = server.getLocalPort();
      CompletableFuture<List<Double>> times =
          CompletableFuture.supplyAsync(
              () -> run(measured, port), task -> new Thread(task).start());
      return new Player(server.accept(), times);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot start " + measured + " with " + java, e);
    } finally {
      System.setProperty("java.class.path", CLASS_PATH);
    }
  }

  private List<Double> run(Case measured, int refereePort) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("perf\\." + measured.method().replace(".", "Benchmark\\.") + "$")
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(1)
            .warmupIterations(measured.warmUps())
            .warmupTime(TimeValue.milliseconds(WARM_UP_MILLIS))
            .measurementIterations(TURNS)
            .measurementTime(TimeValue.milliseconds(TURN_MILLIS))
            .addProfiler(JitPause.class)
            .addProfiler(Turns.class, Integer.toString(refereePort))
            .jvm(java)
            .jvmArgs("-Dsun.misc.unsafe.memory.access=allow") // Or JDK 25 warns of JMH itself.
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    measured.parameters().forEach(options::param);
    if (measured.allocates()) {
      options.addProfiler(UsedMemory.class);
    }
    try {
      return new Runner(options.build())
          .runSingle().getAggregatedResult().getIterationResults().stream()
              .map(iteration -> iteration.getPrimaryResult().getScore() / measured.size())
              .toList();
    } catch (RunnerException e) {
      throw new IllegalStateException("Cannot measure " + measured, e);
    }
  }
}
