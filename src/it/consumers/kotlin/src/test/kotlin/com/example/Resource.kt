package com.example

import org.assertj.core.api.Assertions.assertThat

/** An element that counts how often it is closed. */
class Resource(val name: String) : AutoCloseable {
    var closes = 0
        private set

    override fun close() {
        closes++
    }

    override fun toString() = name
}

/** Three resources, new for each test. */
abstract class ResourceFixture {
    protected val a = Resource("a")
    protected val b = Resource("b")
    protected val c = Resource("c")

    /** Asserts that these are closed once, and the others not at all. */
    protected fun assertClosed(vararg expected: Resource) {
        val closes = listOf(a, b, c).flatMap { resource -> List(resource.closes) { resource } }
        assertThat(closes).containsExactlyInAnyOrder(*expected)
    }
}
