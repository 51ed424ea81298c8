package io.polyhold.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.OwningList;
import io.polyhold.sequence.OwningArrayList;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The class of docs/converting.md does the same before and after its conversion. */
class ConvertingSnippetsTest {
  private final List<String> closed = new ArrayList<>();

  private Closeable open(String name) throws IOException {
    if (name.equals("missing")) {
      throw new IOException("cannot open");
    }
    return () -> {
      closed.add(name);
      if (name.equals("broken")) {
        throw new IOException("cannot close");
      }
    };
  }

  private final class Before {
    // snippet: convert-before
    final class Archive implements Closeable {
      private final List<Closeable> volumes = new ArrayList<>();

      Archive(List<String> names) throws IOException {
        try {
          for (String name : names) {
            volumes.add(open(name));
          }
        } catch (Throwable failure) {
          for (Closeable volume : volumes) {
            try {
              volume.close();
            } catch (IOException e) {
              failure.addSuppressed(e);
            }
          }
          throw failure;
        }
      }

      @Override
      public void close() throws IOException {
        IOException first = null;
        for (Closeable volume : volumes) {
          try {
            volume.close();
          } catch (IOException e) {
            if (first == null) {
              first = e;
            } else {
              first.addSuppressed(e);
            }
          }
        }
        volumes.clear();
        if (first != null) {
          throw first;
        }
      }
    }
    // end snippet
  }

  private final class After {
    // snippet: convert-after
    final class Archive implements Closeable {
      private final OwningList<Closeable> volumes = new OwningArrayList<>();

      Archive(List<String> names) throws IOException {
        try {
          for (String name : names) {
            volumes.adopt(open(name));
          }
        } catch (Throwable failure) {
          volumes.closeReporting(failure::addSuppressed);
          throw failure;
        }
      }

      @Override
      public void close() throws IOException {
        volumes.closeOrThrow(IOException.class);
      }
    }
    // end snippet
  }

  private Closeable archive(boolean converted, String... names) throws IOException {
    return converted
        ? new After().new Archive(List.of(names))
        : new Before().new Archive(List.of(names));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void close_throwsTheCheckedException_andClosesEachVolumeOnce(boolean converted)
      throws IOException {
    Closeable archive = archive(converted, "a", "broken", "b");

    assertThatThrownBy(archive::close).isInstanceOf(IOException.class).hasMessage("cannot close");
    archive.close();

    assertThat(closed)
        .isEqualTo(converted ? List.of("b", "broken", "a") : List.of("a", "broken", "b"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void constructorThatFailsHalfway_closesWhatItHadOpened(boolean converted) {
    assertThatThrownBy(() -> archive(converted, "a", "broken", "missing", "b"))
        .hasMessage("cannot open")
        .hasSuppressedException(new IOException("cannot close"));

    assertThat(closed).containsExactlyInAnyOrder("a", "broken");
  }
}
