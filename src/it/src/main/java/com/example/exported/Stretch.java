package com.example.exported;

import io.polyhold.api.Flat;

/** A record with a flat component, in a package that is exported but not open. */
public record Stretch(@Flat Span span) {}
