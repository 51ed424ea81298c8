package io.polyhold.jackson2;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.util.IgnorePropertiesUtil;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The keys that {@code @JsonIgnoreProperties} and {@code @JsonIncludeProperties} leave out.
 *
 * @param included the only keys to keep, or null for all
 */
record KeyFilter(Set<String> notRead, Set<String> notWritten, @Nullable Set<String> included) {
  /** Returns what a mapper says of all maps, and what its mix-ins say of this class. */
  static KeyFilter of(MapperConfig<?> config, AnnotatedClass type) {
    return new KeyFilter(Set.of(), Set.of(), null)
        .and(
            config.getDefaultPropertyIgnorals(Map.class, type),
            config.getDefaultPropertyInclusions(Map.class, type));
  }

  /** Returns this filter together with that of a property. */
  KeyFilter and(MapperConfig<?> config, @Nullable BeanProperty property) {
    AnnotatedMember member = property == null ? null : property.getMember();
    if (member == null) {
      return this;
    }
    AnnotationIntrospector annotations = config.getAnnotationIntrospector();
    return and(
        annotations.findPropertyIgnoralByName(config, member),
        annotations.findPropertyInclusionByName(config, member));
  }

  private KeyFilter and(
      JsonIgnoreProperties.@Nullable Value ignored, JsonIncludeProperties.@Nullable Value only) {
    JsonIgnoreProperties.Value more =
        requireNonNullElse(ignored, JsonIgnoreProperties.Value.empty());
    return new KeyFilter(
        union(notRead, more.findIgnoredForDeserialization()),
        union(notWritten, more.findIgnoredForSerialization()),
        IgnorePropertiesUtil.combineNamesToInclude(
            included, only == null ? null : only.getIncluded()));
  }

  private static Set<String> union(Set<String> first, Set<String> second) {
    Set<String> both = new HashSet<>(first);
    both.addAll(second);
    return both;
  }

  boolean skipsOnRead(String key) {
    return IgnorePropertiesUtil.shouldIgnore(key, notRead, included);
  }
}
