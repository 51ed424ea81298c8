package io.polyhold.internal.classifier.loop;

import io.polyhold.internal.classifier.storage.Storage;
import java.lang.invoke.MethodHandles;
import java.util.function.BiConsumer;

/**
 * The code of every {@link PairLoop}, which is specialized as {@link LoopTemplate} explains. It
 * must not have lambdas or nested classes, because those would not be copied with it.
 */
final class PairTemplate extends PairLoop {
  private static final ElementAccess FIRST = ElementAccess.of(MethodHandles.lookup(), 0);
  private static final ElementAccess SECOND = ElementAccess.of(MethodHandles.lookup(), 1);

  @Override
  public void run(
      SegmentContents first,
      SegmentContents second,
      boolean laterOnly,
      ModificationCounter firstWatched,
      ModificationCounter secondWatched,
      BiConsumer<Object, Object> action) {
    Storage storage = first.storage;
    Object data = FIRST.dataOf(storage);
    Storage otherStorage = second.storage;
    Object otherData = SECOND.dataOf(otherStorage);
    int expected = firstWatched.modCount;
    int otherExpected = secondWatched.modCount;
    for (int i = 0, size = first.size; i < size; i++) {
      Object element = FIRST.get(first, storage, data, i);
      for (int j = laterOnly ? i + 1 : 0, end = second.size; j < end; j++) {
        action.accept(element, SECOND.get(second, otherStorage, otherData, j));
        firstWatched.checkUnchanged(expected);
        secondWatched.checkUnchanged(otherExpected);
      }
    }
  }
}
