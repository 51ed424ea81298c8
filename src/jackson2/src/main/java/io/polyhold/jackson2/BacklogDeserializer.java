package io.polyhold.jackson2;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.deser.UnresolvedForwardReference;
import com.fasterxml.jackson.databind.deser.impl.ReadableObjectId;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import io.polyhold.json.Backlog;
import java.io.IOException;
import java.io.Serial;
import org.jspecify.annotations.Nullable;

/** Reads the elements of one container, which have object ids, and notes each in its backlog. */
final class BacklogDeserializer extends DelegatingDeserializer {
  @Serial private static final long serialVersionUID = 1;

  private final transient Backlog backlog;

  /** Null unless the elements are the values of a map. */
  private final transient @Nullable KeyDeserializer keys;

  BacklogDeserializer(
      JsonDeserializer<?> elements, Backlog backlog, @Nullable KeyDeserializer keys) {
    super(elements);
    this.backlog = backlog;
    this.keys = keys;
  }

  @Override
  protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> elements) {
    return new BacklogDeserializer(elements, backlog, keys);
  }

  @Override
  public @Nullable Object deserialize(JsonParser in, DeserializationContext context)
      throws IOException {
    return deserializeWithType(in, context, null);
  }

  @Override
  public @Nullable Object deserializeWithType(
      JsonParser in, DeserializationContext context, @Nullable TypeDeserializer typeIds)
      throws IOException {
    if (keys != null && !context.isEnabled(DeserializationFeature.FAIL_ON_UNRESOLVED_OBJECT_IDS)) {
      backlog.readingFor(keys.deserializeKey(in.currentName(), context));
    }
    try {
      Object element =
          typeIds == null
              ? super.deserialize(in, context)
              : super.deserializeWithType(in, context, typeIds);
      if (element != null) {
        backlog.expect(element);
      }
      return element;
    } catch (UnresolvedForwardReference reference) {
      backlog.expectReference(
          context.isEnabled(DeserializationFeature.FAIL_ON_UNRESOLVED_OBJECT_IDS));
      reference.getRoid().appendReferring(new Watcher(reference, backlog));
      throw reference;
    }
  }

  /**
   * Jackson asks a reference for its location only to report that its object has never come. That
   * is after the whole input has been read, and is the only sign that the read is about to fail.
   */
  private static final class Watcher extends ReadableObjectId.Referring {
    private final Backlog backlog;

    Watcher(UnresolvedForwardReference reference, Backlog backlog) {
      super(reference, Object.class);
      this.backlog = backlog;
    }

    @Override
    public JsonLocation getLocation() {
      backlog.abandon();
      return super.getLocation();
    }

    @Override
    public void handleResolvedForwardReference(Object id, Object value) {}
  }
}
