package io.polyhold.perf.report;

import static java.util.Objects.requireNonNull;

import io.polyhold.perf.Costs;
import io.polyhold.perf.FirstCopy;
import io.polyhold.perf.Growth;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Runs the measuring programs that are not JMH benchmarks. Each prints a name and a number per
 * line.
 */
final class Programs {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Programs() {}

  /** Returns each figure over some runs of {@link Costs}. */
  static Map<String, Figure> costs(String which, int runs)
      throws IOException, InterruptedException {
    return figuresOf(Costs.class, which, runs);
  }

  /** Returns the milliseconds of a library's first copy, over several new JVMs. */
  static Figure firstCopy(String library) throws IOException, InterruptedException {
    return requireNonNull(figuresOf(FirstCopy.class, library, 15).get(library));
  }

  static Map<String, Figure> growth() throws IOException, InterruptedException {
    return figuresOf(Growth.class, "", 3);
  }

  private static Map<String, Figure> figuresOf(Class<?> program, String which, int runs)
      throws IOException, InterruptedException {
    StringBuilder output = new StringBuilder();
    for (int i = 0; i < runs; i++) {
      output.append(
          run(
              JAVA,
              "-Djol.magicFieldOffset=true",
              "-Djdk.attach.allowAttachSelf",
              "-cp",
              System.getProperty("java.class.path"),
              program.getName(),
              which));
    }
    return figuresIn(output.toString());
  }

  /** Returns the figures of the C++ peer, or none if it cannot be built here. */
  static Map<String, Figure> boost() throws IOException, InterruptedException {
    String binary = Path.of("perf", "target", "boost-peer").toString();
    try {
      run(
          "g++",
          "-std=c++17",
          "-O3",
          "-march=native",
          "-DNDEBUG",
          "perf/src/main/cpp/boost_peer.cpp",
          "-o",
          binary);
    } catch (IOException unavailable) {
      System.out.println(
          "Leaving out the C++ peer, which needs g++ and the Boost headers: "
              + unavailable.getMessage());
      return Map.of();
    }
    return figuresIn(run(binary));
  }

  /** Runs one of the examples, and returns what it prints. */
  static String example(String java, String name) throws IOException, InterruptedException {
    String classPath = System.getProperty("java.class.path");
    String output = Path.of("perf", "target", "examples").toString();
    return run(java, "-cp", classPath, "io.polyhold.examples.Main", name, output);
  }

  /** Returns a JVM's version, which is the second word of what it prints. */
  static String versionOf(String java) throws IOException, InterruptedException {
    return run(java, "--version").split("\\s+", 3)[1];
  }

  private static String run(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command[0] + " exited with " + process.exitValue());
    }
    return output;
  }

  private static Map<String, Figure> figuresIn(String output) {
    return output
        .lines()
        .filter(line -> line.contains("\t"))
        .map(line -> line.split("\t", 2))
        .collect(
            Collectors.groupingBy(
                fields -> fields[0],
                Collectors.mapping(
                    fields -> Double.valueOf(fields[1]),
                    Collectors.collectingAndThen(Collectors.toList(), Figure::of))));
  }
}
