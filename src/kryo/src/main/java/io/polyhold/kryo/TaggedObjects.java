package io.polyhold.kryo;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import io.polyhold.api.Handlers;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.io.StreamCorruptedException;
import java.lang.invoke.SerializedLambda;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The objects that a container writes. Each follows a tag, because Kryo cannot write two kinds: a
 * class whose instances it never sees, and a comparator or supplier that is a lambda or belongs to
 * the JDK.
 */
final class TaggedObjects {
  private static final int BY_KRYO = 0;
  private static final int CLASS_NAME = 1;
  private static final int BY_JAVA = 2;

  /** Far more than a comparator takes. It bounds what a damaged length can allocate. */
  private static final int MAX_JAVA_BYTES = 1 << 20;

  private static final Class<?> BUILT_HANDLERS = TypeHandlers.standard().getClass();

  private TaggedObjects() {}

  static void write(Kryo kryo, Output output, @Nullable Object object) throws IOException {
    if (object instanceof Class<?> type && !type.isPrimitive()) {
      checkAllowed(kryo, type);
      output.writeByte(CLASS_NAME);
      output.writeString(type.getName());
    } else if (object != null && isBeyondKryo(object)) {
      byte[] bytes = toJava(object);
      if (kryo.isRegistrationRequired()) {
        checkReadable(kryo, bytes);
      }
      output.writeByte(BY_JAVA);
      output.writeVarInt(bytes.length, true);
      output.writeBytes(bytes);
    } else {
      output.writeByte(BY_KRYO);
      kryo.writeClassAndObject(output, object);
    }
  }

  static @Nullable Object read(Kryo kryo, Input input) throws IOException, ClassNotFoundException {
    int tag = input.readByte();
    if (tag == BY_KRYO) {
      return kryo.readClassAndObject(input);
    } else if (tag == CLASS_NAME) {
      Class<?> type = Class.forName(input.readString(), false, kryo.getClassLoader());
      checkAllowed(kryo, type);
      return type;
    }
    int length = tag == BY_JAVA ? input.readVarInt(true) : -1;
    if (length < 0 || length > MAX_JAVA_BYTES) {
      throw new StreamCorruptedException(
          "An object has the tag " + tag + " and the length " + length);
    }
    return fromJava(kryo, input.readBytes(length));
  }

  static @Nullable Object copy(Kryo kryo, @Nullable Object object) {
    return object == null
            || object instanceof Class<?>
            || object instanceof Handlers
            || isBeyondKryo(object)
        ? object
        : kryo.copy(object);
  }

  /** The class of packed records must be registered as if Kryo wrote them, since they are built. */
  private static void checkAllowed(Kryo kryo, Class<?> type) {
    if (type.isRecord() && kryo.isRegistrationRequired()) {
      var unused = kryo.getRegistration(type);
    }
  }

  private static boolean isBeyondKryo(Object object) {
    Class<?> type = object.getClass();
    // A test of the class comes first, since it is quicker than one of an interface.
    if (type.getClassLoader() != null && !type.isHidden()) {
      return type == BUILT_HANDLERS;
    }
    return type != String.class
        && (object instanceof Comparator<?> || object instanceof Supplier<?>);
  }

  private static byte[] toJava(Object object) throws IOException {
    if (!(object instanceof Serializable)) {
      throw new NotSerializableException(
          object instanceof Handlers
              ? "its Handlers have registrations, which are code: implement Handlers in a class that delegates to the ones you built"
              : "its comparator or supplier is a lambda: make that Serializable, or write it as a class");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    if (bytes.size() > MAX_JAVA_BYTES) {
      throw new NotSerializableException(
          "its comparator or supplier has captured too much: write it as a class");
    }
    return bytes.toByteArray();
  }

  private static void checkReadable(Kryo kryo, byte[] bytes) throws IOException {
    try {
      var unused = fromJava(kryo, bytes);
    } catch (ClassNotFoundException hidden) {
      throw new IOException(hidden);
    }
  }

  private static Object fromJava(Kryo kryo, byte[] bytes)
      throws IOException, ClassNotFoundException {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes)) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass descriptor)
              throws ClassNotFoundException {
            Class<?> type = Class.forName(descriptor.getName(), false, kryo.getClassLoader());
            // Java's stream must not make what Kryo's registration is meant to keep out.
            if (kryo.isRegistrationRequired() && !isPartOfAComparator(type)) {
              var unused = kryo.getRegistration(type);
            }
            return type;
          }
        }) {
      return in.readObject();
    }
  }

  private static boolean isPartOfAComparator(Class<?> type) {
    return List.of(SerializedLambda.class, Object[].class, Enum.class, Number.class).contains(type)
        || (type.getClassLoader() == null && Comparator.class.isAssignableFrom(type));
  }
}
