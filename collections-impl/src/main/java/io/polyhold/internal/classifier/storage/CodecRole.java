package io.polyhold.internal.classifier.storage;

import io.polyhold.internal.bytecode.Bytecode;
import io.polyhold.internal.bytecode.ClassFile;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.ObjLongConsumer;

/**
 * The methods of a {@linkplain RecordCodecs codec}. Each implements a different functional
 * interface of the JDK, through which it is called.
 */
enum CodecRole {
  READ(IntFunction.class),
  WRITE(ObjIntConsumer.class),
  MOVE(IntBinaryOperator.class),
  REBUILD(Function.class),
  STORE(ObjLongConsumer.class);

  final Class<?> type;

  CodecRole(Class<?> type) {
    this.type = type;
  }

  Bytecode define(ClassFile codec) {
    return codec.override(Bytecode.abstractMethodOf(type));
  }

  void call(Bytecode code) {
    code.call(Bytecode.abstractMethodOf(type));
  }
}
