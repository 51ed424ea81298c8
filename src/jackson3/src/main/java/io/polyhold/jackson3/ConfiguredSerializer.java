package io.polyhold.jackson3;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.polyhold.json.Bound;
import io.polyhold.json.Containers;
import io.polyhold.json.Declaration;
import java.io.Serial;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonToken;
import tools.jackson.core.type.WritableTypeId;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.jdk.StaticListSerializerBase;
import tools.jackson.databind.ser.std.StdContainerSerializer;
import tools.jackson.databind.type.CollectionType;
import tools.jackson.databind.type.MapLikeType;
import tools.jackson.databind.type.MapType;

/**
 * Wraps the serializer of a container, which may be more than its elements. It writes a bound
 * beside them, and refuses a setting that would be lost.
 *
 * <p>Jackson hands a property's {@code @JsonTypeInfo} only to serializers of this superclass.
 */
final class ConfiguredSerializer extends StdContainerSerializer<Object> {
  private final JavaType type;
  private final ValueSerializer<Object> elements;
  private final Declaration declaration;

  @SuppressWarnings("unchecked") // Both serializers are for the same type.
  private ConfiguredSerializer(
      JavaType type, ValueSerializer<?> elements, Declaration declaration) {
    super(type, null);
    this.type = type;
    this.elements = (ValueSerializer<Object>) elements;
    this.declaration = declaration;
  }

  @Override
  public ValueSerializer<?> createContextual(
      SerializationContext context, @Nullable BeanProperty property) {
    return new ConfiguredSerializer(
        type,
        context.handlePrimaryContextualization(elements, property),
        declarationOf(property, context));
  }

  private static Declaration declarationOf(
      @Nullable BeanProperty property, SerializationContext context) {
    if (property == null || property.getMember() == null) {
      return Declaration.UNKNOWN;
    }
    List<Class<?>> levels = new ArrayList<>();
    for (JavaType level = property.getType(); level != null; level = level.getContentType()) {
      levels.add(level.getRawClass());
    }
    SerializationConfig config = context.getConfig();
    AnnotatedMember member = property.getMember();
    AnnotationIntrospector annotations = config.getAnnotationIntrospector();
    Boolean merge = annotations.findMergeInfo(config, member);
    if (merge == null) {
      merge = config.getDefaultMergeable(levels.get(0));
    }
    return new Declaration(
        levels,
        Boolean.TRUE.equals(merge) && !goesToCreator(property, context),
        annotations.findPropertyAccess(config, member) == JsonProperty.Access.READ_ONLY);
  }

  /** Jackson passes a creator a new container, whatever the property says about merging. */
  private static boolean goesToCreator(BeanProperty property, SerializationContext context) {
    JavaType bean = context.constructType(property.getMember().getDeclaringClass());
    return context.introspectBeanDescription(bean).findProperties().stream()
        .anyMatch(
            each -> each.getName().equals(property.getName()) && each.hasConstructorParameter());
  }

  @Override
  protected StdContainerSerializer<?> _withValueTypeSerializer(TypeSerializer typeIds) {
    return elements instanceof StdContainerSerializer<?> container
        ? new ConfiguredSerializer(type, container.withValueTypeSerializer(typeIds), declaration)
        : this;
  }

  @Override
  public JavaType getContentType() {
    return type.getContentType();
  }

  @Override
  public @Nullable ValueSerializer<?> getContentSerializer() {
    return elements instanceof StdContainerSerializer<?> container
        ? container.getContentSerializer()
        : null;
  }

  @Override
  public boolean hasSingleElement(Object container) {
    return elements instanceof StdContainerSerializer<Object> plain
        && plain.hasSingleElement(container);
  }

  /** An empty container may still have a capacity to carry. */
  @Override
  public boolean isEmpty(SerializationContext context, Object container) {
    return elements.isEmpty(context, container)
        && !(Containers.hasCapacity(container.getClass())
            && declaration.boundToWrite(container, false, false) != null);
  }

  @Override
  public void acceptJsonFormatVisitor(JsonFormatVisitorWrapper visitor, JavaType hint) {
    if (Containers.hasCapacity(type.getRawClass())) {
      visitor.expectAnyFormat(hint);
    } else {
      elements.acceptJsonFormatVisitor(visitor, hint);
    }
  }

  @Override
  public void serialize(Object container, JsonGenerator out, SerializationContext context) {
    boolean rootOfItsClass =
        out.streamWriteContext().inRoot() && type.hasRawClass(container.getClass());
    Bound bound = boundToWrite(declaration, container, rootOfItsClass, out);
    if (bound == null) {
      elements.serialize(container, out, context);
      return;
    }
    out.writeStartObject(container);
    writeBounded(bound, container, out, context);
    out.writeEndObject();
  }

  @Override
  public void serializeWithType(
      Object container, JsonGenerator out, SerializationContext context, TypeSerializer typeIds) {
    Bound bound = boundToWrite(declaration.unmerged(), container, true, out);
    if (bound == null) {
      elements.serializeWithType(container, out, context, typeIds);
      return;
    }
    WritableTypeId id =
        typeIds.writeTypePrefix(out, context, typeIds.typeId(container, JsonToken.START_OBJECT));
    writeBounded(bound, container, out, context);
    typeIds.writeTypeSuffix(out, context, id);
  }

  private static @Nullable Bound boundToWrite(
      Declaration declaration, Object container, boolean classKnown, JsonGenerator out) {
    try {
      return declaration.boundToWrite(container, classKnown, isXml(out));
    } catch (IllegalArgumentException refusal) {
      throw DatabindException.from(out, refusal.getMessage(), refusal);
    }
  }

  /** Goes by the name, since this module does not depend on the one for XML. */
  private static boolean isXml(JsonGenerator out) {
    return out.getClass().getSimpleName().equals("ToXmlGenerator");
  }

  private void writeBounded(
      Bound bound, Object container, JsonGenerator out, SerializationContext context) {
    out.writeNumberProperty(bound.name(), bound.value());
    out.writeName(Bound.ELEMENTS);
    elements.serialize(container, out, context);
  }

  /** Puts the wrapper around the serializers that need it. */
  static final class Modifier extends ValueSerializerModifier {
    @Serial private static final long serialVersionUID = 1;

    @Override
    public ValueSerializer<?> modifyCollectionSerializer(
        SerializationConfig config,
        CollectionType type,
        BeanDescription.Supplier description,
        ValueSerializer<?> plain) {
      return wrap(type, plain);
    }

    @Override
    public ValueSerializer<?> modifyMapSerializer(
        SerializationConfig config,
        MapType type,
        BeanDescription.Supplier description,
        ValueSerializer<?> plain) {
      return wrap(type, plain);
    }

    @Override
    public ValueSerializer<?> modifyMapLikeSerializer(
        SerializationConfig config,
        MapLikeType type,
        BeanDescription.Supplier description,
        ValueSerializer<?> plain) {
      return wrap(type, plain);
    }

    /** A user's own serializer answers for what it writes. */
    private static ValueSerializer<?> wrap(JavaType type, ValueSerializer<?> plain) {
      boolean standard =
          plain instanceof StdContainerSerializer || plain instanceof StaticListSerializerBase;
      return standard
              && Containers.isBuiltIn(type.getRawClass())
              && Containers.isOwner(type.getRawClass())
          ? new ConfiguredSerializer(type, plain, Declaration.UNKNOWN)
          : plain;
    }
  }
}
