/** Errors for Kryo's default serializers, which need no class of Kryo's. */
@NullMarked
package io.polyhold.internal.kryo;

import org.jspecify.annotations.NullMarked;
