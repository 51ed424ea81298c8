package io.polyhold.json;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.OwningList;
import io.polyhold.sequence.OwningRing;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Fails when the library gains a type that JSON support does not know. */
class CoverageTest {
  @Test
  void everyContainerType_hasASample() throws Exception {
    List<Class<?>> types = new ArrayList<>(Types.exportedWith(OwningList.class));
    types.addAll(Types.exportedWith(OwningRing.class));
    // The containers' bases are public only because the compiler may infer them.
    types.removeIf(
        type ->
            type.getSimpleName().startsWith("Abstract") || type.getName().contains(".internal."));

    assertThat(types.stream().filter(Containers::isOwner).map(Class::getName))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Sample.values()).map(sample -> sample.declared.getName()).toList());
  }
}
