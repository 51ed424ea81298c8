package io.polyhold.internal.copy.reflect;

import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Reflection;
import java.io.FileDescriptor;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What to tell a user about a JDK class that no rule covers. */
final class ClosedClasses {
  private static final String WAYS_OUT =
      "register a copier with TypeHandlers.builder().copy(...), share(...) it, or omit(...) it";

  static final String HIDDEN_CLASS_REASON =
      "it is a hidden class, whose fields cannot be set; " + WAYS_OUT;

  private ClosedClasses() {}

  /** Returns why a class's fields must not be copied even if they are open, or else null. */
  static @Nullable String whyNeverCopied(Class<?> base) {
    if (isOneOf(base, ThreadLocal.class, ClassValue.class)) {
      return "its values are kept elsewhere, so a copy would have none; " + WAYS_OUT;
    } else if (isOneOf(base, Reference.class, FileDescriptor.class)) {
      return "it belongs to the JVM or the system; " + WAYS_OUT;
    } else if (Fields.areAbsent(base)) {
      return null;
    } else if (isOneOf(base, Executor.class, Timer.class, TimerTask.class, ThreadGroup.class)) {
      return "it works with threads, which are never duplicated; " + WAYS_OUT;
    }
    return isOneOf(base, Iterator.class, Spliterator.class, Map.Entry.class)
        ? "it is a place inside a collection; keep an index or a key instead, " + WAYS_OUT
        : null;
  }

  private static boolean isOneOf(Class<?> type, Class<?>... kinds) {
    return Arrays.stream(kinds).anyMatch(kind -> kind.isAssignableFrom(type));
  }

  /**
   * Returns the advice for a class that cannot be copied because some of its fields are
   * inaccessible.
   *
   * @param closed the JDK classes that declare those fields
   */
  static String advice(Class<?> type, List<Class<?>> closed) {
    String flags =
        closed.stream().map(Reflection::openingFlag).distinct().collect(Collectors.joining(" "));
    return Immutables.isJdk(type)
        ? "its fields are closed to Polyhold; start the JVM with %s, %s".formatted(flags, WAYS_OUT)
        : "it inherits fields from %s, which are closed to Polyhold; start the JVM with %s, implement Clonable, %s"
            .formatted(closed.get(0).getTypeName(), flags, WAYS_OUT);
  }
}
