package com.example.closed;

/** A plain class in a package that its module neither exports nor opens. */
public final class Vault {}
