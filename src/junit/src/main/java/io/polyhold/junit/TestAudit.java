package io.polyhold.junit;

import static java.util.Objects.requireNonNull;

import io.polyhold.audit.OwnershipAudit;
import io.polyhold.internal.ownership.Auditor;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;

/**
 * One test's audit. JUnit may run parts of a test on other threads, and other tests on this test's
 * thread while it waits. So the audit watches a thread only while that runs this test's own code.
 */
@SuppressWarnings("deprecation") // Before JUnit 5.13, a store closes nothing else.
final class TestAudit implements AutoCloseable, ExtensionContext.Store.CloseableResource {
  private final @Nullable Auditor before = Auditor.current();
  final OwnershipAudit audit = OwnershipAudit.start();
  private final Auditor auditor = requireNonNull(Auditor.current());

  /** Stops watching the thread that began this audit, which must be the caller. */
  void leaveThread() {
    if (Auditor.current() == auditor) {
      Auditor.install(before);
    }
  }

  /** Watches whichever thread runs a part of the test, for as long as that takes. */
  <T extends @Nullable Object> T watch(Invocation<T> part) throws Throwable {
    Auditor present = Auditor.current();
    if (auditor.encloses(present)) {
      return part.proceed(); // The test may have begun audits of its own.
    }
    Auditor.install(auditor);
    try {
      return part.proceed();
    } finally {
      Auditor.install(present);
    }
  }

  /** Runs a dynamic test under an audit of its own, which has the probes of this one. */
  void watchNested(Invocation<?> test) throws Throwable {
    watch(
        () -> {
          try (TestAudit nested = new TestAudit()) {
            nested.auditor.inheritProbes();
            test.proceed();
            return nested;
          }
        });
  }

  @Override
  public void close() {
    audit.close();
  }
}
