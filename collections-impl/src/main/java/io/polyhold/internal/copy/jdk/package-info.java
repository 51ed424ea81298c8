/**
 * The copy rules for the JDK's classes. The module system closes their fields to reflection, so
 * they are copied through their public methods.
 *
 * <p>Each class has one declaration, a {@link io.polyhold.internal.copy.jdk.JdkType}, which also
 * says how to copy the class's views and a user's subclasses of it. Related declarations are
 * grouped in a {@code Catalog}, and {@link io.polyhold.internal.copy.jdk.JdkTypes} finds the right
 * catalog for a class.
 */
@NullMarked
package io.polyhold.internal.copy.jdk;

import org.jspecify.annotations.NullMarked;
