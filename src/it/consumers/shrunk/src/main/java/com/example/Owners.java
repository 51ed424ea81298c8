package com.example;

import static com.example.Tour.expect;
import static com.example.Tour.expectThrown;

import io.polyhold.api.OwnershipException;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.handle.CopyOnWrite;
import io.polyhold.handle.OwningScope;
import io.polyhold.handle.Shared;
import io.polyhold.handle.SharedTable;
import io.polyhold.handle.Unique;
import io.polyhold.sequence.OwningArrayList;
import java.util.List;

/** The handles and the audit. */
final class Owners {
  static final class Resource implements AutoCloseable {
    int closes;

    @Override
    public void close() {
      closes++;
    }
  }

  private Owners() {}

  static void handles() {
    Resource resource = new Resource();
    try (OwningScope scope = new OwningScope()) {
      SharedTable<String, Resource> table = scope.adopt(new SharedTable<>(name -> resource));
      Shared<Resource> shared = scope.adopt(table.acquire("name"));
      expect(scope.adopt(Unique.of(shared.share())).get().useCount() == 2, "uses are counted");
      CopyOnWrite<int[]> current = scope.adopt(CopyOnWrite.of(new int[1]));
      CopyOnWrite<int[]> snapshot = scope.adopt(current.copy());
      current.write()[0]++;
      expect(snapshot.read()[0] == 0, "a write copies");
    }
    expect(resource.closes == 1, "a shared value is closed once");
  }

  static void audit() {
    OwnershipAudit audit = OwnershipAudit.start();
    new OwningArrayList<>(List.of(new Resource()));
    String report = expectThrown(OwnershipException.class, audit::close).getMessage();
    expect(report.contains("OwningArrayList") && !report.contains("io.polyhold."), report);
  }
}
