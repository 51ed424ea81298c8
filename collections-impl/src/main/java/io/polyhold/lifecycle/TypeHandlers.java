package io.polyhold.lifecycle;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.api.Clonable;
import io.polyhold.api.CopyException;
import io.polyhold.api.DisposalException;
import io.polyhold.api.Handlers;
import io.polyhold.api.Relinkable;
import io.polyhold.internal.copy.RuleHandlers;
import io.polyhold.internal.copy.SharedInstances;
import io.polyhold.internal.copy.reflect.CopyConstructors;
import io.polyhold.internal.copy.reflect.OmittedFields;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.disposal.DisposalRule;
import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Creates {@link Handlers}. All are immutable and thread-safe, cache what they find out about each
 * class, and keep no class loader alive beyond those of their own registrations.
 */
@SuppressWarnings("exports")
public final class TypeHandlers {
  private TypeHandlers() {}

  /**
   * Returns the default handlers. They dispose an {@link AutoCloseable} by closing it, and copy by
   * the first of these that applies:
   *
   * <ol>
   *   <li>a {@link Clonable} copies itself;
   *   <li>any other disposable element is refused, since a duplicated handle is a double free;
   *   <li>immutable JDK values, enum constants and lambdas are shared, but a lambda that captures
   *       something mutable that the same copy duplicates is refused;
   *   <li>records, arrays, {@code Optional}, and the collections of the JDK and of Eclipse
   *       Collections are rebuilt deeply;
   *   <li>a public {@code clone()} is called and trusted to be deep, except on a collection, or if
   *       a subclass inherits it and adds a field that may be mutable.
   * </ol>
   *
   * Anything else is a {@link CopyException}, but only once somebody copies it.
   */
  public static Handlers standard() {
    return RuleHandlers.STANDARD;
  }

  /**
   * Returns handlers that also copy plain classes, field by field, and keep the shape of the whole
   * graph. They dispose as the {@linkplain #standard standard} ones do, and differ from them in
   * this:
   *
   * <ul>
   *   <li>An object that is reached twice is copied once, so cycles and references to elements,
   *       containers and keys need no {@link Relinkable}. Keys and comparators are copied too.
   *   <li>Any other class is copied without a constructor, with all its fields, in place of its
   *       {@code clone()}. In a named module, its package must be open to {@code io.polyhold}.
   *   <li>The values of a class's {@code static final} fields keep their identity. Locks come out
   *       new.
   *   <li>More of the JDK's classes are copied, such as exceptions, weak references and proxies,
   *       and so are subclasses of its collections.
   *   <li>A container that is reached is copied by these rules too, after its own registrations.
   *       One that borrows points at the copies of those elements that have any.
   *   <li>A resource without a copier, a thread or a class loader is refused. So is a {@link
   *       Clonable} resource, or a container of them, whose copy nothing would dispose.
   * </ul>
   *
   * A hashed or sorted collection finds all its members afterwards, or the copy is refused. The
   * result does not depend on the order of fields. To ensure that, a copy may dispose what it has
   * made and start again, and then calls your copiers a second time.
   */
  public static Handlers deep() {
    return RuleHandlers.DEEP;
  }

  /** Returns handlers that never copy and never dispose, for elements that are owned elsewhere. */
  public static Handlers borrowing() {
    return RuleHandlers.BORROWING;
  }

  /** Returns a builder of handlers that put registrations before the {@link #standard} rules. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Ends an element's life.
   *
   * @param <T> the type of the element
   */
  @FunctionalInterface
  public interface Disposer<T> {
    /** Disposes the element. A failure is reported in a {@link DisposalException}. */
    void dispose(T element) throws Exception;
  }

