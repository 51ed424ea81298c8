package io.polyhold.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.OwningDeque;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningSet;
import io.polyhold.associative.OwningConcurrentMap;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.sequence.OwningArrayDeque;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FileReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Elements that are the caller's without the caller's having asked for them. */
class AuditStraysTest {
  @TempDir Path folder;

  private interface Opener {
    AutoCloseable open(Path file) throws IOException;
  }

  static Stream<Opener> streams() {
    return Stream.of(
        Files::newInputStream,
        Files::newBufferedReader,
        file -> Files.newBufferedWriter(file, StandardOpenOption.APPEND),
        file -> new FileReader(file.toFile(), StandardCharsets.UTF_8),
        file -> new BufferedInputStream(Files.newInputStream(file)));
  }

  @ParameterizedTest
  @MethodSource("streams")
  void aStreamThatIsDropped_isReported_andKeepsItsData(Opener opener) throws Exception {
    Path file = Files.writeString(folder.resolve("file"), "data");
    OwnershipAudit audit = OwnershipAudit.start();
    AutoCloseable dropped = opener.open(file);
    try (OwningList<AutoCloseable> list = new OwningArrayList<>()) {
      list.addAll(List.of(dropped, opener.open(file), new ByteArrayInputStream(new byte[1])));
      list.disown().get(1).close();
    }

    assertThatThrownBy(audit::close).message().containsOnlyOnce("became the caller's");
    try (dropped) {
      assertThat(
              dropped instanceof InputStream in
                  ? in.read()
                  : dropped instanceof Reader text ? text.read() : 'd')
          .isEqualTo('d');
    }
    assertThat(file).hasContent("data");
  }

  static Stream<Consumer<Resource>> failingInsertions() {
    Comparator<Object> broken =
        (unusedFirst, unusedSecond) -> {
          throw new IllegalStateException();
        };
    return Stream.of(
        element -> new OwningTreeSet<Resource>(broken).add(element),
        element -> new OwningTreeMap<String, Resource>(broken).overwrite("key", element),
        element -> new OwningTreeSet<Resource>(broken).addAll(List.of(element)),
        element -> new OwningArrayList<Resource>().add(5, element),
        element -> new OwningArrayList<Resource>().overwrite(5, element),
        element -> new OwningConcurrentMap<String, Resource>().overwrite(null, element),
        element -> {
          OwningDeque<Resource> closed = new OwningArrayDeque<>();
          closed.close();
          closed.add(element);
        });
  }

  @ParameterizedTest
  @MethodSource("failingInsertions")
  void anElementWhoseInsertionThrew_isReportedUnlessItIsClosed(Consumer<Resource> insertion) {
    OwnershipAudit audit = OwnershipAudit.start().probe(Resource.class, each -> each.closes > 0);
    Census census = new Census();
    try (Resource closed = census.make(1)) {
      assertThatThrownBy(() -> insertion.accept(closed)).isInstanceOf(RuntimeException.class);
      assertThatThrownBy(() -> insertion.accept(census.make(2)))
          .isInstanceOf(RuntimeException.class);
    }

    assertThatThrownBy(audit::close).message().containsOnlyOnce("became the caller's");
  }

  @Test
  void anElementThatAddAllOrMergeDoesNotStore_isReported() {
    Census census = new Census();
    OwnershipAudit audit = OwnershipAudit.start().probe(Resource.class, each -> each.closes > 0);
    try (OwningSet<Resource> set = new OwningHashSet<>();
        OwningMap<String, Resource> map = new OwningHashMap<>()) {
      set.addAll(census.makeAll(1, 1));
      map.merge("key", census.make(2), (old, unused) -> old);
      map.merge("key", census.make(3), (old, unused) -> old);
      assertThat(set).hasSize(1);
      assertThat(map).hasSize(1);
    }

    assertThatThrownBy(audit::close)
        .message()
        .containsSubsequence("became the caller's", "became the caller's");
  }

  @Test
  void theOriginalOfACopy_isNoneOfTheAuditsBusiness() {
    Resource original = new Census().make(1);
    try (OwnershipAudit audit =
            OwnershipAudit.start().probe(Resource.class, each -> each.closes > 0);
        OwningList<Resource> list = new OwningArrayList<>();
        OwningMap<String, Resource> map = new OwningHashMap<>()) {
      list.addCopy(original);
      list.addCopies(List.of(original));
      map.putCopy("key", original);
    }
    assertThat(original.closes).isZero();
  }
}
