package io.polyhold.internal.copy;

import io.polyhold.api.Counterparts;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds each original's copy once a session has made them all. It indexes the log on demand. */
final class SessionCounterparts implements Counterparts {
  private final CopySession session;
  private @Nullable Map<Object, Object> index;

  SessionCounterparts(CopySession session) {
    this.session = session;
  }

  @Override
  @SuppressWarnings("unchecked") // A counterpart is of its original's type.
  public <T extends @Nullable Object> T of(T original) {
    Object copy = session.graph == null ? null : session.graph.counterpart(original);
    if (copy != null && copy != original) {
      return (T) copy;
    } else if (index == null) {
      index = session.log.index();
    }
    return (T) index.getOrDefault(original, original);
  }
}