  /**
   * Collects registrations. Each covers a type and its subtypes, and the most specific one wins.
   *
   * <p>Two unrelated registrations that match one class are an error that names both: a {@link
   * CopyException} when the class is copied, or, for disposal, an {@link IllegalArgumentException}
   * when it is inserted. Registering a type twice for copying, or twice for disposal, is an {@link
   * IllegalArgumentException} at once. Registered functions must be thread-safe if several threads
   * use the handlers.
   */
  public static final class Builder {
    private final Map<Class<?>, Copier> copiers = new LinkedHashMap<>();
    private final Map<Class<?>, DisposalRule> disposers = new LinkedHashMap<>();
    private @Nullable Copier fallback;
    private SharedInstances shared = SharedInstances.NONE;
    private @Nullable Predicate<Field> omittedFields;
    private boolean sharesImmutables;
    private boolean deep;

    private Builder() {}

    /**
     * Copies a type with a function, which must return an instance of its argument's exact class.
     * For a type that is {@linkplain #disposePerReference disposed per reference}, it may take a
     * new reference and return the argument.
     */
    @CanIgnoreReturnValue
    public <T> Builder copy(Class<T> type, Function<? super T, ? extends T> copier) {
      return register(copiers, type, userCopier(type, copier));
    }

    /**
     * Like {@link #copy}, but any instance of the type is a valid result, as for Netty's {@code
     * ByteBuf::copy}, which picks a class by itself. Choose a type that every holder accepts. In a
     * classifier, a copy goes to the segment of its own class.
     */
    @CanIgnoreReturnValue
    public <T> Builder copyAs(Class<T> type, Function<? super T, ? extends T> copier) {
      return register(copiers, type, new Copier.Converting(type, userCopier(type, copier)));
    }

    /**
     * Copies each subtype with its constructor that takes exactly its own class. A subtype that
     * declares none is copied as if this registration did not exist. This is opt-in because a
     * constructor such as {@code Node(Node parent)} has the same shape.
     */
    @CanIgnoreReturnValue
    public Builder copyConstructors(Class<?> supertype) {
      return register(copiers, supertype, CopyConstructors.COPIER);
    }

    /**
     * Declares a type immutable, so that copies share its instances. An element that is also
     * disposable is refused, since it would have two owners: hold it in a {@code Shared}.
     */
    @CanIgnoreReturnValue
    public Builder share(Class<?> type) {
      return register(copiers, type, Copier.Keep.SHARE);
    }

    /**
     * Shares the instances of a type that pass a test, as in {@code share(Card.class,
     * Card::isFrozen)}. The others are copied as if this registration did not exist, so a type may
     * have several tests and a copier too. A test may be run more than once on an instance, and
     * what it throws ends the copy.
     */
    @CanIgnoreReturnValue
    public <T> Builder share(Class<T> type, Predicate<? super T> which) {
      shared = shared.with(requireReference(type), requireNonNull(which, "which"));
      return this;
    }

    /**
     * Shares the values of the {@code static final} fields that a class declares. If such a value
     * is a collection, a map or an array, its members are shared too, to any depth. The fields and
     * those members are read again for each copy.
     *
     * @throws IllegalArgumentException if the class's module hides all its constants
     */
    @CanIgnoreReturnValue
    public Builder shareConstantsOf(Class<?> holder) {
      shared = shared.withConstantsOf(requireReference(holder));
      return this;
    }

    /**
     * Leaves a type's instances out of copies, as listeners, caches and database sessions should
     * be. A field or an array slot that held one is null in the copy. A collection or container
     * loses that member, and a map loses each entry whose key or value is one.
     *
     * <p>It is a {@link CopyException} to copy such an instance itself, or to leave it out of a
     * record whose constructor then throws.
     */
    @CanIgnoreReturnValue
    public Builder omit(Class<?> type) {
      return register(copiers, type, Copier.Omit.OMIT);
    }

