package com.example.closed;

/** A record in a package that its module neither exports nor opens. */
public record Secret(int value) {}
