package com.example;

// snippet: json-boot-properties
import io.polyhold.associative.OwningHashMap;
import io.polyhold.sequence.OwningArrayList;
import org.springframework.boot.context.properties.ConfigurationProperties;

@ConfigurationProperties("library")
record Library(OwningArrayList<String> shelves, OwningHashMap<String, Integer> loanDays) {}
// end snippet
