package io.polyhold.json;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.Nullable;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMultimap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.associative.OwningTreeMultimap;
import io.polyhold.json.Mapper.Setup;
import io.polyhold.json.RoundTripContract.Circle;
import io.polyhold.json.RoundTripContract.Shape;
import io.polyhold.sequence.OwningArrayList;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A mapper that lacks the module leaves nothing out of what it writes. */
public interface WithoutModuleContract extends MapperSource {
  record Drawing(
      OwningMultimap<String, Shape> layers,
      Nullable<Shape> full,
      Nullable<Shape> empty,
      OwningList<Nullable<Shape>> slots) {}

  @Test
  default void withoutTheModule_writesWhatTheModuleDoes() throws IOException {
    Nullable<Shape> full = Nullable.of(new Circle(1));
    Drawing drawing =
        new Drawing(
            new OwningHashMultimap<>(),
            full,
            Nullable.empty(),
            new OwningArrayList<>(List.of(full, Nullable.empty())));
    drawing.layers().putAll("top", List.of(new Circle(2), new Circle(3)));

    String json = mapper(Setup.WITHOUT_MODULE).write(drawing);

    assertThat(json).isEqualTo(mapper().write(drawing));
    assertThat(mapper().<Drawing>read(json, Drawing.class)).isEqualTo(drawing);
  }

  @Test
  default void withoutTheModule_writesARangeOfAMultimap() throws IOException {
    OwningTreeMultimap<String, Integer> groups = new OwningTreeMultimap<>();
    groups.put("a", 1);
    groups.put("b", 2);

    assertThat(mapper(Setup.WITHOUT_MODULE).write(groups.headMultimap("b")))
        .isEqualTo("{\"a\":[1]}");
  }

  @Test
  default void withoutTheModule_refusesToRead() {
    Mapper plain = mapper(Setup.WITHOUT_MODULE);
    String json = "{\"a\":[1]}";

    assertFails(() -> plain.read(json, Sample.HASH_MULTIMAP.holding(Integer.class)))
        .hasMessageContaining("PolyholdModule");
    assertFails(() -> plain.read(json, Sample.MULTIMAP.holding(Integer.class)));
    assertFails(() -> plain.read(json, Types.of(Nullable.class, Object.class)));
  }
}
