package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.TypeHandler;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.disposal.DisposalRule;
import org.jspecify.annotations.Nullable;

/** The rules that apply to a class. Classes with the same rules share one handler. */
final class RuleHandler implements TypeHandler<Object> {
  final RuleHandlers handlers;
  final Copier copier;
  private final @Nullable DisposalRule disposalRule;

  RuleHandler(RuleHandlers handlers, Copier copier, @Nullable DisposalRule disposalRule) {
    this.handlers = handlers;
    this.copier = copier;
    this.disposalRule = disposalRule;
  }

  boolean hasSameRules(RuleHandler other) {
    return copier.equals(other.copier) && disposalRule == other.disposalRule;
  }

  @Override
  public Object copy(Object original) {
    return CopyScope.copyAlone(requireNonNull(original, "original"), handlers);
  }

  @Override
  public void dispose(Object element) throws Exception {
    if (disposalRule != null) {
      disposalRule.action().dispose(element);
    } else if (element instanceof io.polyhold.api.Nullable<?> slot && slot.isPresent()) {
      handlers.ruleFor(slot.get().getClass()).dispose(slot.get());
    }
  }

  @Override
  public boolean isDisposable() {
    return disposalRule != null;
  }

  @Override
  public boolean isDisposedPerReference() {
    return disposalRule != null && disposalRule.perReference();
  }
}
