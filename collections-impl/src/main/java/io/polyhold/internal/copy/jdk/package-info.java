/**
 * The rules for the JDK's classes, whose fields are closed. Each class has one declaration, a
 * {@link io.polyhold.internal.copy.jdk.JdkType}, which also covers its views and its subclasses.
 */
@NullMarked
package io.polyhold.internal.copy.jdk;

import org.jspecify.annotations.NullMarked;
