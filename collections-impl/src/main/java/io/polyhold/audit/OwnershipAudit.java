package io.polyhold.audit;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.OwnershipException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Watches the containers and handles that this thread creates, and reports:
 *
 * <ul>
 *   <li>those that are left open with disposable contents;
 *   <li>elements that two of them held at once, or that entered one after they were disposed;
 *   <li>elements that one handed out or refused, and that are neither closed nor owned at the end,
 *       if a {@linkplain #probe probe} can tell.
 * </ul>
 *
 * <pre>{@code
 * try (var audit = OwnershipAudit.start()) {
 *   runTheCodeUnderTest();
 * } // throws OwnershipException if it found anything
 * }</pre>
 *
 * <p>An owner created under an audit is watched on whichever thread uses it. Owners created earlier
 * or on other threads are not, so parallel tests do not see each other. Nor are those that a
 * class's static initializer creates. Audits nest: a new owner reports to the innermost, and is
 * compared only with that audit's owners. Nothing depends on the garbage collector. An audit
 * records a stack trace per owner and keeps their elements reachable, so it is not for production.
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
   * Teaches this audit to see whether an element of a type has been closed, and returns this audit.
   * The most specific probe wins, and runs when the audit ends. Polyhold's owners and the JDK's
   * channels, sockets, executors, and usual streams, readers and writers of files need none.
   *
   * <p>Add it before the elements are used. If owners do not dispose the type, as for a record that
   * merely holds a resource, an element is reported whichever way it has left.
   *
   * @throws IllegalStateException if the audit has ended
   */
  @CanIgnoreReturnValue
  public <T> OwnershipAudit probe(Class<T> type, Predicate<? super T> isClosed) {
    ledger.addProbe(requireNonNull(type, "type"), requireNonNull(isClosed, "isClosed"));
    return this;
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
