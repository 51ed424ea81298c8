package io.polyhold.jackson3;

import io.polyhold.api.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.std.ReferenceTypeSerializer;
import tools.jackson.databind.type.ReferenceType;
import tools.jackson.databind.util.NameTransformer;

/** Writes a slot as its value, or as null. */
final class NullableSerializer extends ReferenceTypeSerializer<Nullable<?>> {
  NullableSerializer(
      ReferenceType type,
      @org.jspecify.annotations.Nullable TypeSerializer typeIds,
      @org.jspecify.annotations.Nullable ValueSerializer<Object> values) {
    super(type, false, typeIds, values);
  }

  private NullableSerializer(
      NullableSerializer base,
      BeanProperty property,
      TypeSerializer typeIds,
      ValueSerializer<?> values,
      NameTransformer unwrapper,
      Object suppressed,
      boolean suppressNulls) {
    super(base, property, typeIds, values, unwrapper, suppressed, suppressNulls);
  }

  @Override
  protected NullableSerializer withResolved(
      BeanProperty property,
      TypeSerializer typeIds,
      ValueSerializer<?> values,
      NameTransformer unwrapper) {
    return new NullableSerializer(
        this, property, typeIds, values, unwrapper, _suppressableValue, _suppressNulls);
  }

  @Override
  public NullableSerializer withContentInclusion(Object suppressed, boolean suppressNulls) {
    return new NullableSerializer(
        this,
        _property,
        _valueTypeSerializer,
        _valueSerializer,
        _unwrapper,
        suppressed,
        suppressNulls);
  }

  @Override
  protected boolean _isValuePresent(Nullable<?> slot) {
    return slot.isPresent();
  }

  @Override
  protected Object _getReferenced(Nullable<?> slot) {
    return slot.get();
  }

  @Override
  protected @org.jspecify.annotations.Nullable Object _getReferencedIfPresent(Nullable<?> slot) {
    return slot.orNull();
  }
}
