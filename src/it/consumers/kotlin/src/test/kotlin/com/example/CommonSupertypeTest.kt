package com.example

import io.polyhold.associative.OwningHashMap
import io.polyhold.associative.OwningHashMultimap
import io.polyhold.associative.OwningHashMultiset
import io.polyhold.associative.OwningHashSet
import io.polyhold.associative.OwningTreeMap
import io.polyhold.associative.OwningTreeMultimap
import io.polyhold.associative.OwningTreeMultiset
import io.polyhold.associative.OwningTreeSet
import io.polyhold.classifier.ArrayClassifier
import io.polyhold.classifier.HashClassifier
import io.polyhold.classifier.PackedClassifier
import io.polyhold.classifier.PackedHashClassifier
import io.polyhold.sequence.OwningArrayDeque
import io.polyhold.sequence.OwningArrayList
import io.polyhold.sequence.OwningLinkedList
import io.polyhold.sequence.OwningRing
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.params.ParameterizedClass
import org.junit.jupiter.params.provider.ValueSource

/** Kotlin types a choice of two containers as their common superclass, which must be accessible. */
@ParameterizedClass
@ValueSource(booleans = [true, false])
class CommonSupertypeTest(private val flag: Boolean) {
    @Test
    fun choice_ofLists_isUsable() {
        val list = if (flag) OwningArrayList<String>() else OwningLinkedList<String>()
        list.adopt("a")
        assertThat(list[0]).isEqualTo("a")
        list.use { assertThat(it.isClosed).isFalse() }
        assertThat(list.isClosed).isTrue()
    }

    @Test
    fun choice_ofDeques_isUsable() {
        val deque = if (flag) OwningArrayDeque<String>() else OwningRing<String>(1)
        deque.addLast("a")
        assertThat(deque.peekFirst()).isEqualTo("a")
        deque.use { assertThat(it.isClosed).isFalse() }
        assertThat(deque.isClosed).isTrue()
    }

    @Test
    fun choice_ofSets_isUsable() {
        val set = if (flag) OwningHashSet<String>() else OwningTreeSet<String>()
        set.adopt("a")
        assertThat(set.find("a").get()).isEqualTo("a")
        set.use { assertThat(it.isClosed).isFalse() }
        assertThat(set.isClosed).isTrue()
    }

    @Test
    fun choice_ofMaps_isUsable() {
        val map = if (flag) OwningHashMap<Int, String>() else OwningTreeMap<Int, String>()
        map.overwrite(1, "a")
        assertThat(map.at(1)).isEqualTo("a")
        map.use { assertThat(it.isClosed).isFalse() }
        assertThat(map.isClosed).isTrue()
    }

    @Test
    fun choice_ofMultisets_isUsable() {
        val multiset = if (flag) OwningHashMultiset<String>() else OwningTreeMultiset<String>()
        multiset.adopt("a")
        assertThat(multiset.equalRange("a").single()).isEqualTo("a")
        multiset.use { assertThat(it.isClosed).isFalse() }
        assertThat(multiset.isClosed).isTrue()
    }

    @Test
    fun choice_ofMultimaps_isUsable() {
        val multimap =
            if (flag) OwningHashMultimap<Int, String>() else OwningTreeMultimap<Int, String>()
        multimap.put(1, "a")
        assertThat(multimap[1].single()).isEqualTo("a")
        multimap.use { assertThat(it.isClosed).isFalse() }
        assertThat(multimap.isClosed).isTrue()
    }

    @Test
    fun choice_ofClassifiers_isUsable() {
        val classifier = if (flag) ArrayClassifier<String>() else PackedClassifier<String>()
        classifier.adopt("a")
        assertThat(classifier.segment(String::class.java)[0]).isEqualTo("a")
        classifier.use { assertThat(it.isClosed).isFalse() }
        assertThat(classifier.isClosed).isTrue()
    }

    @Test
    fun choice_ofEntityStores_isUsable() {
        val store = if (flag) HashClassifier<Int, String>() else PackedHashClassifier<Int, String>()
        store.overwrite(1, "a")
        assertThat(store.segment(String::class.java)[0]).isEqualTo("a")
        store.use { assertThat(it.isClosed).isFalse() }
        assertThat(store.isClosed).isTrue()
    }
}
