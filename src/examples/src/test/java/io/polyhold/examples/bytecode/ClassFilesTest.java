package io.polyhold.examples.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

class ClassFilesTest {
  /** ASM reads the same files, and says where each instruction starts. */
  @Test
  void instructionSizes_agreeWithAsm() throws IOException {
    ClassLoader loader = getClass().getClassLoader();
    for (Class<?> type :
        List.of(String.class, Pattern.class, BigDecimal.class, ClassReader.class, Arrays.class)) {
      byte[] bytes;
      try (InputStream in =
          loader.getResourceAsStream(type.getName().replace('.', '/') + ".class")) {
        bytes = in.readAllBytes();
      }
      List<Integer> expected = new ArrayList<>();
      new ClassReader(bytes) {
        @Override
        protected void readBytecodeInstructionOffset(int offset) {
          expected.add(offset);
        }
      }.accept(new ClassWriter(0), ClassReader.SKIP_FRAMES);

      List<Integer> actual = new ArrayList<>();
      int[] offset = {0};
      ClassFiles.read(
          bytes,
          each -> {
            actual.add(offset[0]);
            offset[0] = (offset[0] + each.size()) % each.methodSize();
          });

      assertThat(actual).hasSizeGreaterThan(1_000).isEqualTo(expected);
    }
  }
}
