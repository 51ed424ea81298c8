package io.polyhold.internal.classifier.segment;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.internal.classifier.storage.ReferenceStorage;
import java.util.Collections;
import org.junit.jupiter.api.Test;

class SegmentArrayTest {
  @Test
  void capacity_isReservedGrownAndTrimmed() {
    SegmentTable table = new SegmentTable(null);
    table.reserve(String.class, 100);
    table.reserve(String.class, 50);
    SegmentArray segment = table.find(String.class);
    assertThat(((ReferenceStorage) segment.storage).items).hasSize(100);

    segment.insert(0, Collections.nCopies(100, "x").toArray());
    assertThat(((ReferenceStorage) segment.storage).items).hasSize(100);
    segment.append("x");
    assertThat(((ReferenceStorage) segment.storage).items).hasSize(150);
    segment.delete(1, 101);
    assertThat(((ReferenceStorage) segment.storage).items).containsOnlyOnce("x");
    table.trimToSize();
    assertThat(((ReferenceStorage) segment.storage).items).hasSize(1);
  }
}
