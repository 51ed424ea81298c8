package io.polyhold.jackson3;

import io.polyhold.api.Nullable;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.std.ReferenceTypeDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;

/** Reads a slot from its value. Null, or a missing creator property, is an empty slot. */
final class NullableDeserializer extends ReferenceTypeDeserializer<Nullable<?>> {
  NullableDeserializer(
      JavaType type,
      @org.jspecify.annotations.Nullable TypeDeserializer typeIds,
      @org.jspecify.annotations.Nullable ValueDeserializer<?> values) {
    super(type, null, typeIds, values);
  }

  @Override
  protected NullableDeserializer withResolved(
      TypeDeserializer typeIds, ValueDeserializer<?> values) {
    return new NullableDeserializer(_fullType, typeIds, values);
  }

  @Override
  public Nullable<?> getNullValue(DeserializationContext context) {
    return Nullable.empty();
  }

  @Override
  public Nullable<?> referenceValue(@org.jspecify.annotations.Nullable Object value) {
    return Nullable.ofNullable(value);
  }

  @Override
  public Nullable<?> updateReference(
      Nullable<?> slot, @org.jspecify.annotations.Nullable Object value) {
    return referenceValue(value);
  }

  @Override
  public @org.jspecify.annotations.Nullable Object getReferenced(Nullable<?> slot) {
    return slot.orNull();
  }

  /** A slot is immutable. */
  @Override
  public Boolean supportsUpdate(DeserializationConfig config) {
    return false;
  }
}
