package com.example;

import static com.example.Tour.expect;

import io.polyhold.api.Flat;
import io.polyhold.api.Nullable;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningLruMap;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.classifier.PackedHashClassifier;
import io.polyhold.sequence.OwningArrayList;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Java serialization, within one program and from another build of it. */
final class Stored {
  record Place(int x, int y) implements Serializable {}

  record Town(@Flat Place place, String name) implements Serializable {}

  /** The samples that hold no class of the library's tests. */
  private static final String SELF_CONTAINED =
      """
      {array,array_deque,array_list,classifier,deep_list,hash_classifier,hash_map,hash_multimap,\
      hash_multiset,hash_set,linked_list,lru_map,ring}.ser""";

  private Stored() {}

  static void containers(Path file) throws IOException, ClassNotFoundException {
    Town town = new Town(new Place(1, 2), "town");
    List<Map<String, Town>> maps =
        List.of(new OwningHashMap<>(), new OwningLruMap<>(2), new PackedHashClassifier<>());
    maps.forEach(map -> map.put("town", town));
    List<Object> containers =
        List.of(
            new PackedClassifier<>(List.of(town)),
            new OwningArrayList<>(List.of(Nullable.of(town), Nullable.empty())),
            new OwningTreeSet<>(List.of(1, 2, 3)).headSet(3),
            maps);
    if (Files.notExists(file)) {
      Files.write(file, write(containers));
    }
    for (byte[] stream : List.of(write(containers), Files.readAllBytes(file))) {
      expect(containers.equals(read(stream)), "what is read equals what was written");
    }
  }

  /** Reads the library's committed samples, most of whose classes this program never names. */
  static void samples(Path directory) throws IOException, ClassNotFoundException {
    int opened = 0;
    try (DirectoryStream<Path> files = Files.newDirectoryStream(directory, SELF_CONTAINED)) {
      for (Path file : files) {
        expect(read(Files.readAllBytes(file)).toString().contains("text"), file + " is read");
        opened++;
      }
    }
    expect(opened == SELF_CONTAINED.split(",").length, "each sample is found");
  }

  private static byte[] write(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  private static Object read(byte[] stream) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(stream))) {
      return in.readObject();
    }
  }
}
