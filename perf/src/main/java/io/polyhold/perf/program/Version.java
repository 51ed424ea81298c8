package io.polyhold.perf.program;

import io.polyhold.classifier.ClassifiedArrayList;
import java.util.ArrayList;
import java.util.List;

/** How far a program has been converted. All versions give the same output. */
public enum Version {
  /** Has {@code ArrayList}s and {@code for} loops. */
  PLAIN,

  /** Has the same code, but each of its lists of mixed objects is a {@code ClassifiedArrayList}. */
  NEW_CONSTRUCTOR,

  /** Also has our queries and views in place of its loops. */
  OUR_LOOPS;

  <E> List<E> newList() {
    return this == PLAIN ? new ArrayList<>() : new ClassifiedArrayList<>();
  }
}
