package com.example

import io.polyhold.associative.OwningHashMap
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test

/** What Kotlin's idioms do to the values of a map. */
class MapIdiomsTest : ResourceFixture() {
    private val map = OwningHashMap(mapOf("a" to a, "b" to b))

    @Test
    fun indexedAssignment_leaks() {
        map["a"] = c
        map.close()
        assertClosed(b, c)
    }

    // Correct programs rely on this and the next. A member named set would capture their calls.
    @Test
    fun indexedAssignment_afterClosingOldValue_closesItOnce() {
        map["a"]?.close()
        map["a"] = c
        assertClosed(a)
    }

    @Test
    fun indexedAssignment_exchangingValues_disposesNothing() {
        map["a"] = map.at("b").also { map["b"] = map.at("a") }
        assertThat(map.toMap()).isEqualTo(mapOf("a" to b, "b" to a))
        assertClosed()
    }

    @Test
    fun overwrite_disposes() {
        map.overwrite("a", c)
        assertClosed(a)
    }

    @Test
    fun plusAssign_pair_leaks() {
        map += "a" to c
        map.close()
        assertClosed(b, c)
    }

    @Test
    fun putAll_pairs_leaks() {
        map.putAll(listOf("a" to c))
        map.close()
        assertClosed(b, c)
    }

    @Test
    fun plusAssign_map_disposes() {
        map += mapOf("a" to c)
        assertClosed(a)
    }

    @Test
    fun minusAssign_key_leaks() {
        map -= "a"
        map.close()
        assertClosed(b)
    }

    @Test
    fun erase_disposes() {
        map.erase("a")
        assertClosed(a)
    }

    @Test
    fun removeAll_onEntriesOrValues_disposes() {
        map.entries.removeAll { it.key == "a" }
        map.values.removeAll { it == b }
        assertClosed(a, b)
    }

    @Test
    fun getOrPut_storesOnlyForAbsentKey() {
        assertThat(map.getOrPut("a") { error("The key is present") }).isSameAs(a)
        assertThat(map.getOrPut("c") { c }).isSameAs(c)
        map.close()
        assertClosed(a, b, c)
    }
}
