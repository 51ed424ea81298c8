package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Structure;
import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * Copies a dynamic proxy, whose only part is its {@link InvocationHandler}. An annotation that the
 * JDK made is immutable, so it has no parts and is shared.
 */
final class Proxies extends Structure {
  static final Structure ANY = new Proxies();

  private Proxies() {}

  @Override
  public Object[] partsOf(Object original) {
    InvocationHandler handler = Proxy.getInvocationHandler(original);
    boolean isImmutable = original instanceof Annotation && Immutables.isJdk(handler.getClass());
    return isImmutable ? NO_PARTS : new Object[] {handler};
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    Class<?> type = original.getClass();
    return copies.length == 0 || copies[0] == Proxy.getInvocationHandler(original)
        ? original
        : Proxy.newProxyInstance(type.getClassLoader(), type.getInterfaces(), cast(copies[0]));
  }

  @Override
  public String nameOf(Object original, int part) {
    return "its handler";
  }
}
