package io.polyhold.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonMerge;
import io.polyhold.api.OwningMultimap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.associative.OwningLruMap;
import io.polyhold.json.Mapper.Setup;
import io.polyhold.json.Types.Box;
import io.polyhold.sequence.OwningArray;
import io.polyhold.sequence.OwningRing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In XML, a container is treated as its twin is, or is refused. */
public interface XmlContract extends MapperSource {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "<value/>",
        "<value> </value>",
        "<value><a>1</a></value>",
        "<value><a>1</a><b>2</b></value>",
        "<value><a/></value>",
        "<value><a><item>1</item><item>2</item></a></value>"
      })
  default void xml_actsAsOnTheTwin(String property) {
    List<String> differences = new ArrayList<>();
    for (Sample sample :
        List.of(Sample.LIST, Sample.ARRAY, Sample.MAP, Sample.SORTED_MAP, Sample.MULTIMAP)) {
      for (Setup setup : List.of(Setup.XML, Setup.XML_WITH_SINGLE_VALUES)) {
        for (Class<?> element : List.of(String.class, Integer.class, Object.class)) {
          // An array of objects is written with its size, since it may be an element of another.
          if (sample != Sample.ARRAY || element != Object.class) {
            new Twins(mapper(setup), sample, Box.class, element)
                .difference("<Box>" + property + "</Box>")
                .ifPresent(differences::add);
          }
        }
      }
    }
    assertThat(differences).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"MAP", "SORTED_MAP", "KEYED_CLASSIFIER"})
  default void repeatedKey_ofAMapOfObjects_collectsItsValues(Sample sample) throws IOException {
    String xml = "<map><a>1</a><b>2</b><a>3</a><a>4</a></map>";

    assertThat(mapper(Setup.XML).<Object>read(xml, sample.holding(Object.class)))
        .isEqualTo(mapper(Setup.XML).read(xml, sample.twinHolding(Object.class)))
        .isEqualTo(Map.of("a", List.of("1", "3", "4"), "b", "2"));
  }

  record Maps(OwningMultimap<String, Integer> groups, OwningLruMap<String, Integer> cache) {}

  @Test
  default void emptyMultimapAndLruMap_comeBack() throws IOException {
    Mapper xml = mapper(Setup.XML);
    Maps written = new Maps(new OwningHashMultimap<>(), new OwningLruMap<>(3));

    Maps read = xml.read(xml.write(written), Maps.class);

    assertThat(read).isEqualTo(written);
    assertThat(read.cache().capacity()).isEqualTo(3);
  }

  @Test
  default void fullMultimapAndLruMap_comeBack() throws IOException {
    Mapper xml = mapper(Setup.XML_WITH_SINGLE_VALUES);
    Maps written = new Maps(new OwningHashMultimap<>(), new OwningLruMap<>(3));
    written.groups().putAll("odd", List.of(1, 3));
    written.cache().overwrite("a", 1);

    assertThat(xml.<Maps>read(xml.write(written), Maps.class)).isEqualTo(written);
  }

  record Size(int width, int height) {}

  @Test
  default void multimapOfBeans_failsToBeReadAsItsTwinDoes() {
    String xml = "<map><a><width>1</width><height>2</height></a></map>";
    Mapper mapper = mapper(Setup.XML_WITH_SINGLE_VALUES);

    assertFails(() -> mapper.read(xml, Sample.MULTIMAP.twinHolding(Size.class)));
    assertFails(() -> mapper.read(xml, Sample.MULTIMAP.holding(Size.class)));
  }

  @Test
  default void boundOfACollection_isRefused() {
    for (Object bounded : List.of(new OwningRing<>(2), new OwningArray<>(1, index -> 1))) {
      assertFails(() -> mapper(Setup.XML).write(new Box<>(bounded)))
          .hasMessageContainingAll("in XML", "@JsonMerge");
    }
  }

  final class History {
    @JsonMerge public final OwningRing<Integer> recent = new OwningRing<>(2);
  }

  @Test
  default void mergedRing_comesBack() throws IOException {
    Mapper xml = mapper(Setup.XML);
    History written = new History();
    written.recent.addAll(List.of(1, 2));

    assertThat(xml.<History>read(xml.write(written), History.class).recent).containsExactly(1, 2);
  }
}
