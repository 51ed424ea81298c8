package io.polyhold.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.polyhold.api.Handlers;
import io.polyhold.api.Owned;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningListView;
import io.polyhold.api.OwningMapView;
import io.polyhold.api.OwningMultimap;
import io.polyhold.api.OwningSet;
import io.polyhold.api.OwningSortedMultimapView;
import io.polyhold.api.OwningSortedSet;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.associative.OwningMaps;
import io.polyhold.associative.OwningSets;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.associative.OwningTreeMultimap;
import io.polyhold.associative.OwningTreeMultiset;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.handle.CopyOnWrite;
import io.polyhold.handle.Link;
import io.polyhold.handle.Shared;
import io.polyhold.handle.SharedTable;
import io.polyhold.handle.Unique;
import io.polyhold.json.Mapper.Setup;
import io.polyhold.json.Types.Box;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningLists;
import io.polyhold.sequence.OwningRing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What JSON cannot carry is refused, and the advice in the message works. */
public interface RefusalContract extends MapperSource {
  @Test
  default void handle_isNotWritten() {
    Shared<String> shared = Shared.of("a");
    for (Object handle :
        List.of(
            Unique.of("a"),
            shared,
            shared.weak(),
            CopyOnWrite.of("a"),
            new Link<>("a"),
            new SharedTable<>(key -> key))) {
      for (Object holder : List.of(handle, new Box<>(handle), List.of(handle), Map.of(handle, 1))) {
        for (Setup setup : List.of(Setup.DEFAULT, Setup.TYPE_IDS_AS_WRAPPERS)) {
          assertFails(() -> mapper(setup).write(holder))
              .hasMessageContainingAll(handle.getClass().getName(), "@JsonIgnore");
        }
      }
    }
  }

  @Test
  default void handle_isNotRead() throws Exception {
    List<Class<?>> handles = new ArrayList<>(Types.exportedWith(Unique.class));
    handles.removeIf(type -> !type.getPackageName().equals(Unique.class.getPackageName()));
    handles.add(Owned.class);

    assertThat(handles).contains(Unique.class, Shared.Weak.class);
    for (Class<?> handle : handles) {
      assertFails(() -> mapper().read("{\"value\":{}}", Types.of(Box.class, handle)))
          .hasMessageContainingAll(handle.getName(), "@JsonIgnore");
    }
  }

  // snippet: json-handle
  final class Sprite {
    @JsonIgnore final Unique<Resource> texture = Unique.empty();

    public Resource getImage() {
      return texture.get();
    }

    public void setImage(Resource image) {
      texture.reset(image);
    }
  }

  // end snippet

  @Test
  default void handle_ignoredBehindAccessors_carriesItsValue() throws IOException {
    Sprite sprite = new Sprite();
    sprite.setImage(new Resource("a"));

    roundTrip(sprite).texture.close();

    assertThat(Resource.CREATED).hasToString("[a, a]");
    assertThat(Resource.closes()).containsExactly(0, 1);
  }

  @Test
  default void comparator_isNotWritten() {
    Comparator<String> reverse = Comparator.reverseOrder();
    assertSettingRefused(
        "comparator",
        new OwningTreeSet<>(reverse),
        new OwningTreeMultiset<>(reverse),
        new OwningTreeMap<>(reverse),
        new OwningTreeMultimap<>(reverse));
  }

  @Test
  default void customHandlers_areNotWritten() {
    Handlers custom = TypeHandlers.builder().share(Resource.class).build();
    assertSettingRefused(
        "handlers",
        new OwningArrayList<>(custom),
        new OwningRing<>(1, custom),
        new OwningHashMap<>(custom),
        new OwningHashMultimap<>(custom));
  }

  @Test
  default void adapter_isNotWritten() {
    assertSettingRefused(
        "store",
        OwningLists.over(LinkedList::new),
        OwningSets.over(TreeSet::new),
        OwningMaps.over(TreeMap::new));
  }

  private void assertSettingRefused(String setting, Object... containers) {
    for (Object container : containers) {
      for (Object holder : List.of(container, new Box<>(container), List.of(container))) {
        assertFails(() -> mapper().write(holder))
            .hasMessageContainingAll("Cannot write the " + setting, "@JsonMerge");
      }
    }
  }

  // snippet: json-merge
  final class Scores {
    @JsonMerge
    public final OwningSortedSet<Integer> best = new OwningTreeSet<>(Comparator.reverseOrder());
  }

  // end snippet

  @Test
  default void comparator_ofMergedProperty_isKept() throws IOException {
    Scores scores = new Scores();
    scores.best.addAll(List.of(1, 3, 2));

    assertThat(roundTrip(scores).best).containsExactly(3, 2, 1);
  }

