package io.polyhold.audit;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.OwnershipException;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Watches the containers and handles that this thread creates, and reports those that are left open
 * with disposable contents and the elements that two of them held at once.
 *
 * <pre>{@code
 * try (var audit = OwnershipAudit.start()) {
 *   runTheCodeUnderTest();
 * } // throws OwnershipException if it found anything
 * }</pre>
 *
 * <p>An owner created under an audit is watched on whichever thread uses it. Owners created earlier
 * or on other threads are not, so parallel tests do not see each other. Audits nest: a new owner
 * reports to the innermost, and is compared only with that audit's owners. Nothing depends on the
 * garbage collector. An audit records a stack trace per owner and keeps their elements reachable,
 * so it is not for production.
 */
@SuppressWarnings("exports")
public final class OwnershipAudit implements AutoCloseable {
  private final Ledger ledger = new Ledger();

  private OwnershipAudit() {}

  /** Starts an audit of the owners that this thread creates from now on. */
  @CheckReturnValue
  public static OwnershipAudit start() {
    OwnershipAudit audit = new OwnershipAudit();
    audit.ledger.start();
    return audit;
  }

  /**
   * Ends the audit, without closing anything. A second call does nothing.
   *
   * @throws OwnershipException listing the findings, if there are any, with the stack traces of
   *     their origins as suppressed exceptions
   */
  @Override
  public void close() {
    List<Finding> findings = ledger.finish();
    if (!findings.isEmpty()) {
      OwnershipException report =
          new OwnershipException(
              findings.stream()
                  .map(Finding::description)
                  .collect(Collectors.joining("\n- ", "The ownership audit found:\n- ", "")));
      findings.stream()
          .flatMap(finding -> finding.origins().stream())
          .distinct()
          .forEach(report::addSuppressed);
      throw report;
    }
  }
}
