package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.Clonable;
import io.polyhold.api.Relinkable;
import io.polyhold.api.TypeHandler;
import io.polyhold.internal.copy.jdk.JdkType;
import io.polyhold.internal.copy.jdk.JdkTypes;
import io.polyhold.internal.copy.library.LibraryTypes;
import io.polyhold.internal.copy.reflect.Canonical;
import io.polyhold.internal.copy.reflect.Constants;
import io.polyhold.internal.copy.reflect.FieldCopier;
import io.polyhold.internal.copy.reflect.Subclass;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.disposal.Disposal;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All that a copy needs to know about a class. Unlike a {@link RuleHandler}, a plan may refer to
 * its class, because {@link Plans} do not last.
 */
final class Plan {
  enum Kind {
    SHARE,
    OMIT,
    LAMBDA,
    STRUCTURE,
    CLONABLE,
    USER
  }

  private static final List<Object> NO_CONSTANTS = List.of();

  final Class<?> type;
  final TypeHandler<?> handler;
  final Copier copier;
  final Kind kind;
  final boolean disposable;
  final boolean perReference;
  final boolean relinkable;

  /** Whether calling {@code Clonable.copy()} is all that an element needs, outside a deep copy. */
  final boolean needsOnlyCopyCall;

  /**
   * The plans for the parts. They belong to other handlers than this plan's if the user's own
   * {@code Handlers} delegate this class to Polyhold's.
   */
  final Plans forParts;

  /** The structure, if {@link Structure#fill} is all that a copy needs; otherwise null. */
  final @Nullable Structure fillable;

  /** The same, if the class is plain and has no parts, so that a shallow copy is complete. */
  final @Nullable FieldCopier flat;

  /** The fields to search for something mutable, or null if every instance counts as mutable. */
  final @Nullable List<Field> finalFields;

  /** Whether a {@link Descent} can copy the class. */
  final boolean descends;

  final boolean hashesByIdentity;
  final boolean isView;
  final @Nullable JdkType ownerOfViews;

  /** The most objects in a small copy from such a root. Threads may race to raise it. */
  int expectedSize = 1;

  /**
   * The {@link GraphContext}'s set that this plan has joined last, which spares that copy a lookup
   * for each instance. Threads may race to set it, and the losers look the plan up.
   */
  @Nullable Object lastMetIn;

  /** Null until a deep copy has found a value for each. Threads may race to set it. */
  private @Nullable List<Object> constants;

  /** Tests which single instances are shared, or is null if all instances are treated alike. */
  private final @Nullable Predicate<Object> shared;

  // The copier, already cast to the type of its kind, since on Java 17 a cast to an interface is
  // slow. At most one of these fields is not null.
  private final Copier.@Nullable UserCopier user;
  private final @Nullable Structure structure;

  Plan(Class<?> type, TypeHandler<?> handler, Plans forParts) {
    this.type = type;
    this.handler = handler;
    this.forParts = forParts;
    disposable = handler.isDisposable();
    perReference = disposable && handler.isDisposedPerReference();
    relinkable = Relinkable.class.isAssignableFrom(type);
    copier =
        handler instanceof RuleHandler rule
            ? rule.copier()
            : (Copier.UserCopier) Structure.<TypeHandler<Object>>cast(handler)::copy;
    structure = copier instanceof Structure general ? general.forClass(type) : null;
    user = structure == null && copier instanceof Copier.UserCopier given ? given : null;
    kind = kindOf(copier);
    finalFields =
        handler instanceof RuleHandler rule && kind != Kind.SHARE && !disposable && !relinkable
            ? rule.handlers().finalFieldsOf(type, copier)
            : null;
    shared = either(forParts.sharedAmong(type), immutablesToShare());
    needsOnlyCopyCall = kind == Kind.CLONABLE && !relinkable && !forParts.areDeep && shared == null;
    fillable =
        structure != null
                && structure.canFill()
                && !relinkable
                && !(forParts.omitsAny && Omissions.needFinishing(type, structure, forParts))
            ? structure
            : null;
    flat = fillable instanceof FieldCopier fields && fields.isFlat() ? fields : null;
    JdkType declared = kind == Kind.SHARE ? null : JdkTypes.ofViewOrOwner(type);
    isView = declared != null && declared.isView() && (structure != null || refuses());
    ownerOfViews = declared != null && declared.isOwner() && structure != null ? declared : null;
    descends = !isView && (fillable != null || isBuiltFromParts());
    hashesByIdentity = descends && Reflection.inherits(type, "hashCode");
  }

  private @Nullable Predicate<Object> immutablesToShare() {
    Immutability immutability = forParts.immutability;
    if (finalFields == null) {
      return null;
    } else if (((RuleHandlers) forParts.handlers).registrations.sharesImmutables()) {
      return immutability::test;
    }
    Predicate<Object> isCanonical =
        forParts.areDeep && !Immutables.isJdk(type) ? Canonical.testFor(type) : null;
    // The second test runs the user's code, which must not get hold of anything mutable.
    return isCanonical == null
        ? null
        : value -> immutability.test(value) && isCanonical.test(value);
  }

