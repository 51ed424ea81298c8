package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.SerialField;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Makes an empty {@code Properties} with the same defaults as an original. No method returns the
 * object that holds the defaults, so they are read indirectly.
 */
final class PropertyDefaults {
  private static final Constructor<?> WITH_DEFAULTS =
      Inherited.constructor(Properties.class, Properties.class);
  private static final SerialField DEFAULTS = new SerialField(Properties.class, "defaults");
  private static final Blank WITHOUT_DEFAULTS = Blank.concurrent(Properties.class);

  /** Defaults may have defaults, and each such level takes one more nested call to copy. */
  private static final int MAX_LEVELS = 32;

  private PropertyDefaults() {}

  /** Merges all levels of the original's defaults into one new level, which only the copy uses. */
  static Object emptyWithFlattenedDefaults(Object original, CopyContext context) {
    Properties empty = (Properties) Blank.CLEARED_CLONE.like(original, context);
    Properties defaults = new Properties();
    empty
        .stringPropertyNames()
        .forEach(name -> defaults.setProperty(name, empty.getProperty(name)));
    return emptyWithDefaults(original, defaults.isEmpty() ? null : defaults, context);
  }

  /**
   * Gives the copy a copy of the original's defaults, level by level. Flattens the defaults instead
   * if they have too many levels, or hold something that cannot be copied.
   */
  static Object emptyWithCopiedDefaults(Object original, CopyContext context) {
    Properties first = defaultsOf(original);
    int levels = 0;
    for (Properties each = first; each != null; each = defaultsOf(each)) {
      if (++levels > MAX_LEVELS
          || !Arrays.stream(Members.of(each))
              .allMatch(part -> context.canCopy(requireNonNull(part)))) {
        return emptyWithFlattenedDefaults(original, context);
      }
    }
    return DEFAULTS.isReadable()
        ? emptyWithDefaults(original, context.copyNow(first), context)
        : emptyWithFlattenedDefaults(original, context);
  }

  private static @Nullable Properties defaultsOf(Object properties) {
    return DEFAULTS.isReadable() ? (Properties) DEFAULTS.of(properties) : null;
  }

  private static Object emptyWithDefaults(
      Object original, @Nullable Properties defaults, CopyContext context) {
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
