package io.polyhold.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.polyhold.api.OwnershipException;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningSet;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.handle.CopyOnWrite;
import io.polyhold.handle.Shared;
import io.polyhold.handle.SharedTable;
import io.polyhold.handle.Unique;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningLinkedList;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class AuditTest {
  private final Census census = new Census();
  private final Resource a = census.make(1);

  @Test
  void leak_isReportedWithItsOrigin() {
    OwnershipAudit audit = OwnershipAudit.start();
    new OwningArrayList<>(List.of("needs no closing")).add("so is no leak");
    new OwningArrayList<>(List.of(a)).add(a);
    System.gc();

    Throwable report = catchThrowable(audit::close);

    assertThat(report)
        .isInstanceOf(OwnershipException.class)
        .hasMessageContainingAll(
            "the OwningArrayList created at",
            "AuditTest.leak_isReportedWithItsOrigin",
            "1 disposable (" + Resource.class.getName());
    assertThat(report.getSuppressed())
        .singleElement()
        .satisfies(origin -> assertThat(origin).hasStackTraceContaining("AuditTest"));
    audit.close();
    census.assertClosed();
  }

  @Test
  void twoOwners_areReportedEvenBehindAForeignWrapper() {
    OwnershipAudit audit = OwnershipAudit.start();
    try (OwningList<Resource> list = new OwningArrayList<>(List.of(a));
        OwningSet<Resource> set = new OwningHashSet<>(Collections.unmodifiableList(list))) {
      assertThat(set.disown()).hasSize(1);
    }

    assertThatThrownBy(audit::close)
        .hasMessageContainingAll("two owners at once", "OwningArrayList", "OwningHashSet")
        .satisfies(report -> assertThat(report.getSuppressed()).hasSize(3));
  }

  @Test
  void handles_areSeen() {
    OwnershipAudit audit = OwnershipAudit.start();
    List<AutoCloseable> leaked =
        List.of(
            Unique.of(a),
            Shared.of(census.make(2)),
            CopyOnWrite.of(census.make(3)),
            new SharedTable<>(census::make).acquire(4));

    assertThatThrownBy(audit::close)
        .hasMessageContainingAll("the Unique ", "the Shared ", "the CopyOnWrite ")
        .satisfies(report -> assertThat(report.getSuppressed()).hasSameSizeAs(leaked));
  }

  @Test
  void sharedValue_isBlamedOnTheHandleThatIsOpen() {
    Shared<Resource> earlier = Shared.of(a);
    OwnershipAudit audit = OwnershipAudit.start();
    try (CopyOnWrite<Resource> first = CopyOnWrite.of(census.make(2));
        CopyOnWrite<Resource> second = first.copy()) {
      second.write().target = leakAShareOf(earlier);
    }
    try (Shared<Resource> closed = Shared.of(census.make(3))) {
      a.target = leakAShareOf(closed);
    }

    assertThat(catchThrowable(audit::close).getSuppressed())
        .hasSize(2)
        .allSatisfy(origin -> assertThat(origin).hasStackTraceContaining("leakAShareOf"));
  }

  private static Resource leakAShareOf(Shared<Resource> handle) {
    return handle.share().get();
  }

  @Test
  void otherThreads_areSeenOnlyThroughOwnersCreatedHere() {
    OwnershipAudit audit = OwnershipAudit.start();
    OwningList<Resource> here = new OwningLinkedList<>();

    CompletableFuture.runAsync(() -> here.add(Unique.of(a).get()), task -> new Thread(task).start())
        .join();

    assertThatThrownBy(audit::close)
        .hasMessageContaining("OwningLinkedList")
        .hasMessageNotContaining("Unique");
    here.close();
  }

  @Test
  void audits_nestAndMayEndOutOfOrder() {
    OwnershipAudit outer = OwnershipAudit.start();
    OwnershipAudit middle = OwnershipAudit.start();
    OwnershipAudit inner = OwnershipAudit.start();
    middle.close();
    Unique<Resource> first = Unique.of(a);

    assertThatThrownBy(inner::close).hasMessageContaining("Unique");
    first.reset(census.make(2));
    inner.close();
    Shared<Resource> second = Shared.of(first.release());
    assertThatThrownBy(outer::close)
        .hasMessageContaining("the Shared")
        .hasMessageNotContaining("the Unique");
    second.close();
  }
}
