package io.polyhold.internal.copy.jdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Structure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that the copy rules know of one JDK class. {@link Catalog#declare} begins a declaration. */
public final class JdkType {
  private final Catalog catalog;
  private @Nullable Copier standard;
  private @Nullable Copier deep;
  private @Nullable Structure forSubclasses;
  private List<String> views = List.of();
  private boolean isOwner;
  private boolean isView;
  private boolean holdsNoResource;

  JdkType(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Sets the copier of this exact class, under the standard and the deep rules. */
  @CanIgnoreReturnValue
  JdkType copiedBy(Copier copier) {
    standard = copier;
    return underDeepRules(copier);
  }

  /** Sets the copier of this exact class, if it has one, under the standard rules alone. */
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
   * Sets what copies this class's share of a subclass's instance. It must construct that instance,
   * and call whatever a subclass may well override, through {@link Inherited}.
   */
  @CanIgnoreReturnValue
  JdkType extendedThrough(Structure structure) {
    forSubclasses = structure;
    return this;
  }

  /**
   * Declares a mutable collection or map, and its subclasses.
   *
   * @param insert the method that stores a member, and calls no other that could be overridden
   */
  @CanIgnoreReturnValue
  JdkType filledAfter(Blank blank, String insert) {
    return copiedBy(Members.mutable(blank::like))
        .extendedThrough(new InheritedMembers(blank, insert));
  }

  /** Sets one structure for subclasses and, under the deep rules, for this class itself. */
  @CanIgnoreReturnValue
  JdkType withSubclassesBy(Structure structure) {
    return underDeepRules(structure).extendedThrough(structure);
  }

  /**
   * Names the methods that return the same view each time. The copy of such a view is the same view
   * of its owner's copy. The views' classes are private, so a sample of the owner shows them.
   */
  @CanIgnoreReturnValue
  JdkType withViews(Object sample, String... methods) {
    owning(methods).viewsOf(sample).forEach(view -> catalog.declare(view.getClass()).asView());
    return this;
  }

  /** Names the methods that return views whose classes are declared elsewhere. */
  @CanIgnoreReturnValue
  JdkType owning(String... methods) {
    isOwner = true;
    views = List.of(methods);
    return this;
  }

  /** Marks the class of something that belongs to an owner, and does not say to which. */
  @CanIgnoreReturnValue
  JdkType asView() {
    isView = true;
    return this;
  }

  /** Marks a class whose {@code close} does nothing, so that it may be duplicated after all. */
  @CanIgnoreReturnValue
  JdkType holdingNoResource() {
    holdsNoResource = true;
    return this;
  }

  boolean holdsNoResource() {
    return holdsNoResource;
  }

  public @Nullable Copier copier(boolean deepRules) {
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
    List<Object> found = new ArrayList<>(views.size());
    for (String method : views) {
      found.add(jdk.get(owner, method));
    }
    return found;
  }
}
