package io.polyhold.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;

/** Runs test code in unusual places. */
public final class Forks {
  private Forks() {}

  /** Runs a class's main method in a JVM of its own, which must succeed, and returns its output. */
  public static String inJvm(Class<?> main, String... flags)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output.strip();
  }

  /** Runs a task on a thread with a stack of 256 KB. */
  public static void onSmallStack(Runnable task) throws Exception {
    FutureTask<Void> future = new FutureTask<>(task, null);
    new Thread(null, future, "small stack", 256 << 10).start();
    future.get();
  }

  /** Runs a task on a virtual thread. Needs Java 21. */
  public static void onVirtualThread(Runnable task) throws Exception {
    FutureTask<Void> future = new FutureTask<>(task, null);
    Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, future);
    future.get();
  }
}
