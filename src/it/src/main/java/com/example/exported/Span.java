package com.example.exported;

/** A record in a package that its module exports but does not open. Its accessor hides the sign. */
public record Span(int length) {
  @Override
  public int length() {
    return Math.abs(length);
  }
}
