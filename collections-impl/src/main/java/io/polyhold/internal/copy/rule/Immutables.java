package io.polyhold.internal.copy.rule;

import java.io.File;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URL;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.time.ZoneId;
import java.time.chrono.Chronology;
import java.time.format.DateTimeFormatter;
import java.time.format.DecimalStyle;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.time.temporal.TemporalField;
import java.time.temporal.ValueRange;
import java.time.temporal.WeekFields;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Base64;
import java.util.Collections;
import java.util.Comparator;
import java.util.Currency;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.regex.Pattern;

/** The JDK's classes whose instances are shared rather than copied. */
public final class Immutables {
  private static final Set<Class<?>> CLASSES =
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
          FileTime.class,
          ByteOrder.class,
          ZoneRules.class,
          ZoneOffsetTransition.class,
          ValueRange.class,
          WeekFields.class,
          DecimalStyle.class,
          HexFormat.class,
          Base64.Encoder.class,
          Base64.Decoder.class,
          Runtime.Version.class,
          StackTraceElement.class,
          Locale.LanguageRange.class,
          java.net.Proxy.class,
          UnixDomainSocketAddress.class,
          MethodType.class,
          Method.class,
          Constructor.class,
          Field.class,
          Parameter.class,
          RecordComponent.class,
          Module.class,
          Package.class,
          String.CASE_INSENSITIVE_ORDER.getClass(),
          Collections.reverseOrder().getClass(),
          String.CASE_INSENSITIVE_ORDER.reversed().getClass(),
          Comparator.nullsFirst(null).getClass(),
          // These two are mutable, but a ThreadLocalRandom keeps its state in the thread, and a
          // copy of a SecureRandom must never repeat the original's numbers.
          ThreadLocalRandom.class,
          SecureRandom.class);

  /** More shared classes, listed by name so that their modules need not be present. */
  private static final Set<String> NAMES =
      Set.of(
          "java.awt.BasicStroke",
          "java.awt.Color",
          "java.awt.Cursor",
          "java.awt.Font",
          "java.util.logging.Level",
          "java.util.logging.Logger",
          "java.net.http.HttpHeaders",
          "javax.security.auth.x500.X500Principal",
          "javax.xml.namespace.QName");

  /** Types whose implementations in the JDK are immutable. */
  private static final List<Class<?>> FAMILIES =
      List.of(
          TemporalAccessor.class,
          TemporalAmount.class,
          TemporalField.class,
          ZoneId.class,
          Chronology.class,
          InstantSource.class,
          Path.class,
          Charset.class,
          InetAddress.class,
          AtomicIntegerFieldUpdater.class,
          AtomicLongFieldUpdater.class,
          AtomicReferenceFieldUpdater.class,
          java.lang.reflect.Type.class);

  private static final Pattern HOLDERS =
      Pattern.compile(
          "java.util.(Optional|KeyValueHolder|Collections.Singleton.*|ImmutableCollections.(\\w+[12N]|SubList))");

  private Immutables() {}

  public static boolean includes(Class<?> type) {
    return type.isPrimitive()
        || CLASSES.contains(type)
        || Enum.class.isAssignableFrom(type)
        || (isJdk(type)
            && !type.isInterface()
            && (NAMES.contains(type.getName())
                || FAMILIES.stream().anyMatch(family -> family.isAssignableFrom(type))));
  }

  /** Returns whether a class is one of the JDK's that only holds its parts, and never changes. */
  public static boolean isHolder(Class<?> type) {
    return HOLDERS.matcher(type.getName()).matches();
  }

  public static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null
        || loader == ClassLoader.getPlatformClassLoader()
        // A few JDK modules, such as jdk.random, share the application's loader.
        || (type.getModule().getLayer() == ModuleLayer.boot()
            && type.getModule().getName().startsWith("jdk."));
  }
}
