package io.polyhold.perf;

import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.ClassifiedArrayList;
import io.polyhold.classifier.HashClassifier;
import io.polyhold.classifier.PackedArrayList;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.classifier.PackedHashClassifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The containers that one line of a benchmark runs over. */
public enum Holder {
  JDK,
  REFERENCES,
  PACKED,
  CLASSIFIED_LIST,
  PACKED_LIST;

  /** Returns a new collection of some elements. */
  <E> Collection<E> of(List<E> elements) {
    return switch (this) {
      case JDK -> new ArrayList<>(elements);
      case REFERENCES -> new ArrayClassifier<>(elements);
      case PACKED -> new PackedClassifier<>(elements);
      case CLASSIFIED_LIST -> new ClassifiedArrayList<>(elements);
      case PACKED_LIST -> new PackedArrayList<>(elements);
    };
  }

  /** Returns a new map from each element's index to the element. */
  <E> Map<Long, E> byIndex(List<E> elements) {
    Map<Long, E> map =
        switch (this) {
          case JDK -> new HashMap<>();
          case REFERENCES, CLASSIFIED_LIST -> new HashClassifier<>();
          case PACKED, PACKED_LIST -> new PackedHashClassifier<>();
        };
    elements.forEach(element -> map.put((long) map.size(), element));
    return map;
  }
}
