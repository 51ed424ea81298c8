package io.polyhold.examples;

import io.polyhold.audit.OwnershipAudit;
import java.lang.reflect.Method;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

// snippet: audit-extension
public final class Audited implements InvocationInterceptor {
  @Override
  public void interceptTestMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
      throws Throwable {
    try (OwnershipAudit audit = OwnershipAudit.start()) {
      test.proceed();
    }
  }
}
// end snippet
