package io.polyhold.jackson3;

import io.polyhold.json.Backlog;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ReadableObjectId;
import tools.jackson.databind.deser.UnresolvedForwardReference;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;

/** Reads the elements of one container, which have object ids, and notes each in its backlog. */
final class BacklogDeserializer extends DelegatingDeserializer {
  private final Backlog backlog;

  /** Null unless the elements are the values of a map. */
  private final @Nullable KeyDeserializer keys;

  BacklogDeserializer(
      ValueDeserializer<?> elements, Backlog backlog, @Nullable KeyDeserializer keys) {
    super(elements);
    this.backlog = backlog;
    this.keys = keys;
  }

  @Override
  protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> elements) {
    return new BacklogDeserializer(elements, backlog, keys);
  }

  @Override
  public @Nullable Object deserialize(JsonParser in, DeserializationContext context) {
    return deserializeWithType(in, context, null);
  }

  @Override
  public @Nullable Object deserializeWithType(
      JsonParser in, DeserializationContext context, @Nullable TypeDeserializer typeIds) {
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
    public TokenStreamLocation getLocation() {
      backlog.abandon();
      return super.getLocation();
    }

    @Override
    public void handleResolvedForwardReference(
        DeserializationContext context, Object id, Object value) {}
  }
}
