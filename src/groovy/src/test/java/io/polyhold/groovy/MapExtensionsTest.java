package io.polyhold.groovy;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.groovy.Mode.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@EnumSource(Mode.class)
class MapExtensionsTest {
  private static final String MAP = "def map = new OwningHashMap<String, Resource>([k: a])";

  @Parameter Mode mode;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "map['k'] = b",
        "map << Map.entry('k', b)",
        "map << [k: b]",
        "map.putAll([Map.entry('k', b)])"
      })
  void store_presentKey_disposesOldValue(String statement) {
    assertThat(mode.run(MAP, statement, "map")).isEqualTo(new Outcome("{k=b}", "a!"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"OwningHashMap", "OwningTreeMap", "HashClassifier"})
  void putAt_keyOfAnotherType_disposesOldValue(String type) {
    assertThat(
            mode.run("def map = new " + type + "<Integer, Resource>([1: a])", "map[1] = b", "map"))
        .isEqualTo(new Outcome("{1=b}", "a!"));
  }

  @Test
  void putAt_sameInstanceOrNewKey_disposesNothing() {
    assertThat(mode.run(MAP, "map['k'] = a", "map['l'] = b", "map"))
        .isEqualTo(new Outcome("{k=a, l=b}", ""));
  }

  @Test
  void putAt_keyNamedLikeAProperty_storesIt() {
    assertThat(mode.run(MAP, "map['closed'] = b", "map"))
        .isEqualTo(new Outcome("{k=a, closed=b}", ""));
  }

  @Test
  void propertyAssignment_disposesOnlyInDynamicCode() {
    assertThat(mode.run(MAP, "map.k = b", "map"))
        .isEqualTo(new Outcome("{k=b}", mode == Mode.DYNAMIC ? "a!" : ""));
  }
}
