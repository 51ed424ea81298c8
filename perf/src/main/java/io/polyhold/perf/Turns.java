package io.polyhold.perf;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.IterationType;

/**
 * Makes a benchmark's JVM take turns with its peer's, one measured iteration each. A machine's
 * speed can change from one second to the next, so only neighbouring iterations can be compared.
 *
 * <p>The JVM that has started both gives the turns, over a loopback connection. A benchmark sends
 * one byte when it is ready for a measured iteration and when it has ended the last one. After each
 * byte it waits for one in reply. It connects before its set-up, so that a failure is seen at once.
 */
public final class Turns implements InternalProfiler {
  private final int port;
  private @Nullable Socket referee;
  private int taken;

  /** JMH calls this with the profiler's option, which is the port of the referee. */
  public Turns(String port) {
    this.port = Integer.parseInt(port);
  }

  /**
   * Waits until two JVMs have warmed up, and then gives each of them some turns. They may exit once
   * the caller has closed the connections.
   */
  public static void referee(Socket first, Socket second, int turns) throws IOException {
    awaitReady(first);
    awaitReady(second);
    for (int turn = 0; turn < 2 * turns; turn++) {
      Socket player = turn % 2 == 0 ? first : second;
      player.getOutputStream().write(0);
      awaitReady(player);
    }
  }

  private static void awaitReady(Socket player) throws IOException {
    if (player.getInputStream().read() < 0) {
      throw new EOFException("A benchmark has ended early");
    }
  }

  @Override
  public String getDescription() {
    return "Alternates the measured iterations with those of another JVM";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    talk(/* waits= */ iteration.getType() == IterationType.MEASUREMENT);
  }

  @Override
  public List<Result<?>> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    // Exiting at once would disturb the peer's last turn.
    talk(iteration.getType() == IterationType.MEASUREMENT && ++taken == iteration.getCount());
    return List.of();
  }

  private void talk(boolean waits) {
    try {
      if (referee == null) {
        referee = new Socket(InetAddress.getLoopbackAddress(), port);
      }
      if (waits) {
        referee.getOutputStream().write(0);
        referee.getInputStream().read();
      }
    } catch (IOException refereeHasLeft) {
      // It knows why, and a failure here would hide that of the peer.
    }
  }
}
