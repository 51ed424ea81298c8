package io.polyhold.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.associative.OwningHashSet;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.fory.Fory;
import org.apache.fory.logging.LoggerFactory;
import org.jboss.marshalling.Marshaller;
import org.jboss.marshalling.MarshallerFactory;
import org.jboss.marshalling.Marshalling;
import org.jboss.marshalling.MarshallingConfiguration;
import org.jboss.marshalling.Unmarshaller;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Serializers that call a container's own methods with a stream of theirs. */
class OtherSerializersTest {
  static {
    LoggerFactory.disableLogging(); // Fory warns of every class that has a writeObject.
  }

  enum Library {
    FORY {
      @Override
      Object roundTrip(Object value) {
        Supplier<Fory> fory =
            () ->
                Fory.builder()
                    .withXlang(false)
                    .withRefTracking(true)
                    .requireClassRegistration(false)
                    .withCodegen(false)
                    .build();
        return fory.get().deserialize(fory.get().serialize(value));
      }
    },
    JBOSS_MARSHALLING {
      @Override
      Object roundTrip(Object value) throws IOException, ClassNotFoundException {
        MarshallerFactory river = Marshalling.getProvidedMarshallerFactory("river");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Marshaller out = river.createMarshaller(new MarshallingConfiguration());
        out.start(Marshalling.createByteOutput(bytes));
        out.writeObject(value);
        out.finish();
        Unmarshaller in = river.createUnmarshaller(new MarshallingConfiguration());
        in.start(Marshalling.createByteInput(new ByteArrayInputStream(bytes.toByteArray())));
        return in.readObject();
      }
    };

    abstract Object roundTrip(Object value) throws IOException, ClassNotFoundException;
  }

  static Stream<Arguments> containers() {
    return Stream.of(Library.values())
        .flatMap(
            library ->
                Stream.of(
                        Stream.of(Sample.values()).map(Sample::create),
                        Stream.of(Sample.values())
                            .map(sample -> sample.of(TypeHandlers.borrowing(), List.of())),
                        Stream.of(ColumnSample.values()).map(ColumnSample::create),
                        // The third has arrays of more dimensions than Fory allows.
                        Stream.of(ListSample.EVERY_COLUMN, ListSample.TWO_GROUPS)
                            .map(ListSample::create),
                        Stream.of(OrderFormatTest.Sample.values())
                            .map(OrderFormatTest.Sample::create))
                    .flatMap(each -> each)
                    .map(
                        each ->
                            Arguments.of(
                                library, Named.of(each.getClass().getSimpleName(), each))));
  }

  @ParameterizedTest
  @MethodSource("containers")
  void everyContainer_comesBackWhole_withWhatFollowsIt(Library library, Object container)
      throws Exception {
    Object[] read = (Object[]) library.roundTrip(new Object[] {container, "next", container});

    assertThat(read[0]).isInstanceOf(container.getClass()).isSameAs(read[2]);
    assertThat(read[1]).isEqualTo("next");
    assertThat(describe(read[0])).isEqualTo(describe(container));
  }

  /**
   * Java's own stream shows the configuration too, but also which strings are the same instance.
   */
  private static String describe(Object container) throws Exception {
    byte[] bytes = Streams.write(container);
    return Streams.versionOf(bytes)
        + " "
        + bytes[Streams.headerOf(bytes) + 4]
        + container.toString().replaceAll("@\\w+", "");
  }

  private static final class Unit implements Serializable {
    Set<Unit> allies;
  }

  @ParameterizedTest
  @EnumSource(Library.class)
  void aCycleThroughAHashedContainer_survives(Library library) throws Exception {
    Unit unit = new Unit();
    unit.allies = new OwningHashSet<>(List.of(unit));

    Unit read = (Unit) library.roundTrip(unit);

    assertThat(read.allies.contains(read)).isTrue();
  }
}
