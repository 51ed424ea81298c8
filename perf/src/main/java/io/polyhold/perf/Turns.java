package io.polyhold.perf;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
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
 * <p>The JVM that has started both gives the turns, over a loopback connection: one byte lets an
 * iteration begin, and one byte in reply says that it has ended.
 */
public final class Turns implements InternalProfiler {
  private final int port;
  private @Nullable Socket referee;
  private int taken;

  /** JMH calls this with the profiler's option, which is the port of {@link #referee}. */
  public Turns(String port) {
    this.port = Integer.parseInt(port);
  }

  /** Waits until two JVMs have warmed up, and then gives each of them some turns. */
  public static void referee(ServerSocket server, int turns) throws IOException {
    try (Socket first = server.accept();
        Socket second = server.accept()) {
      for (int turn = 0; turn < 2 * turns; turn++) {
        Socket player = turn % 2 == 0 ? first : second;
        player.getOutputStream().write(0);
        if (player.getInputStream().read() < 0) {
          throw new EOFException("A benchmark has ended early");
        }
      }
    }
  }

  @Override
  public String getDescription() {
    return "Alternates the measured iterations with those of another JVM";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    try {
      if (iteration.getType() == IterationType.MEASUREMENT) {
        if (referee == null) {
          referee = new Socket(InetAddress.getLoopbackAddress(), port);
        }
        referee.getInputStream().read();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public List<Result<?>> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    try {
      if (referee != null) {
        referee.getOutputStream().write(0);
        if (++taken == iteration.getCount()) {
          referee.getInputStream().read(); // Exiting now would disturb the peer's last turn.
        }
      }
      return List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
