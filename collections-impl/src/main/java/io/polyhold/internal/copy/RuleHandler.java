package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.TypeHandler;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.disposal.DisposalRule;
import org.jspecify.annotations.Nullable;

/** The rules that apply to a class. It refers to no element class, so a user may keep it. */
record RuleHandler(RuleHandlers handlers, Copier copier, @Nullable DisposalRule disposalRule)
    implements TypeHandler<Object> {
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
