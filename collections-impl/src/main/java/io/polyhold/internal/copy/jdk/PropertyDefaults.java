package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.WrapperProbe;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Makes empty properties with the defaults of others, which no method returns. */
final class PropertyDefaults {
  private static final Constructor<?> WITH_DEFAULTS =
      Inherited.constructor(Properties.class, Properties.class);
  private static final Blank WITHOUT_DEFAULTS = Blank.concurrent(Properties.class);

  /** Defaults may have defaults, and each such level takes one more nested call to copy. */
  private static final int MAX_LEVELS = 32;

  private PropertyDefaults() {}

  /** Gives the copy one level of defaults of its own. */
  static Object flattenedLike(Object original, CopyContext context) {
    Properties empty = (Properties) Blank.CLEARED_CLONE.like(original, context);
    Properties defaults = new Properties();
    empty
        .stringPropertyNames()
        .forEach(name -> defaults.setProperty(name, empty.getProperty(name)));
    return like(original, defaults.isEmpty() ? null : defaults, context);
  }

  /** Gives the copy the copy of its original's defaults, if all of those can be copied. */
  static Object connectedLike(Object original, CopyContext context) {
    Properties first = defaultsOf(original, context);
    int levels = 0;
    for (Properties each = first; each != null; each = defaultsOf(each, context)) {
      if (++levels > MAX_LEVELS
          || !Arrays.stream(Members.of(each))
              .allMatch(part -> context.canCopy(requireNonNull(part)))) {
        return flattenedLike(original, context);
      }
    }
    return like(original, context.copyNow(first), context);
  }

  /** The defaults are the first object that a stream is shown, once there are no entries. */
  private static @Nullable Properties defaultsOf(Object properties, CopyContext context) {
    Object shown = WrapperProbe.backingOf(Blank.CLEARED_CLONE.like(properties, context));
    return shown instanceof Properties defaults ? defaults : null;
  }

  private static Object like(Object original, @Nullable Properties defaults, CopyContext context) {
    if (defaults == null) {
      return WITHOUT_DEFAULTS.like(original, context);
    }
    // No constructor takes both defaults and a capacity, so the table is made to grow.
    Object copy = Inherited.construct(original, WITH_DEFAULTS, defaults);
    Inherited jdk = Inherited.by(copy);
    for (int i = Capacities.expectedBy(Blank.membersOf(original)); i > 0; i--) {
      jdk.call(copy, "put", i, i);
    }
    jdk.call(copy, "clear");
    return copy;
  }
}
