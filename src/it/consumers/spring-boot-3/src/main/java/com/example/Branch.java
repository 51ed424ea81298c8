package com.example;

import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.sequence.OwningArrayList;
import org.springframework.boot.context.properties.ConfigurationProperties;

/** Declares interfaces, which Boot can bind only because they have initial values. */
@ConfigurationProperties("library")
class Branch {
  private final OwningList<String> shelves = new OwningArrayList<>();
  private final OwningMap<String, Integer> loanDays = new OwningHashMap<>();

  public OwningList<String> getShelves() {
    return shelves;
  }

  public OwningMap<String, Integer> getLoanDays() {
    return loanDays;
  }
}
