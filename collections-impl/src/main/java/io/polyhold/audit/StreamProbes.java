package io.polyhold.audit;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Writer;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Tells whether one of the JDK's streams, readers and writers is closed, by a call that moves no
 * data and that these classes refuse once they are. Any other class counts as closed.
 */
final class StreamProbes {
  private static final Set<String> KNOWN =
      Set.of(
          "java.io.BufferedInputStream",
          "java.util.zip.GZIPInputStream",
          "java.util.zip.InflaterInputStream",
          "java.util.zip.ZipInputStream",
          "sun.nio.ch.ChannelInputStream", // From Files.newInputStream.
          "java.io.BufferedReader",
          "java.io.FileReader",
          "java.io.InputStreamReader",
          "java.io.LineNumberReader",
          "java.io.BufferedWriter",
          "java.io.FileWriter",
          "java.io.OutputStreamWriter");

  private static final int PATIENCE_SECONDS = 1;

  private StreamProbes() {}

  static boolean isClosed(Object stream) {
    if (!KNOWN.contains(stream.getClass().getName())) {
      return true;
    }
    // The call waits for the stream's lock, which a thread that is blocked in a read has for good.
    return CompletableFuture.supplyAsync(() -> refusesCall(stream), StreamProbes::runAsDaemon)
        .completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS)
        .join();
  }

  private static boolean refusesCall(Object stream) {
    try {
      if (stream instanceof InputStream in) {
        var unused = in.available();
      } else if (stream instanceof Reader reader) {
        var unused = reader.ready();
      } else {
        ((Writer) stream).write(new char[0], 0, 0);
      }
      return false;
    } catch (IOException closed) {
      return true;
    }
  }

  private static void runAsDaemon(Runnable probe) {
    Thread thread = new Thread(probe, "ownership audit");
    thread.setDaemon(true);
    thread.start();
  }
}