    /**
     * Under the {@linkplain #deep deep} rules, leaves each field that passes a test zero, false or
     * null in copies. For example, {@code omitFields(field -> field.isAnnotationPresent(Id.class))}
     * makes new entities from old ones. With several calls, a field is left out if it passes any
     * test.
     *
     * <p>The test sees the instance fields of the plain classes and records that are copied, also
     * those of libraries, but not those that the JDK declares. It may be run more than once on a
     * field, and must give the same answer. It has no effect on an object that is shared, or that
     * has a copier of its own.
     *
     * <p>It is a {@link CopyException} to omit a component of a record whose constructor then
     * throws, or a transient field of a collection that serializes its members by hand.
     */
    @CanIgnoreReturnValue
    public Builder omitFields(Predicate<Field> which) {
      requireNonNull(which, "which");
      omittedFields = omittedFields == null ? which : omittedFields.or(which);
      return this;
    }

    /**
     * Shares each object whose fields are all final, if everything that it reaches is immutable
     * too: such an object, an immutable value or collection of the JDK, or an instance of a type
     * that is {@linkplain #share(Class) shared}. This works under both sets of rules.
     *
     * <p>Arrays, resources and plain {@code Object}s, which are taken for locks, are never
     * immutable. Nor is an object that has a copier of its own or an omitted field.
     */
    @CanIgnoreReturnValue
    public Builder shareImmutables() {
      sharesImmutables = true;
      return this;
    }

    /** Disposes a type with a function, in place of any {@code close()}, once per instance. */
    @CanIgnoreReturnValue
    public <T> Builder dispose(Class<T> type, Disposer<? super T> disposer) {
      return register(disposers, type, disposalRule(type, disposer, false));
    }

    /**
     * Disposes a reference-counted type once per insertion, each of which must bring a reference of
     * its own. Replacing an instance with itself counts as no insertion. A reference that {@code
     * adopt} or {@code addCopy} cannot store is released.
     */
    @CanIgnoreReturnValue
    public <T> Builder disposePerReference(Class<T> type, Disposer<? super T> disposer) {
      return register(disposers, type, disposalRule(type, disposer, true));
    }

    /**
     * Copies what no other rule can, as in {@code fallback(kryo::copy)}. It is never asked to copy
     * a disposable element, and it answers for everything that its argument refers to. It is called
     * for each object apart, so what two of them share is copied twice: for plain classes, prefer
     * {@link #deep}.
     */
    @CanIgnoreReturnValue
    public Builder fallback(UnaryOperator<Object> copier) {
      fallback = userCopier(Object.class, copier);
      return this;
    }

    /**
     * Puts the {@linkplain TypeHandlers#deep deep} rules, not the standard ones, after the
     * registrations.
     */
    @CanIgnoreReturnValue
    public Builder deep() {
      deep = true;
      return this;
    }

    /** Returns handlers with the registrations so far. */
    public Handlers build() {
      return RuleHandlers.of(
          new RuleHandlers.Registrations(
              new LinkedHashMap<>(copiers),
              shared,
              fallback,
              omittedFields == null ? null : new OmittedFields(omittedFields),
              sharesImmutables),
          disposers,
          deep);
    }

    private static <T> Class<T> requireReference(Class<T> type) {
      if (requireNonNull(type, "type").isPrimitive()) {
        throw new IllegalArgumentException(
            "No element has the primitive type " + type + ": register its wrapper class");
      }
      return type;
    }

    private <R> Builder register(Map<Class<?>, R> rules, Class<?> type, R rule) {
      if (rules.putIfAbsent(requireReference(type), rule) != null) {
        throw new IllegalArgumentException(
            type.getTypeName() + " is registered twice for the same purpose: keep one");
      }
      return this;
    }

    private static <T> Copier.UserCopier userCopier(
        Class<T> type, Function<? super T, ? extends T> copier) {
      requireNonNull(copier, "copier");
      return original -> copier.apply(type.cast(original));
    }

    private static <T> DisposalRule disposalRule(
        Class<T> type, Disposer<? super T> disposer, boolean perReference) {
      requireNonNull(disposer, "disposer");
      return new DisposalRule(element -> disposer.dispose(type.cast(element)), perReference);
    }
  }
}
