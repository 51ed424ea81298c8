package io.polyhold.internal.copy.jdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Structure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one JDK class: how to copy it, how to copy its subclasses, and which views it
 * has. {@link Catalog#declare} begins a declaration.
 *
 * <p>A <i>view</i> is an object that belongs to another object, its <i>owner</i>, as a key set
 * belongs to a map and a read lock to a read-write lock.
 */
public final class JdkType {
  private final Catalog catalog;
  private @Nullable Copier standard;
  private @Nullable Copier deep;
  private @Nullable Structure forSubclasses;
  private List<String> viewMethods = List.of();
  private boolean isOwner;
  private boolean isView;
  boolean holdsNoResource;

  JdkType(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Sets the copier of this exact class, under the standard and the deep rules. */
  @CanIgnoreReturnValue
  JdkType copiedBy(Copier copier) {
    standard = copier;
    return underDeepRules(copier);
  }

  /** Sets the copier of this exact class under the standard rules alone. Null means no copier. */
  @CanIgnoreReturnValue
  JdkType underStandardRules(@Nullable Copier copier) {
    standard = copier;
    return this;
  }

  /** Sets the copier of this exact class under the deep rules alone. */
  @CanIgnoreReturnValue
  JdkType underDeepRules(Copier copier) {
    deep = copier;
    return this;
  }

  /**
   * Sets the structure that copies the state which a user's subclass inherits from this class. The
   * structure must use {@link Inherited} to construct the copy, and to call any method that a
   * subclass is likely to override.
   */
  @CanIgnoreReturnValue
  JdkType subclassesCopiedBy(Structure structure) {
    forSubclasses = structure;
    return this;
  }

  /**
   * Declares a mutable collection or map, and its subclasses, to be copied by making an empty
   * instance and inserting the copies of the members.
   *
   * @param insert the name of a method that stores a member without calling any other method that a
   *     subclass could override
   */
  @CanIgnoreReturnValue
  JdkType copiedByRefilling(Blank blank, Refilled.Placing placing, String insert) {
    Refilled refilled = new Refilled(blank, placing);
    return copiedBy(refilled).subclassesCopiedBy(new InheritedMembers(refilled, insert));
  }

  /** Sets one structure for this class and its subclasses. */
  @CanIgnoreReturnValue
  JdkType copiedWithSubclasses(Structure structure) {
    return copiedBy(structure).subclassesCopiedBy(structure);
  }

  /** Sets one structure for subclasses and, under the deep rules, for this class itself. */
  @CanIgnoreReturnValue
  JdkType underDeepRulesWithSubclasses(Structure structure) {
    return underDeepRules(structure).subclassesCopiedBy(structure);
  }

  /**
   * Marks this class as an owner, and declares its views. Each named method must return the same
   * view on every call, as {@code keySet} does. The copy of {@code map.keySet()} is then {@code
   * copyOfMap.keySet()}. The views' classes are private, so they are found by calling the methods
   * on a sample owner.
   */
  @CanIgnoreReturnValue
  JdkType withViews(Object sample, String... methods) {
    withViewMethods(methods)
        .viewsOf(sample)
        .forEach(view -> catalog.declare(view.getClass()).asView());
    return this;
  }

  /**
   * Marks this class as an owner, and names its view methods without declaring the views' classes.
   */
  @CanIgnoreReturnValue
  JdkType withViewMethods(String... methods) {
    isOwner = true;
    viewMethods = List.of(methods);
    return this;
  }

  /**
   * Marks this class as a view, whose instances belong to an owner but do not reveal which owner.
   */
  @CanIgnoreReturnValue
  JdkType asView() {
    isView = true;
    return this;
  }

  /** Marks a class whose {@code close} does nothing, so its instances are safe to copy. */
  @CanIgnoreReturnValue
  JdkType holdingNoResource() {
    holdsNoResource = true;
    return this;
  }

  @Nullable Copier copier(boolean deepRules) {
    return deepRules ? deep : standard;
  }

  public @Nullable Structure forSubclasses() {
    return forSubclasses;
  }

  public boolean isOwner() {
    return isOwner;
  }

  public boolean isView() {
    return isView;
  }

  /** Returns an instance's views, always in the same order. */
  public List<Object> viewsOf(Object owner) {
    Inherited jdk = Inherited.by(owner);
    return viewMethods.stream().map(method -> jdk.<Object>get(owner, method)).toList();
  }
}
