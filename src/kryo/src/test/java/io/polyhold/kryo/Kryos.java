package io.polyhold.kryo;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.IOException;
import java.io.InputStream;

/**
 * Whichever Kryo is on the class path. The build runs the tests with version 5, and then with 4.
 */
final class Kryos {
  static final int MAJOR = Kryo.class.getResource("util/Generics.class") != null ? 5 : 4;

  private Kryos() {}

  static Kryo create() {
    // snippet: kryo-serializers
    Kryo kryo = new Kryo();
    kryo.setReferences(true); // so that an object which is reached twice is written once
    PolyholdSerializers.register(kryo);
    // end snippet
    kryo.setRegistrationRequired(false);
    return kryo;
  }

  static byte[] write(Kryo kryo, Object value) {
    Output output = new Output(256, -1);
    kryo.writeClassAndObject(output, value);
    return output.toBytes();
  }

  static Object read(Kryo kryo, byte[] bytes) {
    return kryo.readClassAndObject(new Input(bytes));
  }

  @SuppressWarnings("unchecked")
  static <T> T roundTrip(T value) {
    return (T) read(create(), write(create(), value));
  }

  static byte[] committed(String name) throws IOException {
    try (InputStream in = Kryos.class.getResourceAsStream("kryo-" + MAJOR + "/" + name + ".bin")) {
      return in.readAllBytes();
    }
  }
}
