package io.polyhold.perf.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;

/** Runs other processes, such as the measuring programs that are not JMH benchmarks. */
final class Commands {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Commands() {}

  /** Runs a program in a new JVM. It prints a name, a tab and a number on each line. */
  static Map<String, Double> figuresOf(Class<?> program, String argument) {
    return run(
            JAVA,
            "-Djol.magicFieldOffset=true",
            "-Djdk.attach.allowAttachSelf",
            "-cp",
            Bench.CLASS_PATH,
            program.getName(),
            argument)
        .lines()
        .filter(line -> line.contains("\t"))
        .map(line -> line.split("\t", 2))
        .collect(Collectors.toMap(fields -> fields[0], fields -> Double.valueOf(fields[1])));
  }

  /** Returns a JVM's version, which is the second word of what it prints. */
  static String versionOf(String java) {
    return run(java, "--version").split("\\s+", 3)[1];
  }

  /** Returns what a command prints. */
  static String run(String... command) {
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException(command[0] + " exited with " + process.exitValue() + ":\n" + output);
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
