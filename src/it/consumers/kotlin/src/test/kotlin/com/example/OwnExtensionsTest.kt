package com.example

import io.polyhold.api.OwningMapView
import io.polyhold.api.OwningView
import io.polyhold.associative.OwningHashMap
import io.polyhold.sequence.OwningArrayList
import org.junit.jupiter.api.Test

// Private, so that the other tests meet Kotlin's own.

private fun <E : Any> OwningView<E>.removeAll(which: (E) -> Boolean) = removeIf(which)

private fun <E : Any> OwningView<E>.retainAll(which: (E) -> Boolean) = removeIf { !which(it) }

private operator fun <K : Any, V : Any> OwningMapView<K, V>.set(key: K, value: V) =
    overwrite(key, value)

/** The extensions that the manual offers. */
class OwnExtensionsTest : ResourceFixture() {
    @Test
    fun removeAll_disposes() {
        OwningArrayList(listOf(a, b, c)).removeAll { it == a }
        assertClosed(a)
    }

    @Test
    fun retainAll_disposes() {
        OwningArrayList(listOf(a, b, c)).retainAll { it == b }
        assertClosed(a, c)
    }

    @Test
    fun indexedAssignment_disposes() {
        OwningHashMap(mapOf("a" to a))["a"] = b
        assertClosed(a)
    }
}
