package io.polyhold.classifier;

import io.polyhold.testing.Loaders;
import java.util.function.BiConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each run has its own copy of the library, so that it does not use up the other tests' loops. */
class ListModelTest {
  @ParameterizedTest
  @CsvSource({"BY_REFERENCE, 1", "BY_REFERENCE, 2", "PACKED, 1", "PACKED, 2"})
  void randomCalls_doWhatAnArrayListDoes(String kind, long seed) {
    ClassLoader loader = Loaders.redefining(name -> name.startsWith("io.polyhold."), true);
    Loaders.<BiConsumer<String, Long>>instantiate(loader, ListModel.class).accept(kind, seed);
  }
}
