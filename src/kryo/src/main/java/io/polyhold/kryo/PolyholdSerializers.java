package io.polyhold.kryo;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Registration;
import io.polyhold.associative.OwningConcurrentMap;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.associative.OwningHashMultiset;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.associative.OwningLruMap;
import io.polyhold.associative.OwningMaps;
import io.polyhold.associative.OwningSets;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.associative.OwningTreeMultimap;
import io.polyhold.associative.OwningTreeMultiset;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.ClassifiedArrayList;
import io.polyhold.classifier.HashClassifier;
import io.polyhold.classifier.PackedArrayList;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.classifier.PackedHashClassifier;
import io.polyhold.internal.serial.SerialMethods;
import io.polyhold.sequence.OwningArray;
import io.polyhold.sequence.OwningArrayDeque;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningLinkedList;
import io.polyhold.sequence.OwningLists;
import io.polyhold.sequence.OwningRing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;

/**
 * Teaches Kryo 4 or 5 to write, read and copy every container.
 *
 * <p>Kryo writes the elements itself, so they need not be {@code Serializable}, and references to
 * and among them are kept if Kryo keeps references. A container keeps its comparator, capacity and
 * handlers. Packed records are written as columns, without any serializer that is registered for
 * them. The caller owns a container that has been read. A read that fails disposes what it had
 * read.
 */
public final class PolyholdSerializers {
  /*
   * The ids are fixed, so that they depend on no order of registration. Names would not do: a Kryo
   * that requires registration writes each name only once in its whole life.
   */
  private static final int FIRST_ID = 1_700_000;

  private PolyholdSerializers() {}

  /**
   * Sets the serializers up, in place of any that the containers' classes had. A class that is
   * registered keeps its id, and the others get ids from 1,700,000 to 1,700,999, so no other
   * class's id changes. A Kryo that cannot write records by itself also gets a {@link
   * FallbackRecordSerializer}.
   *
   * @throws IllegalArgumentException if another class has an id that a container needs
   */
  public static void register(Kryo kryo) {
    requireNonNull(kryo, "kryo");
    ContainerSerializer serializer = new ContainerSerializer();
    int id = FIRST_ID;
    for (Class<?> type : writtenClasses()) {
      register(kryo, type, serializer, id++);
    }
    // Kryo would take a view for a plain collection, and write what it cannot read.
    kryo.addDefaultSerializer(SerialMethods.viewType(), serializer);
    if (!writesRecords()) {
      kryo.addDefaultSerializer(Record.class, FallbackRecordSerializer.class);
    }
  }

  private static void register(Kryo kryo, Class<?> type, ContainerSerializer serializer, int id) {
    Registration known = kryo.getClassResolver().getRegistration(type);
    if (known != null && known.getId() >= 0) {
      known.setSerializer(serializer);
      return;
    }
    Registration other = kryo.getRegistration(id);
    if (other != null) {
      throw new IllegalArgumentException(
          "%s has the id %s, which %s needs: register one of them with another id first"
              .formatted(other.getType().getName(), id, type.getName()));
    }
    kryo.register(new Registration(type, serializer, id));
  }

  private static boolean writesRecords() {
    return Kryo.class.getResource("serializers/RecordSerializer.class") != null;
  }

  /** A class's place here gives its id, which users have stored: add new classes at the end. */
  @SuppressWarnings("JdkObsolete") // The LinkedList only picks the adapter's class.
  private static List<Class<?>> writtenClasses() {
    return List.of(
        OwningArray.class,
        OwningArrayDeque.class,
        OwningArrayList.class,
        OwningLinkedList.class,
        OwningRing.class,
        OwningConcurrentMap.class,
        OwningHashMap.class,
        OwningHashMultimap.class,
        OwningHashMultiset.class,
        OwningHashSet.class,
        OwningLruMap.class,
        OwningTreeMap.class,
        OwningTreeMultimap.class,
        OwningTreeMultiset.class,
        OwningTreeSet.class,
        ArrayClassifier.class,
        ClassifiedArrayList.class,
        HashClassifier.class,
        PackedArrayList.class,
        PackedClassifier.class,
        PackedHashClassifier.class,
        io.polyhold.api.Nullable.class,
        // The adapters' classes are not public.
        OwningLists.over(ArrayList::new).getClass(),
        OwningLists.over(LinkedList::new).getClass(),
        OwningSets.over(HashSet::new).getClass(),
        OwningMaps.over(HashMap::new).getClass());
  }
}