  static @Nullable Predicate<Object> either(
      @Nullable Predicate<Object> one, @Nullable Predicate<Object> other) {
    return one == null ? other : other == null ? one : one.or(other);
  }

  /** Returns whether the structure's own three steps are all that a copy needs. */
  private boolean isBuiltFromParts() {
    Structure own = structure instanceof Subclass subclass ? subclass.fields : structure;
    return structure != null
        && structure.arguments == 0
        && !relinkable
        && !forParts.omitsAny
        && type != io.polyhold.api.Nullable.class
        && !(own instanceof FieldCopier && !own.canFill());
  }

  /** Returns false once the class is known to have no constant that could be duplicated. */
  boolean mayHaveConstants() {
    return constants != NO_CONSTANTS;
  }

  List<Object> constants() {
    List<Object> known = constants;
    if (known == null) {
      List<@Nullable Object> all = Constants.of(type);
      known =
          all.isEmpty() ? NO_CONSTANTS : List.of(all.stream().filter(Objects::nonNull).toArray());
      constants = all.contains(null) ? null : known;
    }
    return known;
  }

  /** Returns whether an instance is its own copy. */
  boolean shares(Object instance) {
    return kind == Kind.SHARE || (shared != null && shared.test(instance));
  }

  boolean sharesSome() {
    return shared != null;
  }

  private Kind kindOf(Copier rule) {
    if (rule instanceof Copier.Keep) {
      return rule == Copier.Keep.SHARE ? Kind.SHARE : Kind.LAMBDA;
    } else if (rule == Copier.Omit.OMIT) {
      return Kind.OMIT;
    } else if (user != null) {
      return rule == Copier.CLONABLE ? Kind.CLONABLE : Kind.USER;
    }
    return Kind.STRUCTURE;
  }

  /** Returns whether a built-in rule needs serialization, lookups or a second walk. */
  boolean isSlow() {
    return kind == Kind.LAMBDA
        || isView
        || type == Random.class
        || (structure != null && forParts.areDeep && !forParts.omitsAny && !descends);
  }

  boolean refuses() {
    return copier instanceof Copier.Refusing;
  }

  /** Returns why a part of this class, which {@link #refuses}, cannot be copied. */
  Refusal refusalOfPart() {
    return new Refusal(
        type,
        disposable ? LibraryTypes.adviceOnResource(type) : ((Copier.Refusing) copier).reason());
  }

  boolean isRebuilt() {
    return kind == Kind.STRUCTURE;
  }

  /** Returns the copier of a plain class, or null for any other. */
  @Nullable FieldCopier fields() {
    return structure instanceof FieldCopier fields ? fields : null;
  }

  Structure structureFor(Object original, CopyContext context) {
    if (fillable != null) {
      return fillable;
    }
    Structure own = requireNonNull(structure).forInstance(original, context);
    return forParts.omitsAny ? Omissions.structureFor(original, own, forParts) : own;
  }

  /** Returns the copy that the user's code makes, after checking it with {@link #checkUserCopy}. */
  Object copyByUser(Object original) {
    Object copy =
        kind == Kind.CLONABLE
            ? ((Clonable<?>) original).copy()
            : requireNonNull(user).copy(original);
    return copy != null && copy != original && copy.getClass() == type
        ? copy
        : checkUserCopy(original, copy);
  }

  /**
   * Returns a user's copy if it is acceptable, and otherwise throws. A copy of the wrong class is
   * disposed first.
   */
  Object checkUserCopy(Object original, @Nullable Object copy) {
    if (copy == null) {
      throw new Refusal(type, "its copier returned null; return a new instance");
    } else if (copy == original && disposable && !perReference) {
      throw twoOwners();
    } else if (copy.getClass() == type
        || (copier instanceof Copier.Converting converting
            && converting.resultType().isInstance(copy))) {
      return copy;
    }
    Refusal sliced =
        new Refusal(
            type,
            """
        its copier returned a %s; override copy() in the subclass, register a copier for it, or \
        accept the result with copyAs(...)"""
                .formatted(copy.getClass().getTypeName()));
    Disposal.disposeAfter(sliced, Arrays.asList(copy), forParts.handlers);
    throw sliced;
  }

  /** Returns a shared element as its own copy, or refuses it if two owners would dispose it. */
  Object shareElement(Object element) {
    if (disposable) {
      throw twoOwners();
    }
    return element;
  }

  private Refusal twoOwners() {
    return new Refusal(
        type,
        """
        it is disposable, so one instance cannot go to a second owner; copy it for real, or hold \
        it in a Shared""");
  }
}
