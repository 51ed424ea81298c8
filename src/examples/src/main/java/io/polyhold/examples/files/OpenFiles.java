package io.polyhold.examples.files;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import io.polyhold.handle.OwningScope;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Opens real files and channels, fails halfway, and shows that none is left open. */
public final class OpenFiles {
  private OpenFiles() {}

  /** Owns a channel for each of its sources, and one for its target. */
  private static final class Merger implements AutoCloseable {
    private final List<FileChannel> sources = new ArrayList<>();
    private final FileChannel target;
    private final OwningScope resources;

    /** Tells a watcher of each channel. If it throws, it leaves nothing open. */
    Merger(List<Path> paths, Path merged, Consumer<FileChannel> watcher) throws IOException {
      // snippet: scope-constructor
      try (OwningScope opening = new OwningScope()) {
        for (Path path : paths) {
          sources.add(opening.adopt(FileChannel.open(path))); // if this throws, all are closed
          // hidden
          watcher.accept(sources.get(sources.size() - 1));
        }
        target = opening.adopt(FileChannel.open(merged, CREATE, WRITE, TRUNCATE_EXISTING));
        // hidden
        watcher.accept(target);
        resources = opening.releaseAll(); // it worked: close() will close this scope
      }
      // end snippet
    }

    long merge() throws IOException {
      for (FileChannel source : sources) {
        for (long done = 0; done < source.size(); ) {
          done += source.transferTo(done, source.size() - done, target);
        }
      }
      return target.size();
    }

    // snippet: rethrow
    @Override
    public void close() throws IOException {
      resources.closeOrThrow(IOException.class);
    }
    // end snippet
  }

  /** Creates a few files in a directory and merges them, and then tries again with one missing. */
  public static void run(Path directory, PrintStream out) throws IOException {
    List<Path> paths = new ArrayList<>();
    for (String name : List.of("a.log", "b.log", "c.log")) {
      paths.add(Files.writeString(directory.resolve(name), name));
    }
    merge(paths, directory, out);
    paths.add(directory.resolve("missing.log"));
    merge(paths, directory, out);
  }

  private static void merge(List<Path> paths, Path directory, PrintStream out) throws IOException {
    List<FileChannel> watched = new ArrayList<>(); // Only borrows.
    try (Merger merger = new Merger(paths, directory.resolve("merged.log"), watched::add)) {
      out.println("Merged " + merger.merge() + " bytes; open now: " + countOpen(watched));
    } catch (NoSuchFileException e) {
      out.println("Failed to open " + directory.relativize(Path.of(e.getFile())));
    }
    out.println("Left open: " + countOpen(watched) + " of " + watched.size());
  }

  private static long countOpen(List<FileChannel> channels) {
    return channels.stream().filter(FileChannel::isOpen).count();
  }
}
