package io.polyhold.junit;

import static java.util.Objects.requireNonNull;

import io.polyhold.audit.OwnershipAudit;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Runs each test under an {@link OwnershipAudit} of its own, which fails the test if it finds
 * anything. Register it with {@code @ExtendWith(OwnershipAuditExtension.class)}.
 *
 * <p>The audit covers the test's {@code @BeforeEach} and {@code @AfterEach} methods, also on a
 * thread that a timeout starts for them, but not its field initializers. It ends after the {@code
 * AutoClose} fields have been closed. Each dynamic test has an audit of its own, with the probes of
 * its factory. To add probes, give any of those methods a parameter of type {@code OwnershipAudit}.
 */
public final class OwnershipAuditExtension
    implements BeforeEachCallback, AfterEachCallback, InvocationInterceptor, ParameterResolver {
  private static final Namespace NAMESPACE = Namespace.create(OwnershipAuditExtension.class);

  /** Creates the extension, which has no state. */
  public OwnershipAuditExtension() {}

  @Override
  public void beforeEach(ExtensionContext context) {
    TestAudit audit = new TestAudit();
    context.getStore(NAMESPACE).put(this, audit);
    if (AnnotationSupport.isAnnotated(context.getTestMethod(), TestFactory.class)) {
      audit.leaveThread(); // While it waits for its dynamic tests, this thread may run any other.
    }
  }

  @Override
  public void afterEach(ExtensionContext context) {
    TestAudit audit = auditOf(context);
    if (audit == null) {
      return; // An earlier extension has failed before this one's turn.
    }
    audit.leaveThread();
    // JUnit closes such fields after all callbacks, and then closes what is left in the store.
    if (!hasFieldsToClose(context)) {
      context.getStore(NAMESPACE).remove(this);
      audit.close();
    }
  }

  /** Goes by name, since JUnit has that annotation only from 5.11. */
  private static boolean hasFieldsToClose(ExtensionContext context) {
    Predicate<Field> isClosed =
        field ->
            !Modifier.isStatic(field.getModifiers())
                && Arrays.stream(field.getAnnotations())
                    .anyMatch(each -> each.annotationType().getSimpleName().equals("AutoClose"));
    return context.getRequiredTestInstances().getAllInstances().stream()
        .flatMap(
            test ->
                Stream.<Class<?>>iterate(test.getClass(), Objects::nonNull, Class::getSuperclass))
        .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
        .anyMatch(isClosed);
  }

  private @Nullable TestAudit auditOf(ExtensionContext context) {
    return context.getStore(NAMESPACE).get(this, TestAudit.class);
  }

  private <T extends @Nullable Object> T watch(Invocation<T> invocation, ExtensionContext context)
      throws Throwable {
    TestAudit audit = auditOf(context);
    return audit == null ? invocation.proceed() : audit.watch(invocation);
  }

  @Override
  public void interceptBeforeEachMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    watch(invocation, context);
  }

  @Override
  public void interceptTestMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    watch(invocation, context);
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    watch(invocation, context);
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    watch(invocation, context);
  }

  @Override
  public <T> T interceptTestFactoryMethod(
      Invocation<T> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    return watch(invocation, context);
  }

  @Override
  public void interceptDynamicTest(
      Invocation<Void> invocation, DynamicTestInvocationContext test, ExtensionContext context)
      throws Throwable {
    requireNonNull(auditOf(context)).watchNested(invocation);
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == OwnershipAudit.class;
  }

  @Override
  public OwnershipAudit resolveParameter(ParameterContext parameter, ExtensionContext context) {
    TestAudit audit = auditOf(context);
    if (audit == null) {
      throw new ParameterResolutionException(
          "An audit lasts for one test: ask for it in a test, or in a @BeforeEach method");
    }
    return audit.audit;
  }
}
