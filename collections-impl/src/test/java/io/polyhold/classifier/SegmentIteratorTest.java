package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.Classifier;
import io.polyhold.api.Segment;
import io.polyhold.classifier.Samples.Altering;
import io.polyhold.classifier.Samples.Validated;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What Guava's suites do not know of. They cover the iterators' contract. */
class SegmentIteratorTest {
  private final Classifier<Object> packed =
      new PackedClassifier<>(List.of(new Altering(1), new Altering(2), new Validated(3), "text"));
  private final Segment<Altering> segment = packed.segment(Altering.class);

  @Test
  void eachPackedClass_hasAnIteratorClassOfItsOwn() {
    Class<?> own = segment.iterator().getClass();

    assertThat(own)
        .matches(Class::isHidden)
        .isNotEqualTo(packed.segment(Validated.class).iterator().getClass());
    assertThat(packed.copy().segment(Altering.class).iterator()).hasSameClassAs(segment.iterator());
  }

  @Test
  void iterator_followsASegmentThatIsUnpackedUnderIt() {
    Iterator<Altering> iterator = segment.iterator();
    Altering unpackable = new Altering(999);

    assertThat(iterator.next()).isEqualTo(new Altering(1));
    segment.overwrite(1, unpackable);

    assertThat(iterator.next()).isSameAs(unpackable);
  }

  @Test
  void iterator_failsOnlyForChangesToItsOwnSegment() {
    Iterator<Altering> iterator = segment.iterator();

    packed.add(new Validated(4));
    assertThat(iterator.next()).isEqualTo(new Altering(1));
    packed.add(new Altering(5));

    assertThatThrownBy(iterator::next).isInstanceOf(ConcurrentModificationException.class);
    assertThatThrownBy(iterator::remove).isInstanceOf(ConcurrentModificationException.class);
  }

  @Test
  void iterator_ofAnEmptySegment_noticesItsSuccessor() {
    segment.clear();
    Iterator<Altering> iterator = segment.iterator();

    packed.trimToSize();
    packed.add(new Altering(5));

    assertThat(iterator.hasNext()).isTrue();
  }
}
