package io.polyhold.lifecycle.internal;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.TypeHandler;
import org.jspecify.annotations.Nullable;

/** The rules that apply to a class. Classes with the same rules share one handler. */
final class RuleHandler implements TypeHandler<Object> {
  final RuleHandlers handlers;
  final Copier copier;
  final boolean relinkable;
  private final @Nullable Disposing disposing;

  /** The copier again, if it is of this kind. On Java 17 a failing instanceof is slow. */
  final Copier.@Nullable UserCopier userCopier;

  RuleHandler(
      RuleHandlers handlers, Copier copier, @Nullable Disposing disposing, boolean relinkable) {
    this.handlers = handlers;
    this.copier = copier;
    this.disposing = disposing;
    this.relinkable = relinkable;
    this.userCopier = copier instanceof Copier.UserCopier user ? user : null;
  }

  boolean hasSameRules(RuleHandler other) {
    return copier.equals(other.copier)
        && disposing == other.disposing
        && relinkable == other.relinkable;
  }

  @Override
  public Object copy(Object original) {
    return CopyScope.copyAlone(requireNonNull(original, "original"), this);
  }

  @Override
  public void dispose(Object element) throws Exception {
    if (disposing != null) {
      disposing.action().dispose(element);
    } else if (element instanceof io.polyhold.api.Nullable<?> slot && slot.isPresent()) {
      handlers.ruleFor(slot.get().getClass()).dispose(slot.get());
    }
  }

  @Override
  public boolean isDisposable() {
    return disposing != null;
  }

  @Override
  public boolean isDisposedPerReference() {
    return disposing != null && disposing.perReference();
  }
}
