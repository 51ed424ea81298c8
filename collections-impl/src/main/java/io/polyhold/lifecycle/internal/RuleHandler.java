package io.polyhold.lifecycle.internal;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.TypeHandler;
import org.jspecify.annotations.Nullable;

/** The rules that apply to a class. Classes with the same rules share one handler. */
record RuleHandler(
    RuleHandlers handlers, Copier copier, @Nullable Disposing disposing, boolean relinkable)
    implements TypeHandler<Object> {

  @Override
  public Object copy(Object original) {
    return CopySession.copyAlone(requireNonNull(original, "original"), this);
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
