package io.polyhold.internal.classifier.list;

import io.polyhold.internal.classifier.segment.SegmentArray;
import io.polyhold.internal.classifier.storage.ReferenceStorage;
import io.polyhold.internal.classifier.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The elements of one class in a list, in list order, as a segment that the loops can run on. It
 * has no storage of its own, so none of the inherited methods may be used to change it.
 */
final class IndexedSegment extends SegmentArray {

  final PositionList positions = new PositionList();

  /** The places of a packed list, or null if an element's slot is its position. */
  private @Nullable Places places;

  IndexedSegment(Class<?> type, ClassIndex index, Storage empty) {
    super(type, index, empty);
  }

  /** Reads the elements from an array of all the list's elements. */
  void attachTo(ReferenceStorage all) {
    borrowStorage(all, /* indirect= */ true);
  }

  /** Reads the elements from the segment that stores them. */
  void attachTo(PackedSegment home, Places listPlaces) {
    places = listPlaces;
    unpackedBecause = home.unpackedBecause;
    borrowStorage(home.storage, /* indirect= */ !home.isTidy());
  }

  /** Lets go of a storage that the list may have replaced, with the elements that have left it. */
  void detach() {
    returnStorage();
    places = null;
  }

  @Override
  public int slotOf(int index) {
    int position = positions.array[index];
    return places == null ? position : places.slotAt(position);
  }
}
