package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Bean.deepCopy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.javaparser.StaticJavaParser;
import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.printer.lexicalpreservation.LexicalPreservingPrinter;
import com.google.common.collect.HashBiMap;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableBiMap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSetMultimap;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import com.google.protobuf.Any;
import com.google.protobuf.DescriptorProtos;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import com.google.protobuf.Struct;
import com.google.protobuf.Value;
import io.polyhold.api.CopyException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kotlin.LazyKt;
import kotlin.collections.CollectionsKt;
import kotlin.collections.SetsKt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Copies of classes that other projects wrote. */
class LibraryClassesTest {
  private static List<Bean> beans() {
    return IntStream.range(0, 30).mapToObj(i -> new Bean(i, null)).toList();
  }

  static Stream<Function<List<Bean>, Collection<Bean>>> collections() {
    return Stream.of(
        ImmutableList::copyOf,
        ImmutableSet::copyOf,
        ImmutableMultiset::copyOf,
        HashMultiset::create,
        LinkedHashMultiset::create,
        beans -> ImmutableList.copyOf(beans).reverse().subList(0, 30),
        beans -> ImmutableSortedSet.copyOf(Comparator.comparing((Bean bean) -> bean.number), beans),
        beans -> Maps.toMap(beans, bean -> 1).keySet(),
        beans ->
            ImmutableBiMap.copyOf(Maps.uniqueIndex(beans, bean -> bean.number)).inverse().keySet(),
        beans -> HashBiMap.create(Maps.uniqueIndex(beans, bean -> bean.number)).values(),
        beans -> HashMultimap.create(Multimaps.index(beans, bean -> bean.number % 3)).values(),
        beans -> LinkedHashMultimap.create(Multimaps.index(beans, bean -> 0)).get(0),
        beans -> ImmutableSetMultimap.copyOf(Multimaps.index(beans, bean -> bean)).keySet(),
        beans -> new kotlin.collections.ArrayDeque<>(beans),
        beans ->
            CollectionsKt.build(filled(CollectionsKt.createListBuilder(), beans)).subList(0, 30),
        beans -> filled(SetsKt.createSetBuilder(), beans));
  }

  private static <C extends Collection<Bean>> C filled(C collection, List<Bean> beans) {
    collection.addAll(beans);
    return collection;
  }

  @ParameterizedTest
  @MethodSource("collections")
  void guavasAndKotlinsCollections_findTheCopiesOfTheirMembers(
      Function<List<Bean>, Collection<Bean>> kind) {
    List<Bean> beans = beans();
    Collection<Bean> original = kind.apply(beans);

    Bean copy = deepCopy(new Bean(0, original).and(beans));

    Collection<Bean> members = copy.first();
    assertThat(members.getClass()).isEqualTo(original.getClass());
    assertThat(copy.<List<Bean>>second()).allMatch(members::contains);
    assertThat(beans).allMatch(original::contains);
    assertThat(new ArrayList<>(members)).hasSize(30).doesNotContainAnyElementsOf(beans);
  }

  @Test
  void aReadOnlySetThatWouldLoseItsMembers_isRefused() {
    Set<Bean> frozen = SetsKt.build(filled(SetsKt.createSetBuilder(), beans()));

    assertThatThrownBy(() -> deepCopy(frozen))
        .isInstanceOf(CopyException.class)
        .hasMessageContaining("would not find");
  }

  @Test
  void kotlinsDataClassesObjectsAndLazyValues() {
    Bean bean = new Bean(1, CollectionsKt.emptyList());
    bean.second = LazyKt.lazy(() -> bean.number);

    Bean copy = deepCopy(new kotlin.Pair<>(bean, ImmutableList.of())).getFirst();
    copy.number = 2;

    assertThat(copy.first).isSameAs(bean.first);
    assertThat(copy.<kotlin.Lazy<Integer>>second().getValue()).isEqualTo(2);
  }

  @Test
  void jacksonTrees() throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    JsonNode tree = mapper.readTree("{\"a\": [1, 2.5, true, null, {\"b\": \"c\"}]}");
    String text = tree.toString();

    JsonNode copy = deepCopy(tree);

    assertThat(copy).isEqualTo(tree);
    assertThat(copy.at("/a/3")).isSameAs(tree.at("/a/3"));
    ((ObjectNode) copy.at("/a/4")).put("d", 1);
    assertThat(tree).hasToString(text).isNotEqualTo(copy);
  }

  @Test
  void protobufMessages() {
    Struct struct =
        Struct.newBuilder()
            .putFields("name", Value.newBuilder().setStringValue("x").build())
            .build();
    Message file = DescriptorProtos.getDescriptor().toProto();

    for (Message message :
        List.of(
            struct,
            file,
            Any.pack(struct),
            DynamicMessage.newBuilder(struct).build(),
            Struct.getDefaultInstance())) {
      Message copy = deepCopy(message);
      assertThat(copy)
          .isEqualTo(message)
          .hasSameHashCodeAs(message)
          .hasToString(message.toString());
      assertThat(copy.toBuilder().build().toByteString()).isEqualTo(message.toByteString());
    }
    Struct.Builder builder = struct.toBuilder();
    assertThat(deepCopy(builder).removeFields("name").build()).isNotEqualTo(builder.build());
  }

  @Test
  void syntaxTrees_keepTheirParentsAndObservers() {
    CompilationUnit unit =
        StaticJavaParser.parse("class A { /** Doc. */ int f(int x) { return x + 1; } }");
    LexicalPreservingPrinter.setup(unit);
    String source = LexicalPreservingPrinter.print(unit);

    CompilationUnit copy = deepCopy(unit);

    assertThat(copy).isEqualTo(unit);
    copy.walk(node -> assertThat(node.findRootNode()).isSameAs(copy));
    copy.findFirst(MethodDeclaration.class).orElseThrow().setName("g");
    assertThat(LexicalPreservingPrinter.print(copy)).isEqualTo(source.replace(" f(", " g("));
    assertThat(LexicalPreservingPrinter.print(unit)).isEqualTo(source);
  }
}
