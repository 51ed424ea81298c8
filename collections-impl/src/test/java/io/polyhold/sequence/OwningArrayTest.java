package io.polyhold.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.List;
import org.junit.jupiter.api.Test;

class OwningArrayTest {
  private final Census census = new Census();

  @Test
  void sizeChanges_areUnsupported() {
    OwningArray<Resource> array = new OwningArray<>(2, census::make);
    Resource extra = census.make(9);
    List<Runnable> changes =
        List.of(
            () -> array.add(extra),
            () -> array.erase(0),
            () -> array.subList(0, 1).clear(),
            () -> array.releaseAll().close(),
            () -> array.release(0).close(),
            () -> array.copy().addCopy(extra),
            () -> array.transferFrom(new OwningArrayList<>(List.of(extra))),
            () -> new OwningArrayList<Resource>().transferFrom(array));

    assertThat(changes)
        .allSatisfy(
            change ->
                assertThatThrownBy(change::run)
                    .isInstanceOf(UnsupportedOperationException.class)
                    .hasMessageContaining("fixed size"));
    assertThat(array).hasSize(2);
    census.assertClosed();
  }

  @Test
  void overwriteAndClose_dispose() {
    OwningArray<Resource> array = new OwningArray<>(2, census::make);

    array.overwrite(0, census.make(2));
    array.close();

    census.assertAllClosedOnce();
    assertThat(array).isEmpty();
  }

  @Test
  void disown_closesIt() {
    OwningArray<Resource> array = new OwningArray<>(2, census::make);

    assertThat(array.disown()).hasSize(2);

    assertThat(array.isClosed()).isTrue();
    census.assertClosed();
  }

  @Test
  void constructor_generatorFails_disposesWhatItMade() {
    assertThatThrownBy(() -> new OwningArray<>(3, index -> index < 2 ? census.make(index) : null))
        .isInstanceOf(NullPointerException.class);

    census.assertClosed(census.made().get(1), census.made().get(0));
  }
}
