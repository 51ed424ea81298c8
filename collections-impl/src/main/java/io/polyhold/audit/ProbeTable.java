package io.polyhold.audit;

import io.polyhold.api.Owned;
import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningMultimap;
import io.polyhold.handle.CopyOnWrite;
import io.polyhold.handle.Link;
import io.polyhold.handle.OwningScope;
import io.polyhold.handle.Shared;
import io.polyhold.handle.SharedTable;
import io.polyhold.internal.element.ConcurrentOwner;
import io.polyhold.internal.element.TypeHierarchy;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.Reader;
import java.io.Writer;
import java.net.DatagramSocket;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.channels.Channel;
import java.nio.channels.FileLock;
import java.nio.channels.Selector;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Predicate;

/** The ways to see whether an element has been closed. */
final class ProbeTable {
  private static final Map<Class<?>, Predicate<Object>> BUILT_IN = new LinkedHashMap<>();

  static {
    builtIn(OwningCollection.class, (OwningCollection<?> owner) -> owner.isClosed());
    builtIn(OwningMap.class, (OwningMap<?, ?> owner) -> owner.isClosed());
    builtIn(OwningMultimap.class, (OwningMultimap<?, ?> owner) -> owner.isClosed());
    builtIn(
        ConcurrentMap.class,
        (ConcurrentMap<?, ?> map) ->
            Optional.ofNullable(ConcurrentOwner.of(map))
                .map(ConcurrentOwner::isClosed)
                .orElse(true));
    builtIn(Owned.class, (Owned<?> handle) -> handle.isClosed() || handle.isEmpty());
    builtIn(Shared.class, (Shared<?> handle) -> handle.isClosed());
    builtIn(CopyOnWrite.class, (CopyOnWrite<?> handle) -> handle.isClosed());
    builtIn(SharedTable.class, (SharedTable<?, ?> table) -> table.isClosed());
    builtIn(Link.class, (Link<?, ?> link) -> link.isClosed());
    builtIn(OwningScope.class, OwningScope::isClosed);
    builtIn(Channel.class, (Channel channel) -> !channel.isOpen());
    builtIn(Selector.class, (Selector selector) -> !selector.isOpen());
    builtIn(FileLock.class, (FileLock lock) -> !lock.isValid());
    builtIn(
        FileSystem.class,
        (FileSystem system) -> !system.isOpen() || system == FileSystems.getDefault());
    builtIn(FileInputStream.class, (FileInputStream in) -> !in.getChannel().isOpen());
    builtIn(FileOutputStream.class, (FileOutputStream out) -> !out.getChannel().isOpen());
    builtIn(RandomAccessFile.class, (RandomAccessFile file) -> !file.getChannel().isOpen());
    builtIn(InputStream.class, StreamProbes::isClosed);
    builtIn(Reader.class, StreamProbes::isClosed);
    builtIn(Writer.class, StreamProbes::isClosed);
    builtIn(Socket.class, Socket::isClosed);
    builtIn(ServerSocket.class, ServerSocket::isClosed);
    builtIn(DatagramSocket.class, DatagramSocket::isClosed);
    builtIn(
        ExecutorService.class,
        (ExecutorService pool) -> pool.isShutdown() || pool == ForkJoinPool.commonPool());
  }

  private final Map<Class<?>, Predicate<Object>> given = new LinkedHashMap<>();
  private final Map<Class<?>, Optional<Predicate<Object>>> byClass = new HashMap<>();

  @SuppressWarnings("unchecked") // A probe is only given instances of its type.
  private static <T> void builtIn(Class<? super T> type, Predicate<T> isClosed) {
    BUILT_IN.put(type, (Predicate<Object>) isClosed);
  }

  <T> void add(Class<T> type, Predicate<? super T> isClosed) {
    given.put(type, element -> isClosed.test(type.cast(element)));
    byClass.clear();
  }

  void addAll(ProbeTable others) {
    given.putAll(others.given);
    byClass.clear();
  }

  /** Returns the most specific probe that was given, or else a built-in one. */
  Optional<Predicate<Object>> of(Class<?> type) {
    return byClass.computeIfAbsent(
        type, key -> mostSpecific(given, type).or(() -> mostSpecific(BUILT_IN, type)));
  }

  private static Optional<Predicate<Object>> mostSpecific(
      Map<Class<?>, Predicate<Object>> probes, Class<?> type) {
    return TypeHierarchy.mostSpecific(probes.keySet(), type).stream().findFirst().map(probes::get);
  }
}
