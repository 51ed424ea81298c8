package io.polyhold.json;

import com.google.gson.Gson;
import com.google.gson.JsonIOException;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import io.polyhold.api.Handlers;
import io.polyhold.api.Nullable;
import io.polyhold.api.Owned;
import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningMultimap;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.associative.OwningHashMultiset;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.ClassifiedArrayList;
import io.polyhold.classifier.HashClassifier;
import io.polyhold.handle.Unique;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayDeque;
import io.polyhold.sequence.OwningArrayList;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Lets Gson carry the container interfaces and {@code Nullable}. Copy it into your project. */
final class PolyholdAdapters implements TypeAdapterFactory {
  private static final List<Supplier<AutoCloseable>> KINDS =
      List.of(
          OwningArrayList::new,
          OwningArrayDeque::new,
          OwningHashSet::new,
          OwningTreeSet::new,
          OwningHashMultiset::new,
          ArrayClassifier::new,
          ClassifiedArrayList::new,
          OwningHashMap::new,
          OwningTreeMap::new,
          HashClassifier::new,
          OwningHashMultimap::new);

  @Override
  @SuppressWarnings("unchecked") // The adapter only creates instances of the token's class.
  public <T> TypeAdapter<T> create(Gson gson, TypeToken<T> token) {
    Class<?> raw = token.getRawType();
    if (raw == Owned.class || raw.getPackage() == Unique.class.getPackage()) {
      throw new JsonIOException("Cannot carry the handle " + token + ": make it transient");
    }
    boolean ours =
        Stream.of(OwningCollection.class, OwningMap.class, OwningMultimap.class, Nullable.class)
            .anyMatch(type -> type.isAssignableFrom(raw));
    Type[] arguments =
        token.getType() instanceof ParameterizedType generic
            ? generic.getActualTypeArguments()
            : new Type[] {Object.class, Object.class};
    return ours ? (TypeAdapter<T>) new Adapter(gson, raw, arguments) : null;
  }

  private static final class Adapter extends TypeAdapter<Object> {
    private final Gson gson;
    private final Class<?> raw;
    private final Type keyType;
    private final Type elementType;

    Adapter(Gson gson, Class<?> raw, Type[] arguments) {
      this.gson = gson;
      this.raw = raw;
      keyType = arguments[0];
      elementType = arguments[arguments.length - 1];
    }

    @Override
    public void write(JsonWriter out, Object value) throws IOException {
      if (value == null) {
        out.nullValue();
      } else if (value instanceof Nullable<?> slot) {
        gson.toJson(slot.orNull(), elementType, out);
      } else if (value.getClass() != create().getClass() || !hasDefaults(value)) {
        throw new JsonIOException(
            "Cannot carry the class or settings of this "
                + raw.getSimpleName()
                + ": write a java.util copy");
      } else if (value instanceof OwningMultimap<?, ?> multimap) {
        gson.toJson(listsOf(multimap), mapOf(listType()), out);
      } else {
        gson.toJson(value, value instanceof Map ? mapOf(elementType) : listType(), out);
      }
    }

    @Override
    public Object read(JsonReader in) throws IOException {
      if (raw == Nullable.class) {
        return Nullable.ofNullable(gson.getAdapter(TypeToken.get(elementType)).read(in));
      }
      if (in.peek() == JsonToken.NULL) {
        in.nextNull();
        return null;
      }
      AutoCloseable container = create();
      try (Owned<AutoCloseable> guard = Unique.of(container)) {
        fill(container, in);
        return guard.release();
      }
    }

    @SuppressWarnings("unchecked") // The container is new, and only gets the declared types.
    private void fill(Object container, JsonReader in) throws IOException {
      if (container instanceof OwningCollection) {
        readArray(in, ((OwningCollection<Object>) container)::adopt);
        return;
      }
      in.beginObject();
      while (in.hasNext()) {
        Object key = gson.fromJson(new JsonPrimitive(in.nextName()), keyType);
        if (container instanceof OwningMultimap) {
          readArray(in, value -> ((OwningMultimap<Object, Object>) container).adopt(key, value));
        } else if (!((OwningMap<Object, Object>) container).adopt(key, readElement(in))) {
          throw new JsonParseException("Duplicate key at " + in.getPath());
        }
      }
      in.endObject();
    }

    private void readArray(JsonReader in, Consumer<Object> owner) throws IOException {
      in.beginArray();
      while (in.hasNext()) {
        owner.accept(readElement(in));
      }
      in.endArray();
    }

    private Object readElement(JsonReader in) throws IOException {
      Object element = gson.getAdapter(TypeToken.get(elementType)).read(in);
      if (element == null) {
        throw new JsonParseException("No value at " + in.getPreviousPath() + ": declare Nullable");
      }
      return element;
    }

    private AutoCloseable create() {
      return KINDS.stream()
          .map(Supplier::get)
          .filter(raw::isInstance)
          .findFirst()
          .orElseThrow(() -> new JsonIOException("Cannot carry " + raw + ": declare an interface"));
    }

    private Type listType() {
      return TypeToken.getParameterized(Collection.class, elementType).getType();
    }

    private Type mapOf(Type values) {
      return TypeToken.getParameterized(Map.class, keyType, values).getType();
    }
  }

  private static <K> Map<K, List<?>> listsOf(OwningMultimap<K, ?> multimap) {
    Map<K, List<?>> lists = new LinkedHashMap<>();
    multimap.keySet().forEach(key -> lists.put(key, multimap.get(key)));
    return lists;
  }

  private static boolean hasDefaults(Object container) {
    Handlers standard = TypeHandlers.standard();
    if (container instanceof OwningCollection<?> collection) {
      return collection.handlers() == standard
          && !(container instanceof SortedSet<?> set && set.comparator() != null);
    }
    if (container instanceof OwningMap<?, ?> map) {
      return map.handlers() == standard
          && !(map instanceof SortedMap<?, ?> sorted && sorted.comparator() != null);
    }
    return ((OwningMultimap<?, ?>) container).handlers() == standard;
  }
}
