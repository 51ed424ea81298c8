package com.example;

import io.polyhold.api.Classifier;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import java.io.IOException;
import java.net.Socket;

/** Each comment names the check that must report its line. No other line may be reported. */
final class Mistakes {
  void reconnect(OwningMap<String, Socket> sockets, String host) {
    sockets.put(host, new Socket()); // DroppedElement
    sockets.overwrite(host, new Socket());
  }

  void hangUp(OwningList<Socket> sockets, Socket socket) throws IOException {
    sockets.remove(socket);
    socket.shutdownOutput(); // UseAfterDisposal
  }

  void activate(OwningList<Socket> idle, OwningList<Socket> busy) {
    idle.forEach(busy::add); // SecondOwner
  }

  void runAll(Classifier<Runnable> tasks) {
    for (Runnable task : tasks) { // SlowClassifierLoop
      task.run();
    }
  }
}
