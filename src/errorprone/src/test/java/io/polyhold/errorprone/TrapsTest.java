package io.polyhold.errorprone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrapsTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      ListAdapter.adapt(list).removeIf((Predicate<Res>) r -> true);
      Iterate.select(deque, r -> true);
      Iterators.consumingIterator(list.iterator()).forEachRemaining(other::add);
      try (var cache = new OwningLruMap<Integer, Res>(1)) { cache.adopt(1, new Res()); \
        Res r = cache.get(1); cache.adopt(2, new Res()); cache.adopt(3, r); }
      """)
  void idiomThatNoCheckSees_isFoundByTheAudit(String code) throws Exception {
    Program program = new Program(directory, code);

    assertThat(program.findings()).isEmpty();
    assertThatThrownBy(program::run).hasMessageStartingWith("The ownership audit found");
  }
}
