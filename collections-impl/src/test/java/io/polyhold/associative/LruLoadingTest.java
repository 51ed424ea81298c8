package io.polyhold.associative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.DisposalException;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Functions that make a cache's values. */
class LruLoadingTest {
  private final Census census = new Census();
  private final OwningLruMap<Integer, Resource> cache = new OwningLruMap<>(2);

  private int open() {
    return census.made().size() - census.closed().size();
  }

  @Test
  void load_neverHasMoreOpenThanTheCapacity() {
    for (int key : new int[] {1, 2, 1, 3, 1, 2}) {
      Resource value =
          cache.load(
              key,
              missing -> {
                assertThat(open()).isLessThan(2);
                return census.make(missing);
              });
      assertThat(value.key).isEqualTo(key);
    }

    assertThat(census.closed()).extracting(each -> each.key).containsExactly(2, 3);
    assertThat(cache.keySet()).containsExactly(1, 2);
  }

  @Test
  void load_passesOnACheckedException(@TempDir Path directory) throws IOException {
    Path file = Files.createFile(directory.resolve("file"));
    try (OwningLruMap<Path, FileChannel> channels = new OwningLruMap<>(1)) {
      FileChannel first = channels.load(file, FileChannel::open);

      assertThatThrownBy(() -> channels.load(directory.resolve("absent"), FileChannel::open))
          .isInstanceOf(NoSuchFileException.class);

      assertThat(first.isOpen()).isFalse();
      assertThat(channels.load(file, path -> null)).isNull();
      assertThat(channels).isEmpty();
    }
  }

  @Test
  void load_whoseEvictionFails_doesNotRunTheLoader() {
    Resource eldest = cache.load(1, census::make);
    cache.overwrite(2, census.make(2));
    census.failOn(Census.Call.CLOSE, new ArithmeticException(), eldest);

    assertThatThrownBy(() -> cache.load(3, census::make)).isInstanceOf(DisposalException.class);

    assertThat(census.made()).hasSize(2);
    assertThat(cache).containsOnlyKeys(2);
  }

  @Test
  void load_fromALoaderOrOnAClosedMap_isRefusedAndEvictsNothing() {
    cache.putAll(Map.of(1, census.make(1), 2, census.make(2)));

    assertThatThrownBy(() -> cache.computeIfAbsent(3, key -> cache.load(4, census::make)))
        .isInstanceOf(ConcurrentModificationException.class);
    assertThat(open()).isEqualTo(2);
    cache.close();
    assertThatThrownBy(() -> cache.load(1, census::make)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aReadInAFunction_countsAsAUse() {
    List<BiConsumer<OwningLruMap<String, String>, Supplier<String>>> changes =
        List.of(
            (map, derive) -> map.computeIfAbsent("c", key -> derive.get()),
            (map, derive) -> map.compute("c", (key, none) -> derive.get()));

    for (var change : changes) {
      OwningLruMap<String, String> map = new OwningLruMap<>(2);
      Stream.of("a", "b").forEach(key -> map.overwrite(key, key));
      change.accept(map, () -> map.get("a") + "!");
      assertThat(map).hasToString("{a=a, c=a!}");
    }
  }

  @Test
  void aReadOfTheKeyThatAFunctionRemoves_leavesTheOthersInOrder() {
    OwningLruMap<String, String> map = new OwningLruMap<>(3);
    Stream.of("a", "b", "c").forEach(key -> map.overwrite(key, key));

    map.merge("c", "x", (old, given) -> map.get("c") + map.get("a"));
    assertThat(map).hasToString("{b=b, a=a, c=ca}");
    map.computeIfPresent("a", (key, old) -> map.get("a").equals(map.get("b")) ? old : null);
    assertThat(map).hasToString("{c=ca, b=b}");
  }
}
