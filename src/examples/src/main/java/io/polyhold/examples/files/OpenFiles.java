package io.polyhold.examples.files;

import io.polyhold.api.OwningMap;
import io.polyhold.associative.OwningHashMap;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Opens real files, fails halfway, and shows that none is left open. */
public final class OpenFiles {
  private OpenFiles() {}

  /** Creates a few files in a directory, and tries to open them and one that is missing. */
  public static void run(Path directory, PrintStream out) throws IOException {
    List<String> names = List.of("a.log", "b.log", "c.log", "missing.log", "d.log");
    for (String name : names) {
      if (!name.startsWith("missing")) {
        Files.writeString(directory.resolve(name), name);
      }
    }

    List<FileChannel> watched = new ArrayList<>(); // Only borrows.
    try (OwningMap<String, FileChannel> files = new OwningHashMap<>()) {
      for (String name : names) {
        files.adopt(name, FileChannel.open(directory.resolve(name)));
        watched.add(files.at(name));
        out.println("Opened " + name + "; open now: " + countOpen(watched));
      }
    } catch (NoSuchFileException e) {
      out.println("Failed to open " + directory.relativize(Path.of(e.getFile())));
    }
    out.println("Left open: " + countOpen(watched) + " of " + watched.size());
  }

  private static long countOpen(List<FileChannel> channels) {
    return channels.stream().filter(FileChannel::isOpen).count();
  }
}
