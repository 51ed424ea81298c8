/**
 * Iterators and entries that apply the ownership rule to those of a store. They may use {@code
 * ownership} and {@code store}, and see a map only through its interface.
 */
@NullMarked
package io.polyhold.internal.iterator;

import org.jspecify.annotations.NullMarked;
