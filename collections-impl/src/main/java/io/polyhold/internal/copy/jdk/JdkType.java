package io.polyhold.internal.copy.jdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Structure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that the copy rules know of one JDK class. {@link Catalog#declare} begins a declaration. */
public final class JdkType {
  final Class<?> type;
  private final Catalog catalog;
  private @Nullable Copier standard;
  private @Nullable Copier deep;
  private @Nullable Structure forSubclasses;
  private List<String> views = List.of();
  private boolean isOwner;
  private boolean isView;

  JdkType(Class<?> type, Catalog catalog) {
    this.type = type;
    this.catalog = catalog;
  }

  /** Sets the copier of this exact class, under the standard and the deep rules. */
  @CanIgnoreReturnValue
  JdkType copiedBy(Copier copier) {
    standard = copier;
    return deeplyCopiedBy(copier);
  }

  /** Sets the copier of this exact class under the deep rules alone. */
  @CanIgnoreReturnValue
  JdkType deeplyCopiedBy(Copier copier) {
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
   * Names the methods that return the same view each time. The copy of such a view is the same view
   * of its owner's copy. The views' classes are private, so a sample of the owner shows them.
   */
  @CanIgnoreReturnValue
  JdkType withViews(Object sample, String... methods) {
    isOwner = true;
    views = List.of(methods);
    viewsOf(sample).forEach(view -> catalog.declare(view.getClass()).asView());
    return this;
  }

  /** Marks the class of something that belongs to an owner, and does not say to which. */
  @CanIgnoreReturnValue
  JdkType asView() {
    isView = true;
    return this;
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
