package com.example

import io.polyhold.api.Classifier
import io.polyhold.classifier.ArrayClassifier
import io.polyhold.classifier.PackedClassifier
import java.util.function.Consumer
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.DynamicTest.dynamicTest
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.TestFactory

/** Which of Kotlin's ways to write a loop run on the classifier's specialized one. */
class FastLoopTest {
    @JvmRecord
    data class Particle(val x: Int, val speed: Int)

    data class PlainParticle(val x: Int, val speed: Int)

    @TestFactory
    fun members_runOnTheFastLoop() =
        expect(
            fast = true,
            "forEach(Consumer)" to { all -> all.forEach(Consumer { visit(it) }) },
            "forEach(type)" to { all -> all.forEach(Particle::class.java) { visit(it) } },
            "forEachUnordered" to { all -> all.forEachUnordered { visit(it) } },
            "count" to { all -> all.count { visit(it).x < 0 } },
            "anyMatch" to { all -> all.anyMatch { visit(it).x < 0 } },
            "findFirst" to { all -> all.findFirst { visit(it).x < 0 } },
            "sumOfLong" to { all -> all.sumOfLong { visit(it).x.toLong() } },
            "sumOfDouble" to { all -> all.sumOfDouble { visit(it).x.toDouble() } },
            "replaceAll" to { all -> all.replaceAll { visit(it) } },
            "removeIf" to { all -> all.removeIf { visit(it).x < 0 } },
        )

    @TestFactory
    fun extensions_runOnAnIterator() =
        expect(
            fast = false,
            "forEach" to { all -> all.forEach { visit(it) } },
            "forEach(reference)" to { all -> all.forEach(::visit) },
            "for" to { all -> for (each in all) visit(each) },
            "any" to { all -> all.any { visit(it).x < 0 } },
            "find" to { all -> all.find { visit(it).x < 0 } },
            "sumOf" to { all -> all.sumOf { visit(it).x } },
            "removeAll" to { all -> all.removeAll { visit(it).x < 0 } },
            "count on a Collection" to { all: Collection<Particle> ->
                all.count { visit(it).x < 0 }
            },
        )

    @Test
    fun jvmRecord_isPacked() {
        PackedClassifier<Particle>().use { particles ->
            particles += Particle(x = 0, speed = 2)
            particles.replaceAll { it.copy(x = it.x + it.speed) }
            assertThat(particles.sumOfLong { it.x.toLong() }).isEqualTo(2)
            assertThat(particles.isPacked(Particle::class.java)).isTrue()
        }
    }

    @Test
    fun plainDataClass_isNotPacked() {
        PackedClassifier(listOf(PlainParticle(0, 2))).use { particles ->
            assertThat(particles.isPacked(PlainParticle::class.java)).isFalse()
        }
    }

    private var lastVisitWasFast: Boolean? = null

    /** Walking the stack is slow, so only the last element does. By then the loop is hot. */
    private fun visit(particle: Particle): Particle {
        if (particle.x == SIZE - 1) {
            lastVisitWasFast =
                StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES).walk { frames ->
                    frames.anyMatch { "LoopTemplate/" in it.className }
                }
        }
        return particle
    }

    private fun expect(fast: Boolean, vararg loops: Pair<String, (Classifier<Particle>) -> Unit>) =
        loops.flatMap { (name, loop) ->
            listOf<Classifier<Particle>>(ArrayClassifier(), PackedClassifier()).map { classifier ->
                val description = "$name, ${classifier.javaClass.simpleName}"
                dynamicTest(description) {
                    lastVisitWasFast = null
                    classifier += List(SIZE) { Particle(x = it, speed = 1) }
                    classifier.use { all -> repeat(8) { loop(all) } } // Only work that recurs is hot.
                    assertThat(lastVisitWasFast).describedAs(description).isEqualTo(fast)
                }
            }
        }

    private companion object {
        const val SIZE = 100_000
    }
}
