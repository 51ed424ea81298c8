package io.polyhold.perf.report;

import io.polyhold.api.OwningList;
import io.polyhold.sequence.OwningArrayList;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs our side of each benchmark on the checkout and on the latest release, in alternation. */
final class Release {
  private static final double TARGET = 0.9;

  private Release() {}

  /** Prints a verdict for each benchmark that the release can run. */
  static void compare(List<Comparison> rows, Bench jdk) throws URISyntaxException {
    String classPath = classPath();
    String version = "JDK " + Commands.versionOf(jdk.java());
    for (Comparison row : rows) {
      Comparison versions = row.beside("the release", row.ours()).atLeast(TARGET);
      try {
        System.out.println(
            version + ", " + versions.verdict(jdk.compare(row.ours(), row.ours(), classPath)));
      } catch (CompletionException failure) {
        if (!lacksApi(failure)) {
          throw failure;
        }
        System.out.println(version + ", " + row.work() + ": needs what the release lacks");
      }
    }
  }

  private static boolean lacksApi(Throwable failure) {
    return failure instanceof LinkageError
        || Stream.concat(
                Stream.ofNullable(failure.getCause()), Arrays.stream(failure.getSuppressed()))
            .anyMatch(Release::lacksApi);
  }

  /** Returns this JVM's class path, with the release's jars in place of the checkout's classes. */
  private static String classPath() throws URISyntaxException {
    Path jars = Path.of(Commands.run("bash", ".ci/build-release").strip());
    List<Path> checkout = List.of(homeOf(OwningList.class), homeOf(OwningArrayList.class));
    return Stream.concat(
            Stream.of("polyhold-api.jar", "polyhold.jar").map(jars::resolve),
            Arrays.stream(Bench.CLASS_PATH.split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath())
                .filter(entry -> !checkout.contains(entry)))
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static Path homeOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
