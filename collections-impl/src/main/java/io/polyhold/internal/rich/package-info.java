/**
 * Eclipse Collections views of owning containers. Not API.
 *
 * <p>The stock adapters build their mutators from other ones: {@code removeIf} from {@code
 * remove(int)}, {@code withoutKey} from {@code remove(key)}. Those hand elements over, and the
 * adapter drops them. So the views here inherit the queries, and route each mutator to the owner's
 * method of the same meaning.
 *
 * <p>They see a container only through its interface, and may use {@code bulk} and all below it.
 */
@NullMarked
package io.polyhold.internal.rich;

import org.jspecify.annotations.NullMarked;
