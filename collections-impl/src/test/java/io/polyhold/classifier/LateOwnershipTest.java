package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.ClassifiedList;
import io.polyhold.api.OwnershipException;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import org.junit.jupiter.api.Test;

/** A list makes its ownership only when it first needs one, which must never show. */
class LateOwnershipTest {
  private final Census census = new Census();
  private final Resource a = census.make(1);
  private final Resource b = census.make(2);

  private ClassifiedList<Resource> listOf(Resource... elements) {
    ClassifiedList<Resource> list = new ClassifiedArrayList<>();
    for (Resource element : elements) {
      list.add(element);
    }
    return list;
  }

  @Test
  void anIteratorThatIsOlderThanTheOwnership_disposesTheLastOccurrenceOnly() {
    ClassifiedList<Resource> list = listOf(a, b, a);
    Iterator<Resource> cursor = list.iterator();

    cursor.next();
    cursor.remove();
    census.assertClosed();
    cursor.next();
    cursor.remove();
    list.close();

    census.assertClosed(b, a);
  }

  @Test
  void aLockedOrClosedList_refusesWhatAPlainOneTakes() {
    ClassifiedList<Resource> list = listOf(a);

    assertThatThrownBy(() -> list.removeIf(each -> list.add(b)))
        .isInstanceOf(ConcurrentModificationException.class);
    list.close();

    assertThatThrownBy(() -> list.add(b)).hasMessageContaining("is closed");
    census.assertClosed(a);
  }

  @Test
  void anAudit_seesOnlyTheListsThatWereMadeDuringIt() {
    ClassifiedList<Resource> earlier = listOf(a, b);
    OwnershipAudit audit = OwnershipAudit.start();
    earlier.erase(0);
    ClassifiedList<Resource> leaked = listOf(census.make(3));

    assertThatThrownBy(audit::close)
        .isInstanceOf(OwnershipException.class)
        .satisfies(report -> assertThat(report.getSuppressed()).hasSize(1));
    earlier.close();
    leaked.close();
    census.assertAllClosedOnce();
  }
}
