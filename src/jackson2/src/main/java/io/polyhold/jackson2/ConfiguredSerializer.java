package io.polyhold.jackson2;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.type.WritableTypeId;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.ContainerSerializer;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import com.fasterxml.jackson.databind.ser.std.StaticListSerializerBase;
import com.fasterxml.jackson.databind.type.CollectionType;
import com.fasterxml.jackson.databind.type.MapLikeType;
import com.fasterxml.jackson.databind.type.MapType;
import io.polyhold.json.Bound;
import io.polyhold.json.Containers;
import io.polyhold.json.Declaration;
import java.io.IOException;
import java.io.Serial;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Wraps the serializer of a container, which may be more than its elements. It writes a bound
 * beside them, and refuses a setting that would be lost.
 *
 * <p>Jackson hands a property's {@code @JsonTypeInfo} only to serializers of this superclass.
 */
final class ConfiguredSerializer extends ContainerSerializer<Object>
    implements ContextualSerializer {
  @Serial private static final long serialVersionUID = 1;

  private final JavaType type;
  private final transient JsonSerializer<Object> elements;
  private final transient Declaration declaration;

  @SuppressWarnings("unchecked") // Both serializers are for the same type.
  private ConfiguredSerializer(JavaType type, JsonSerializer<?> elements, Declaration declaration) {
    super(type);
    this.type = type;
    this.elements = (JsonSerializer<Object>) elements;
    this.declaration = declaration;
  }

  @Override
  public JsonSerializer<?> createContextual(
      SerializerProvider context, @Nullable BeanProperty property) throws JsonMappingException {
    return new ConfiguredSerializer(
        type,
        context.handlePrimaryContextualization(elements, property),
        declarationOf(property, context));
  }

  private static Declaration declarationOf(
      @Nullable BeanProperty property, SerializerProvider context) {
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
    Boolean merge = annotations.findMergeInfo(member);
    if (merge == null) {
      merge = config.getDefaultMergeable(levels.get(0));
    }
    return new Declaration(
        levels,
        Boolean.TRUE.equals(merge) && !goesToCreator(property, context),
        annotations.findPropertyAccess(member) == JsonProperty.Access.READ_ONLY);
  }

  /** Jackson passes a creator a new container, whatever the property says about merging. */
  private static boolean goesToCreator(BeanProperty property, SerializerProvider context) {
    JavaType bean = context.constructType(property.getMember().getDeclaringClass());
    return context.getConfig().introspect(bean).findProperties().stream()
        .anyMatch(
            each -> each.getName().equals(property.getName()) && each.hasConstructorParameter());
  }

  @Override
  protected ContainerSerializer<?> _withValueTypeSerializer(TypeSerializer typeIds) {
    return elements instanceof ContainerSerializer<?> container
        ? new ConfiguredSerializer(type, container.withValueTypeSerializer(typeIds), declaration)
        : this;
  }

  @Override
  public JavaType getContentType() {
    return type.getContentType();
  }

  @Override
  public @Nullable JsonSerializer<?> getContentSerializer() {
    return elements instanceof ContainerSerializer<?> container
        ? container.getContentSerializer()
        : null;
  }

  @Override
  public boolean hasSingleElement(Object container) {
    return elements instanceof ContainerSerializer<Object> plain
        && plain.hasSingleElement(container);
  }

  /** An empty container may still have a capacity to carry. */
  @Override
  public boolean isEmpty(SerializerProvider context, Object container) {
    return elements.isEmpty(context, container)
        && !(Containers.hasCapacity(container.getClass())
            && declaration.boundToWrite(container, false, false) != null);
  }

  @Override
  public void acceptJsonFormatVisitor(JsonFormatVisitorWrapper visitor, JavaType hint)
      throws JsonMappingException {
    if (Containers.hasCapacity(type.getRawClass())) {
      visitor.expectAnyFormat(hint);
    } else {
      elements.acceptJsonFormatVisitor(visitor, hint);
    }
  }

  @Override
  public void serialize(Object container, JsonGenerator out, SerializerProvider context)
      throws IOException {
    boolean rootOfItsClass =
        out.getOutputContext().inRoot() && type.hasRawClass(container.getClass());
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
      Object container, JsonGenerator out, SerializerProvider context, TypeSerializer typeIds)
      throws IOException {
    Bound bound = boundToWrite(declaration.unmerged(), container, true, out);
    if (bound == null) {
      elements.serializeWithType(container, out, context, typeIds);
      return;
    }
    WritableTypeId id =
        typeIds.writeTypePrefix(out, typeIds.typeId(container, JsonToken.START_OBJECT));
    writeBounded(bound, container, out, context);
    typeIds.writeTypeSuffix(out, id);
  }

  private static @Nullable Bound boundToWrite(
      Declaration declaration, Object container, boolean classKnown, JsonGenerator out)
      throws JsonMappingException {
    try {
      return declaration.boundToWrite(container, classKnown, isXml(out));
    } catch (IllegalArgumentException refusal) {
      throw JsonMappingException.from(out, refusal.getMessage(), refusal);
    }
  }

  /** Goes by the name, since this module does not depend on the one for XML. */
  private static boolean isXml(JsonGenerator out) {
    return out.getClass().getSimpleName().equals("ToXmlGenerator");
  }

  private void writeBounded(
      Bound bound, Object container, JsonGenerator out, SerializerProvider context)
      throws IOException {
    out.writeNumberField(bound.name(), bound.value());
    out.writeFieldName(Bound.ELEMENTS);
    elements.serialize(container, out, context);
  }

  /** Puts the wrapper around the serializers that need it. */
  static final class Modifier extends BeanSerializerModifier {
    @Serial private static final long serialVersionUID = 1;

    @Override
    public JsonSerializer<?> modifyCollectionSerializer(
        SerializationConfig config,
        CollectionType type,
        BeanDescription description,
        JsonSerializer<?> plain) {
      return wrap(type, plain);
    }

    @Override
    public JsonSerializer<?> modifyMapSerializer(
        SerializationConfig config,
        MapType type,
        BeanDescription description,
        JsonSerializer<?> plain) {
      return wrap(type, plain);
    }

    @Override
    public JsonSerializer<?> modifyMapLikeSerializer(
        SerializationConfig config,
        MapLikeType type,
        BeanDescription description,
        JsonSerializer<?> plain) {
      return wrap(type, plain);
    }

    /** A user's own serializer answers for what it writes. */
    private static JsonSerializer<?> wrap(JavaType type, JsonSerializer<?> plain) {
      boolean standard =
          plain instanceof ContainerSerializer || plain instanceof StaticListSerializerBase;
      return standard
              && Containers.isBuiltIn(type.getRawClass())
              && Containers.isOwner(type.getRawClass())
          ? new ConfiguredSerializer(type, plain, Declaration.UNKNOWN)
          : plain;
    }
  }
}
