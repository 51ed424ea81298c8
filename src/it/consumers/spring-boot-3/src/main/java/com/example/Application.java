package com.example;

import java.util.List;
import java.util.Map;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.MediaType;
import org.springframework.web.client.RestClient;

/** Starts a server on the loopback address, checks its answer and its properties, and stops. */
@SpringBootApplication
@ConfigurationPropertiesScan
public class Application {
  public static void main(String[] args) {
    try (ConfigurableApplicationContext context = SpringApplication.run(Application.class, args)) {
      String port = context.getEnvironment().getRequiredProperty("local.server.port");
      expect("{\"ring\":[4,9],\"cover\":[1]}", post(port, "{\"ring\":[4,9]}"));

      List<String> shelves = List.of("maps", "poems");
      Map<String, Integer> loanDays = Map.of("maps", 7);
      expect(shelves, context.getBean(Library.class).shelves());
      expect(loanDays, context.getBean(Library.class).loanDays());
      expect(shelves, context.getBean(Branch.class).getShelves());
      expect(loanDays, context.getBean(Branch.class).getLoanDays());
    }
  }

  private static String post(String port, String json) {
    return RestClient.create()
        .post()
        .uri("http://127.0.0.1:{port}/index", port)
        .contentType(MediaType.APPLICATION_JSON)
        .body(json)
        .retrieve()
        .body(String.class);
  }

  private static void expect(Object expected, Object actual) {
    if (!expected.equals(actual)) {
      throw new AssertionError("Expected " + expected + ", but got " + actual);
    }
  }
}
