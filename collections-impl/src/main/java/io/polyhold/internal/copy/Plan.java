package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.Clonable;
import io.polyhold.api.Handlers;
import io.polyhold.api.Relinkable;
import io.polyhold.api.TypeHandler;
import io.polyhold.internal.copy.jdk.JdkType;
import io.polyhold.internal.copy.library.LibraryTypes;
import io.polyhold.internal.copy.reflect.FieldCopier;
import io.polyhold.internal.copy.reflect.Fields;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.InPlace;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.disposal.Disposal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All that one copy needs to know about a class, looked up once. Unlike a {@link RuleHandler}, a
 * plan lasts for one session only, so it may refer to the class without pinning the class's loader.
 */
final class Plan {
  enum Kind {
    SHARE,
    OMIT,
    LAMBDA,
    LEAF,
    STRUCTURE,
    CLONABLE,
    USER
  }

  final Class<?> type;
  final Handlers handlers;
  final Copier copier;
  final Kind kind;
  final boolean disposable;
  final boolean perReference;
  final boolean relinkable;
  final boolean isPrimitiveArray;

  /** Whether calling {@code Clonable.copy()} is all that an element needs, outside a deep copy. */
  final boolean needsOnlyCopyCall;

  /**
   * The plans for the parts. They belong to other handlers than this plan's if the user's own
   * {@code Handlers} delegate this class to Polyhold's.
   */
  final Plans forParts;

  /**
   * The structure, if {@link InPlace#fill} is all that a copy of this class needs; otherwise null.
   */
  final @Nullable InPlace inPlace;

  /** Tests which single instances are shared, or is null if all instances are treated alike. */
  private final @Nullable Predicate<Object> shared;

  // The copier, already cast to the type of its kind, since on Java 17 a cast to an interface is
  // slow. At most one of these fields is not null.
  private final Copier.@Nullable Leaf leaf;
  private final Copier.@Nullable UserCopier user;
  private final @Nullable Structure structure;

  // GraphCopier.meet sets these fields when the walk first meets the class.
  boolean met;
  boolean isView;
  @Nullable JdkType ownerOfViews;

  @SuppressWarnings("unchecked") // The handler is only given instances of this class.
  Plan(Class<?> type, Plans plans) {
    this.type = type;
    handlers = plans.handlers;
    TypeHandler<Object> handler = (TypeHandler<Object>) handlers.handlerFor(type);
    disposable = handler.isDisposable();
    perReference = disposable && handler.isDisposedPerReference();
    if (handler instanceof RuleHandler rule) {
      relinkable = rule.relinkable;
      copier = rule.copier;
      forParts = rule.handlers == handlers ? plans : plans.session.plansFor(rule.handlers);
    } else {
      relinkable = Relinkable.class.isAssignableFrom(type);
      copier = (Copier.UserCopier) handler::copy;
      forParts = plans;
    }
    structure = copier instanceof Structure general ? general.forClass(type) : null;
    leaf = structure == null && copier instanceof Copier.Leaf simple ? simple : null;
    user = structure == null && copier instanceof Copier.UserCopier given ? given : null;
    kind = kindOf(copier);
    shared = forParts.sharedAmong(type);
    needsOnlyCopyCall =
        kind == Kind.CLONABLE && !relinkable && !forParts.areDeep() && shared == null;
    isPrimitiveArray = leaf != null && type.isArray() && shared == null;
    inPlace =
        structure instanceof InPlace simple
                && simple.canFill()
                && !relinkable
                && shared == null
                && !(forParts.omitsAny && Omissions.needFinishing(type, simple, forParts))
            ? simple
            : null;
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
    return leaf != null ? Kind.LEAF : Kind.STRUCTURE;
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

  /**
   * Returns whether the state that this class has from the JDK is copied by the JDK's own methods.
   */
  boolean followsJdk() {
    return copier == Fields.ANY || Immutables.isJdk(type);
  }

  /** Returns false for the plain classes and lists that make up most of a graph. */
  boolean mayBeViewOrOwner() {
    return structure instanceof FieldCopier fields
        ? fields.mayLoseMembers
        : type != ArrayList.class;
  }

  /** Returns the copier of a plain class, or null for any other. */
  @Nullable FieldCopier fields() {
    return structure instanceof FieldCopier fields ? fields : null;
  }

  Structure structureFor(Object original, CopyContext context) {
    if (inPlace != null) {
      return inPlace;
    }
    Structure own = requireNonNull(structure).forInstance(original, context);
    return forParts.omitsAny ? Omissions.structureFor(original, own, forParts) : own;
  }

  Object copyLeaf(Object original) {
    return requireNonNull(leaf).copy(original);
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
            && converting.resultType.isInstance(copy))) {
      return copy;
    }
    Refusal sliced =
        new Refusal(
            type,
            """
        its copier returned a %s; override copy() in the subclass, register a copier for it, or \
        accept the result with copyAs(...)"""
                .formatted(copy.getClass().getTypeName()));
    Disposal.disposeAfter(sliced, Arrays.asList(copy), handlers);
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