  final class Configured {
    @JsonMerge public OwningList<String> adapter = OwningLists.over(LinkedList::new);

    @JsonMerge
    public OwningMultimap<String, String> groups =
        new OwningTreeMultimap<>(
            Comparator.<String>reverseOrder(),
            TypeHandlers.builder().share(Resource.class).build());
  }

  @Test
  default void storeAndHandlers_ofMergedProperty_areKept() throws IOException {
    Configured written = new Configured();
    written.adapter.add("a");
    written.groups.put("x", "b");
    written.groups.put("y", "c");

    Configured read = roundTrip(written);

    assertThat(read.adapter).containsExactly("a").hasSameClassAs(written.adapter);
    assertThat(read.groups.keySet()).containsExactly("y", "x");
    assertThat(read.groups.handlers()).isNotSameAs(TypeHandlers.standard());
  }

  record MergedInVain(@JsonMerge OwningSortedSet<String> names) {}

  final class MergedOutside {
    @JsonMerge public final OwningList<OwningSet<String>> sets = new OwningArrayList<>();
  }

  @Test
  default void comparator_thatAMergeCannotKeep_isNotWritten() {
    OwningSortedSet<String> reversed = new OwningTreeSet<>(Comparator.reverseOrder());
    MergedOutside outside = new MergedOutside();
    outside.sets.add(reversed);

    assertFails(() -> mapper().write(new MergedInVain(reversed)))
        .hasMessageContaining("comparator");
    assertFails(() -> mapper().write(outside)).hasMessageContaining("comparator");
  }

  final class Created {
    @JsonMerge public final OwningSortedSet<String> names;

    @JsonCreator
    Created(@JsonProperty("names") OwningSortedSet<String> names) {
      this.names = names;
    }
  }

  @Test
  default void comparator_ofCreatorParameter_isNotWritten() {
    assertFails(() -> mapper().write(new Created(new OwningTreeSet<>(Comparator.reverseOrder()))))
        .hasMessageContaining("comparator");
  }

  final class Ranks {
    @JsonMerge
    public final OwningTreeMap<String, String> names =
        new OwningTreeMap<>(Comparator.reverseOrder());
  }

  @ParameterizedTest
  @EnumSource(names = {"TYPE_IDS_AS_WRAPPERS", "TYPE_IDS_AS_PROPERTIES"})
  default void comparator_underDefaultTyping_isKeptOnlyIfDeclaredByClass(Setup setup)
      throws IOException {
    Ranks ranks = new Ranks();
    ranks.names.putAll(Map.of("a", "1", "b", "2"));

    assertFails(() -> mapper(setup).write(new Scores())).hasMessageContaining("by its class");
    Ranks read = mapper(setup).read(mapper(setup).write(ranks), Ranks.class);
    assertThat(read.names.keySet()).containsExactly("b", "a");
  }

  record Report(
      Set<Integer> plain,
      @JsonProperty(access = JsonProperty.Access.READ_ONLY) OwningSet<Integer> shown) {}

  @Test
  default void setting_thatNeedNotComeBack_isLeftOut() throws IOException {
    OwningSortedSet<Integer> reversed = new OwningTreeSet<>(Comparator.reverseOrder());
    reversed.addAll(List.of(1, 2));

    assertThat(mapper().write(new Report(reversed, reversed)))
        .contains("\"plain\":[2,1]", "\"shown\":[2,1]");
    assertThat(mapper().write(reversed, Types.of(Set.class, Integer.class))).isEqualTo("[2,1]");
  }

  @Test
  default void view_isWrittenButNotRead() throws IOException {
    assertThat(mapper().write(new OwningArrayList<>(List.of(1, 2)).subList(1, 2))).isEqualTo("[2]");
    assertFails(() -> mapper().read("[2]", Types.of(OwningListView.class, Integer.class)))
        .hasMessageContainingAll("Cannot read the view", "OwningList");
    assertFails(
            () -> mapper().read("{}", Types.of(OwningMapView.class, String.class, Integer.class)))
        .hasMessageContainingAll("Cannot read the view", "OwningMap");
  }

  @Test
  default void multimapRange_isWrittenButNotRead() throws IOException {
    OwningTreeMultimap<String, Integer> multimap = new OwningTreeMultimap<>();
    multimap.putAll("a", List.of(1, 2));
    multimap.put("b", 3);

    assertThat(mapper().write(multimap.headMultimap("b"))).isEqualTo("{\"a\":[1,2]}");
    assertFails(
            () ->
                mapper()
                    .read(
                        "{}",
                        Types.of(OwningSortedMultimapView.class, String.class, Integer.class)))
        .hasMessageContaining("Cannot read the view");
  }
}
