package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.WrapperProbe;
import java.lang.reflect.Constructor;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Makes empty properties with the defaults of others, which no method returns. */
final class PropertyDefaults {
  private static final Constructor<?> WITH_DEFAULTS =
      Inherited.constructor(Properties.class, Properties.class);
  private static final Blank WITHOUT_DEFAULTS = Blank.concurrent(Properties.class);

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

  /** Gives the copy the copy of its original's defaults. */
  static Object connectedLike(Object original, CopyContext context) {
    // The defaults are the first object that a stream is shown, once there are no entries.
    return like(
        original,
        WrapperProbe.backingOf(Blank.CLEARED_CLONE.like(original, context))
                instanceof Properties defaults
            ? context.copyNow(defaults)
            : null,
        context);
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
