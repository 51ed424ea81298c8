package io.polyhold.interop;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Java serialization to and from bytes. */
final class Streams {
  private Streams() {}

  static byte[] write(Object object) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    }
  }

  /** Returns a committed sample of a format. */
  static byte[] committed(int format, String name) throws IOException {
    String file = "format-" + format + "/" + name.toLowerCase(Locale.ROOT) + ".ser";
    try (InputStream in = Streams.class.getResourceAsStream(file)) {
      return in.readAllBytes();
    }
  }

  /** Returns where the data of a stream's first container begins: after its class descriptor. */
  static int headerOf(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1).indexOf("xpw") + 4;
  }

  static int versionOf(byte[] bytes) {
    return ByteBuffer.wrap(bytes).getInt(headerOf(bytes));
  }

  @SuppressWarnings("unchecked")
  static <T> T roundTrip(T object) throws IOException, ClassNotFoundException {
    return (T) read(write(object));
  }
}
