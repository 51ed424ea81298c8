/**
 * Kryo serializers for the containers. Start with {@link io.polyhold.kryo.PolyholdSerializers}, or
 * in Spark with {@link io.polyhold.kryo.PolyholdRegistrator}.
 */
@NullMarked
package io.polyhold.kryo;

import org.jspecify.annotations.NullMarked;
