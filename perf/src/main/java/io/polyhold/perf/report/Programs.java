package io.polyhold.perf.report;

import io.polyhold.perf.Costs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Runs the measuring programs that are not JMH benchmarks. Each prints a name and a number per
 * line.
 */
final class Programs {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Programs() {}

  /** Returns the median of each figure over some runs of {@link Costs}. */
  static Map<String, Double> costs(String which, int runs)
      throws IOException, InterruptedException {
    Map<String, List<Double>> samples = new HashMap<>();
    for (int i = 0; i < runs; i++) {
      run(
              JAVA,
              "-XX:+UseG1GC",
              "-Djol.magicFieldOffset=true",
              "-Djdk.attach.allowAttachSelf",
              "-cp",
              System.getProperty("java.class.path"),
              Costs.class.getName(),
              which)
          .forEach(
              (name, value) -> samples.computeIfAbsent(name, key -> new ArrayList<>()).add(value));
    }
    Map<String, Double> medians = new HashMap<>();
    samples.forEach(
        (name, values) ->
            medians.put(name, values.stream().sorted().toList().get(values.size() / 2)));
    return medians;
  }

  /** Returns the figures of the C++ peer, or none if it cannot be built here. */
  static Map<String, Double> boost() throws IOException, InterruptedException {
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
    return run(binary);
  }

  private static Map<String, Double> run(String... command)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command[0] + " exited with " + process.exitValue());
    }
    System.out.print(output);
    return output
        .lines()
        .filter(line -> line.contains("\t"))
        .map(line -> line.split("\t", 2))
        .collect(Collectors.toMap(fields -> fields[0], fields -> Double.valueOf(fields[1])));
  }
}
