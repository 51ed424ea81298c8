package com.example

import io.polyhold.api.OwningCollection
import io.polyhold.associative.OwningHashSet
import io.polyhold.classifier.ArrayClassifier
import io.polyhold.classifier.HashClassifier
import io.polyhold.sequence.OwningArrayDeque
import io.polyhold.sequence.OwningArrayList
import io.polyhold.sequence.OwningLinkedList
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test

/** What Kotlin's idioms do to the elements of lists, sets and deques. */
class CollectionIdiomsTest : ResourceFixture() {
    private fun list() = OwningArrayList(listOf(a, b, c))

    private fun entities() = HashClassifier(mapOf("a" to a, "b" to b, "c" to c))

    @Test
    fun use_closesEachElement() {
        list().use { assertClosed() }
        assertClosed(a, b, c)
    }

    @Test
    fun removeAll_onRandomAccessList_leaks() {
        list().use { list -> list.removeAll { it == a } }
        assertClosed(b, c)
    }

    @Test
    fun retainAll_onRandomAccessList_leaks() {
        list().use { list -> list.retainAll { it == b } }
        assertClosed(b)
    }

    @Test
    fun removeAll_onEntitySegment_movesValuesToOtherKeys() {
        val entities = entities()
        entities.segment(Resource::class.java).removeAll { it == a }
        assertThat(entities.toMap()).isEqualTo(mapOf("a" to b, "b" to c))
    }

    @Test
    fun removeIf_onEntitySegment_keepsKeys() {
        val entities = entities()
        entities.segment(Resource::class.java).removeIf { it == a }
        assertThat(entities.toMap()).isEqualTo(mapOf("b" to b, "c" to c))
        assertClosed(a)
    }

    @Test
    fun removeIf_onRandomAccessList_disposes() {
        list().removeIf { it == a }
        assertClosed(a)
    }

    @Test
    fun removeAllAndRetainAll_onLinkedList_dispose() {
        val list = OwningLinkedList(listOf(a, b, c))
        list.removeAll { it == a }
        list.retainAll { it == b }
        assertClosed(a, c)
    }

    @Test
    fun removeAllAndRetainAll_onOtherCollections_dispose() {
        val others: List<OwningCollection<Resource>> =
            listOf(OwningArrayDeque(), OwningHashSet(), ArrayClassifier())
        for (collection in others) {
            val elements = listOf(Resource("removed"), Resource("retained"), Resource("other"))
            collection += elements
            collection.removeAll { it.name == "removed" }
            collection.retainAll { it.name == "retained" }
            assertThat(elements.map { it.closes }).containsExactly(1, 0, 1)
        }
    }

    @Test
    fun indexedAssignment_leaks() {
        OwningArrayList(listOf(a)).use { list -> list[0] = b }
        assertClosed(b)
    }

    @Test
    fun fill_leaks() {
        list().use { list -> list.fill(c) }
        assertClosed(c)
    }

    @Test
    fun overwrite_disposes() {
        OwningArrayList(listOf(a)).overwrite(0, b)
        assertClosed(a)
    }

    @Test
    fun removeByPosition_resultIgnored_leaks() {
        list().use { list ->
            list.removeAt(1)
            list.removeFirst()
            list.removeLastOrNull()
        }
        assertClosed()
    }

    @Test
    fun erase_disposes() {
        list().erase(1)
        assertClosed(b)
    }

    @Test
    fun minusAssign_disposes() {
        val list = list()
        list -= a
        list -= listOf(b)
        assertClosed(a, b)
    }

    @Test
    fun plusAssign_refusedBySet_leaks() {
        OwningHashSet<Twin>().use { set ->
            set += Twin(a)
            set += Twin(b)
        }
        assertClosed(a)
    }

    @Test
    fun adopt_refusedBySet_disposes() {
        OwningHashSet(listOf(Twin(a))).adopt(Twin(b))
        assertClosed(b)
    }

    @Test
    fun reordering_disposesNothing() {
        list().use { list ->
            list.shuffle()
            list.sortBy { it.name }
            list.reverse()
            assertThat(list.toList()).containsExactly(c, b, a)
            assertClosed()
        }
        assertClosed(a, b, c)
    }

    @Test
    fun filter_onlyBorrows() {
        val kept = list().use { list -> list.filter { it == a } }
        assertThat(kept.single().closes).isOne()
    }

    @Test
    fun releaseIf_outlivesTheList() {
        val kept = list().use { list -> list.releaseIf { it == a } }
        assertThat(kept.single().closes).isZero()
    }

    /** Equals every other twin. */
    private class Twin(resource: Resource) : AutoCloseable by resource {
        override fun equals(other: Any?) = other is Twin

        override fun hashCode() = 0
    }
}
