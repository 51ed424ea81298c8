package io.polyhold.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets a packed classifier store a record within a record as its own components, to any depth. Put
 * it on the inner record's class, or on the component if you cannot change that class.
 *
 * <pre>
 * &#64;Flat record Vec(double x, double y, double z) {}
 * record Ball(Vec at, Vec speed, Material material) {} // Six columns of doubles, and a reference.
 * record Pin(&#64;Flat GeoPoint where) {}
 * </pre>
 *
 * <p>A flat component has no identity: each read may build a new instance, equal to the one that
 * was stored. If it is null in some element, or if the outer record's constructor replaces it, the
 * classifier keeps that element's whole class by reference from then on.
 *
 * <p>The mark has no effect on a component that is not a record, that contains the outer record
 * through marked components, that a classifier would not pack as an element, or that would take the
 * outer record beyond 64 columns. {@link ClassifiedView#explain} says which applies.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.RECORD_COMPONENT})
public @interface Flat {}
