package io.polyhold.internal.bytecode;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.LinkedHashMap;
import java.util.Map;
import org.objectweb.asm.ClassReader;

/** Reads the lengths of a class's methods, which ASM's visitors do not report. */
public final class CodeLengths {
  private CodeLengths() {}

  /**
   * Returns the bytes of bytecode in each method, by name. Of overloads, the longest counts. A
   * class whose file cannot be read has none.
   */
  public static Map<String, Integer> of(Class<?> type) {
    Map<String, Integer> lengths = new LinkedHashMap<>();
    byte[] bytes = HiddenClasses.read(type);
    try {
      if (bytes != null) {
        ClassReader reader = ClassCode.readerOf(bytes);
        int interfaces = reader.header + 6;
        int fields = interfaces + 2 + 2 * reader.readUnsignedShort(interfaces);
        readMembers(reader, readMembers(reader, fields, lengths), lengths);
      }
      return lengths;
    } catch (RuntimeException unreadable) {
      return Map.of();
    }
  }

  /** Reads a table of fields or methods, as JVMS 4.5 and 4.6 lay them out, and returns its end. */
  @CanIgnoreReturnValue
  private static int readMembers(ClassReader reader, int table, Map<String, Integer> lengths) {
    char[] buffer = new char[reader.getMaxStringLength()];
    int offset = table + 2;
    for (int members = reader.readUnsignedShort(table); members > 0; members--) {
      String name = reader.readUTF8(offset + 2, buffer);
      int attributes = reader.readUnsignedShort(offset + 6);
      for (offset += 8; attributes > 0; attributes--) {
        if (reader.readUTF8(offset, buffer).equals("Code")) {
          lengths.merge(name, reader.readInt(offset + 10), Math::max);
        }
        offset += 6 + reader.readInt(offset + 2);
      }
    }
    return offset;
  }
}
