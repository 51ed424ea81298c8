package io.polyhold.internal.copy;

import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Copiers for arrays and for the JDK's values and single-value holders, by exact class. */
final class JdkValues {
  static final Copier NULLABLE =
      (original, parts) ->
          io.polyhold.api.Nullable.ofNullable(
              parts.part(((io.polyhold.api.Nullable<?>) original).orNull()));

  private static final Set<Class<?>> IMMUTABLE =
      Set.of(
          String.class,
          Boolean.class,
          Character.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          BigInteger.class,
          BigDecimal.class,
          MathContext.class,
          UUID.class,
          Locale.class,
          Currency.class,
          Pattern.class,
          Class.class,
          File.class,
          URI.class,
          URL.class,
          InetSocketAddress.class,
          DateTimeFormatter.class,
          OptionalInt.class,
          OptionalLong.class,
          OptionalDouble.class,
          String.CASE_INSENSITIVE_ORDER.getClass(),
          Collections.reverseOrder().getClass(),
          String.CASE_INSENSITIVE_ORDER.reversed().getClass(),
          Comparator.nullsFirst(null).getClass());

  /** Types whose implementations in the JDK are immutable. */
  private static final List<Class<?>> IMMUTABLE_FAMILIES =
      List.of(
          TemporalAccessor.class,
          TemporalAmount.class,
          ZoneId.class,
          Path.class,
          Charset.class,
          InetAddress.class);

  private static final Copier OBJECT_ARRAY = JdkValues::copyObjects;

  @SuppressWarnings("JdkObsolete") // Users still keep string buffers.
  private static final Map<Class<?>, Copier> MUTABLE =
      Map.ofEntries(
          rule(boolean[].class, (array, parts) -> array.clone()),
          rule(byte[].class, (array, parts) -> array.clone()),
          rule(char[].class, (array, parts) -> array.clone()),
          rule(short[].class, (array, parts) -> array.clone()),
          rule(int[].class, (array, parts) -> array.clone()),
          rule(long[].class, (array, parts) -> array.clone()),
          rule(float[].class, (array, parts) -> array.clone()),
          rule(double[].class, (array, parts) -> array.clone()),
          rule(StringBuilder.class, (text, parts) -> new StringBuilder(text)),
          rule(StringBuffer.class, (text, parts) -> new StringBuffer(text)),
          rule(AtomicBoolean.class, (flag, parts) -> new AtomicBoolean(flag.get())),
          rule(AtomicInteger.class, (count, parts) -> new AtomicInteger(count.get())),
          rule(AtomicLong.class, (count, parts) -> new AtomicLong(count.get())),
          Map.entry(
              AtomicReference.class,
              (holder, parts) ->
                  new AtomicReference<>(parts.part(((AtomicReference<?>) holder).get()))),
          Map.entry(Optional.class, (optional, parts) -> ((Optional<?>) optional).map(parts::part)),
          entryRule(Map.entry(0, 0), Map::entry),
          entryRule(new AbstractMap.SimpleEntry<>(0, 0), AbstractMap.SimpleEntry::new),
          entryRule(
              new AbstractMap.SimpleImmutableEntry<>(0, 0), AbstractMap.SimpleImmutableEntry::new));

  private JdkValues() {}

  static @Nullable Copier copierFor(Class<?> type) {
    if (LambdaCaptures.isLambda(type)) {
      return LambdaCaptures.mayCapture(type) ? LambdaCaptures.LAMBDA : Copier.SHARE;
    }
    if (isImmutable(type)) {
      return Copier.SHARE;
    }
    return Object[].class.isAssignableFrom(type) ? OBJECT_ARRAY : MUTABLE.get(type);
  }

  /** Returns what an array of objects or one of the JDK's holders contains, or else nothing. */
  static List<?> membersOf(Object value) {
    if (value instanceof Object[] array) {
      return Arrays.asList(array);
    } else if (value instanceof Optional<?> optional) {
      return Collections.singletonList(optional.orElse(null));
    } else if (value instanceof io.polyhold.api.Nullable<?> slot) {
      return Collections.singletonList(slot.orNull());
    } else if (value instanceof AtomicReference<?> holder) {
      return Collections.singletonList(holder.get());
    }
    return value instanceof Map.Entry<?, ?> entry && isJdk(value.getClass())
        ? Arrays.asList(entry.getKey(), entry.getValue())
        : List.of();
  }

  static boolean isImmutable(Class<?> type) {
    return type.isPrimitive()
        || IMMUTABLE.contains(type)
        || Enum.class.isAssignableFrom(type)
        || (isJdk(type)
            && !type.isInterface()
            && IMMUTABLE_FAMILIES.stream().anyMatch(family -> family.isAssignableFrom(type)));
  }

  static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader == ClassLoader.getPlatformClassLoader();
  }

  private static <T> Map.Entry<Class<?>, Copier> rule(
      Class<T> type, BiFunction<T, PartCopier, T> copier) {
    return Map.entry(type, (original, parts) -> copier.apply(type.cast(original), parts));
  }

  private static Map.Entry<Class<?>, Copier> entryRule(
      Map.Entry<?, ?> sample, BiFunction<Object, Object, Map.Entry<?, ?>> factory) {
    return Map.entry(
        sample.getClass(),
        (original, parts) -> {
          Map.Entry<?, ?> entry = (Map.Entry<?, ?>) original;
          Object[] members = {entry.getKey(), entry.getValue()};
          parts.replaceWithCopies(members);
          return factory.apply(members[0], members[1]);
        });
  }

  private static Object copyObjects(Object original, PartCopier parts) {
    Object[] copy = parts.announce(((Object[]) original).clone());
    parts.replaceWithCopies(copy);
    return copy;
  }
}
