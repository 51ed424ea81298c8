package io.polyhold.junit;

import io.polyhold.audit.OwnershipAudit;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Runs each test under an {@link OwnershipAudit} of its own, which fails the test if it finds
 * anything. Register it with {@code @ExtendWith(OwnershipAuditExtension.class)}.
 *
 * <p>The audit covers the test's {@code @BeforeEach} and {@code @AfterEach} methods, but not its
 * field initializers, nor a thread that a timeout starts for it. To add probes, give any of those
 * methods a parameter of type {@code OwnershipAudit}.
 */
public final class OwnershipAuditExtension
    implements BeforeEachCallback, AfterEachCallback, ParameterResolver {
  private static final Namespace NAMESPACE = Namespace.create(OwnershipAuditExtension.class);

  /** Creates the extension, which has no state. */
  public OwnershipAuditExtension() {}

  @Override
  public void beforeEach(ExtensionContext context) {
    context.getStore(NAMESPACE).put(this, OwnershipAudit.start());
  }

  @Override
  public void afterEach(ExtensionContext context) {
    OwnershipAudit audit = context.getStore(NAMESPACE).remove(this, OwnershipAudit.class);
    if (audit != null) { // An earlier extension may have failed before this one's turn.
      audit.close();
    }
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == OwnershipAudit.class;
  }

  @Override
  public OwnershipAudit resolveParameter(ParameterContext parameter, ExtensionContext context) {
    OwnershipAudit audit = context.getStore(NAMESPACE).get(this, OwnershipAudit.class);
    if (audit == null) {
      throw new ParameterResolutionException(
          "An audit lasts for one test: ask for it in a test, or in a @BeforeEach method");
    }
    return audit;
  }
}
