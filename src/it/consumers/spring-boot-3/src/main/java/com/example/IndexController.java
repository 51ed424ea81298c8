package com.example;

// snippet: json-boot-controller
import io.polyhold.api.OwningMultimap;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
class IndexController {
  @PostMapping("/index")
  OwningMultimap<String, Integer> addCover(@RequestBody OwningMultimap<String, Integer> pages) {
    pages.put("cover", 1);
    return pages;
  }
}
// end snippet
