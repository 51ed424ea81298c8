package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Bean.deepCopy;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.CopyException;
import io.polyhold.api.OwningMap;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.classifier.ArrayClassifier;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A refusal says where in the graph its object is. */
class RefusalPathsTest {
  private static final Object REFUSED = Thread.currentThread();

  private static void assertRefusedAt(Object root, String path) {
    assertThatThrownBy(() -> deepCopy(root))
        .isInstanceOf(CopyException.class)
        .hasMessageContaining(" at " + path + ": ");
  }

  @Test
  void aKeyAndAValueOfOurMap() {
    OwningMap<Object, Object> byValue = new OwningHashMap<>(Map.of("a", 1));
    byValue.put("b", new Bean(0, REFUSED));
    byValue.put("c", 3);

    assertRefusedAt(byValue, "key b -> Bean.first");
  }

  @Test
  void anElementOfAClassifier_isCountedInItsSegment() {
    List<Object> elements =
        List.of(new Date(), new Bean(0, null), new Date(), new Bean(1, REFUSED));

    assertThatThrownBy(() -> deepCopy(new ArrayClassifier<>(elements)))
        .hasMessageContaining(" at index 1 of its segment -> Bean.first: ");
  }

  static final class Tagged extends ArrayList<Object> {
    Object label;
    Object tag;
  }

  @Test
  void aFieldAndAMemberOfASubclass() {
    Tagged inField = new Tagged();
    inField.tag = REFUSED;
    Tagged inMember = new Tagged();
    inMember.addAll(List.of("a", REFUSED));

    assertRefusedAt(new Bean(0, inField), "Bean.first -> Tagged.tag");
    assertRefusedAt(new Bean(0, inMember), "Bean.first[1]");
  }

  static final class Failure extends Exception {
    final transient Object detail;

    Failure(Object detail) {
      this.detail = detail;
    }
  }

  @Test
  void aCauseAndASuppressedException() {
    Exception suppressing = new Exception();
    suppressing.addSuppressed(new Failure("fine"));
    suppressing.addSuppressed(new Failure(REFUSED));

    assertRefusedAt(new Exception(new Failure(REFUSED)), "Throwable.cause -> Failure.detail");
    assertRefusedAt(suppressing, "Throwable.suppressed[1] -> Failure.detail");
  }

  static final class Unprintable {
    @Override
    public String toString() {
      return String.valueOf(Integer.parseInt("unprintable"));
    }
  }

  @Test
  void aKeyThatCannotBePrinted_isNamedByItsClass() {
    assertThatThrownBy(() -> deepCopy(new HashMap<>(Map.of(new Unprintable(), REFUSED))))
        .isInstanceOf(CopyException.class)
        .hasMessageContaining("a " + Unprintable.class.getName());
  }

  @Test
  void aLongPath_keepsBothEnds() {
    Bean chain = new Bean(0, null).and(REFUSED);
    for (int i = 0; i < 1_000; i++) {
      chain = new Bean(0, chain);
    }
    Object[] root = {null, chain};

    assertThatThrownBy(() -> deepCopy(root))
        .message()
        .contains("[1] -> Bean.first -> ", " -> Bean.first -> Bean.second: ")
        .containsOnlyOnce(" -> ... -> ");
  }
}
