package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Bean.deepCopy;
import static io.polyhold.lifecycle.Specimen.specimen;
import static io.polyhold.lifecycle.Specimen.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.polyhold.api.CopyException;
import io.polyhold.testing.Forks;
import java.awt.Polygon;
import java.awt.image.BufferedImage;
import java.beans.PropertyChangeEvent;
import java.beans.PropertyChangeListener;
import java.beans.PropertyChangeSupport;
import java.io.ByteArrayOutputStream;
import java.io.CharArrayWriter;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.HttpCookie;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.nio.ShortBuffer;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EventObject;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator.JumpableGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import javax.crypto.spec.SecretKeySpec;
import javax.swing.event.EventListenerList;
import javax.swing.tree.DefaultMutableTreeNode;
import javax.xml.datatype.DatatypeFactory;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;

/** The JDK's everyday objects, each as the field of a bean. */
@SuppressWarnings({"JdkObsolete", "JavaUtilDate"})
class JdkObjectsTest {
  @TestFactory
  Stream<DynamicTest> valuesInMemory() {
    return Stream.of(
            specimen(
                "bytes",
                () -> with(new ByteArrayOutputStream(), out -> out.write(1)),
                out -> Arrays.toString(out.toByteArray()),
                out -> out.write(2)),
            specimen("text", () -> new StringWriter().append("a"), text -> text.write("b")),
            specimen(
                "characters", () -> new CharArrayWriter().append("a"), text -> text.write("b")),
            specimen(
                "int statistics",
                () -> IntStream.of(1, 5).summaryStatistics(),
                all -> all.accept(9)),
            specimen("long statistics", LongSummaryStatistics::new, all -> all.accept(9L)),
            specimen(
                "double statistics",
                () -> DoubleStream.of(0.1, 1e20, 0.3).summaryStatistics(),
                all -> all.accept(-1e20)),
            specimen(
                "long accumulator",
                () -> with(new LongAccumulator(Math::max, 0), max -> max.accumulate(3)),
                max -> max.accumulate(4)),
            specimen(
                "double accumulator",
                () -> new DoubleAccumulator((a, b) -> a * b, 2),
                product -> product.accumulate(4)),
            specimen(
                "semaphore",
                () -> new Semaphore(2, true),
                s -> s.isFair() + " " + s.availablePermits(),
                Semaphore::acquire),
            specimen(
                "latch",
                () -> new CountDownLatch(2),
                CountDownLatch::getCount,
                CountDownLatch::countDown),
            specimen(
                "future",
                () -> CompletableFuture.completedFuture(new int[1]),
                future -> future.get()[0],
                future -> future.get()[0]++),
            specimen(
                "failed future",
                () -> CompletableFuture.failedFuture(new IOException("no")),
                future -> catchThrowable(future::get),
                null),
            specimen(
                "cancelled future",
                () -> with(new CompletableFuture<>(), future -> future.cancel(true)),
                Future::isCancelled,
                null),
            specimen(
                "stamped",
                () -> new AtomicStampedReference<>(new int[1], 3),
                pair -> pair.getReference()[0] + " " + pair.getStamp(),
                pair -> pair.getReference()[0]++),
            specimen(
                "marked",
                () -> new AtomicMarkableReference<>("a", true),
                pair -> pair.getReference() + pair.isMarked(),
                pair -> pair.set("b", true)),
            specimen(
                "soft reference",
                () -> new SoftReference<>(new int[1]),
                soft -> soft.get()[0],
                soft -> soft.get()[0]++),
            specimen(
                "weak map",
                () -> new WeakHashMap<>(Map.of("a", 1, "q", 2)),
                map -> map.put("b", 2)),
            specimen(
                "event",
                () -> new EventObject(new ArrayList<>()),
                event -> ((List<?>) event.getSource()).add(null)),
            specimen(
                "cookie",
                () -> HttpCookie.parse("a=b; Path=/").get(0),
                cookie -> cookie.setValue("c")),
            specimen(
                "secret key",
                () -> new SecretKeySpec(new byte[] {1, 2}, "AES"),
                key -> Arrays.toString(key.getEncoded()),
                null),
            specimen(
                "key pair",
                () -> KeyPairGenerator.getInstance("EC").generateKeyPair(),
                KeyPair::getPublic,
                null),
            specimen(
                "generator",
                () -> JumpableGenerator.of("Xoshiro256PlusPlus"),
                random -> random.copy().nextLong(),
                JumpableGenerator::jump),
            specimen("common pool", ForkJoinPool::commonPool, System::identityHashCode, null),
            specimen(
                "zip entry",
                () -> new ZipEntry("a"),
                ZipEntry::getComment,
                entry -> entry.setComment("b")),
            specimen("logger", () -> System.getLogger("a"), System.Logger::getName, null),
            specimen(
                "annotation", () -> Runnable.class.getAnnotation(FunctionalInterface.class), null),
            specimen(
                "exception with fields",
                () -> catchThrowable(() -> LocalDate.parse("soon".repeat(2))),
                failure -> failure + ((DateTimeParseException) failure).getParsedString(),
                null))
        .flatMap(Specimen::tests);
  }

  @TestFactory
  Stream<DynamicTest> buffers() {
    return Stream.<Callable<Buffer>>of(
            () -> IntBuffer.wrap(new int[] {1, 2, 3}, 1, 2),
            () -> IntBuffer.wrap(new int[] {1, 2, 3}, 1, 2).slice(),
            () -> CharBuffer.wrap("text"),
            () -> ShortBuffer.allocate(3).put((short) 4).asReadOnlyBuffer(),
            () -> ByteBuffer.allocate(24).asLongBuffer().put(4),
            () ->
                ByteBuffer.allocateDirect(24).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(4),
            () -> DoubleBuffer.allocate(3).put(4).mark())
        .map(
            make ->
                specimen(
                    "buffer",
                    make,
                    JdkObjectsTest::describe,
                    buffer -> buffer.position(buffer.limit())))
        .flatMap(Specimen::tests);
  }

  /** A buffer's hash code is that of its remaining contents. */
  private static Object describe(Buffer buffer) {
    return List.of(
        buffer.position(),
        buffer.limit(),
        buffer.isDirect(),
        buffer.isReadOnly(),
        buffer.hasArray(),
        buffer.duplicate().clear().hashCode());
  }

  @TestFactory
  Stream<DynamicTest> views() {
    Callable<TreeMap<String, Integer>> tree = () -> new TreeMap<>(Map.of("a", 1, "c", 2, "e", 3));
    return Stream.of(
            specimen(
                "range",
                () -> tree.call().subMap("b", "f"),
                map -> map + " " + catchThrowable(() -> map.put("z", 0)),
                map -> map.put("d", 4)),
            specimen("descending", () -> tree.call().descendingMap(), map -> map.put("d", 4)),
            specimen(
                "concurrent range",
                () -> new ConcurrentSkipListMap<>(tree.call()).headMap("e"),
                map -> map.put("d", 4)),
            specimen(
                "entries",
                () -> new HashMap<>(tree.call()).entrySet(),
                entries -> entries.iterator().next().setValue(9)),
            specimen(
                "list of entries",
                () -> new ArrayList<>(tree.call().entrySet()),
                entries -> entries.get(0).setValue(9)),
            specimen(
                "unmodifiable entries",
                () -> Collections.unmodifiableMap(tree.call()).entrySet(),
                null),
            specimen("keys of an immutable map", () -> Map.copyOf(tree.call()).keySet(), null),
            specimen("values of an immutable map", () -> Map.copyOf(tree.call()).values(), null),
            specimen(
                "checked",
                () -> Collections.checkedMap(tree.call(), String.class, Integer.class),
                map -> map.put("d", 4)),
            specimen(
                "last in, first out",
                () -> Collections.asLifoQueue(new ArrayDeque<>(List.of(1))),
                queue -> queue.add(2)),
            specimen(
                "repeats",
                () -> Collections.nCopies(2, new StringBuilder()),
                list -> list.get(0).append("a")))
        .flatMap(Specimen::tests);
  }

  private static Document document() throws Exception {
    return parse("<a><b id='1'>text</b><b id='2'/></a>");
  }

  @Test
  void aDocumentThatCannotBeClonedWhole_isRefused() throws Exception {
    for (String xml : List.of("<!DOCTYPE a [<!ELEMENT a ANY>]><a/>", "<a/>")) {
      Document document = parse(xml);
      for (int i = 0; document.getDoctype() == null && i < 20_000; i++) {
        Node root = document.removeChild(document.getFirstChild());
        document.appendChild(document.createElement("a")).appendChild(root);
      }
      assertThatThrownBy(() -> deepCopy(new Bean(0, document)))
          .isInstanceOf(CopyException.class)
          .hasMessageContaining("at Bean.first: its cloneNode");
    }
  }

  private static Document parse(String xml) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(xml)));
  }

  private static String printed(Node node) throws Exception {
    StringWriter text = new StringWriter();
    TransformerFactory.newInstance()
        .newTransformer()
        .transform(new DOMSource(node), new StreamResult(text));
    return text.toString();
  }

  private static Object pixelsOf(BufferedImage image) {
    return image.getType() + Arrays.toString(image.getRGB(0, 0, 2, 2, null, 0, 2));
  }

  @TestFactory
  Stream<DynamicTest> xmlAndDesktop() {
    DatatypeFactory xml = DatatypeFactory.newDefaultInstance();
    Callable<BufferedImage> image =
        () ->
            with(new BufferedImage(4, 4, BufferedImage.TYPE_INT_RGB), made -> made.setRGB(1, 1, 7));
    return Stream.of(
            specimen(
                "calendar",
                () -> xml.newXMLGregorianCalendar("2020-02-03T04:05:06Z"),
                date -> date.setDay(9)),
            specimen("duration", () -> xml.newDuration("P1D"), null),
            specimen(
                "document",
                JdkObjectsTest::document,
                JdkObjectsTest::printed,
                document -> document.getDocumentElement().setAttribute("x", "y")),
            specimen(
                "element",
                () -> document().getElementsByTagName("b").item(1),
                node -> printed(node.getOwnerDocument()),
                node -> node.setTextContent("new")),
            specimen(
                "attribute",
                () -> ((Element) document().getFirstChild().getFirstChild()).getAttributeNode("id"),
                node -> printed(node.getOwnerDocument()),
                node -> node.setValue("3")),
            specimen(
                "loose element",
                () -> document().createElement("c"),
                JdkObjectsTest::printed,
                node -> node.setTextContent("new")),
            specimen(
                "polygon",
                () -> new Polygon(new int[] {0, 4, 4}, new int[] {0, 0, 4}, 3),
                Polygon::getBounds,
                shape -> shape.translate(1, 1)),
            specimen("image", image, JdkObjectsTest::pixelsOf, picture -> picture.setRGB(0, 0, 9)),
            specimen(
                "part of an image",
                () -> image.call().getSubimage(1, 1, 2, 2),
                JdkObjectsTest::pixelsOf,
                picture -> picture.setRGB(1, 0, 9)),
            specimen(
                "tree node",
                JdkObjectsTest::leaf,
                node ->
                    Collections.list(
                        ((DefaultMutableTreeNode) node.getRoot()).preorderEnumeration()),
                node -> node.add(new DefaultMutableTreeNode("new"))))
        .flatMap(Specimen::tests);
  }

  private static DefaultMutableTreeNode leaf() {
    DefaultMutableTreeNode root = new DefaultMutableTreeNode("root");
    DefaultMutableTreeNode branch = new DefaultMutableTreeNode("subclass") {};
    DefaultMutableTreeNode leaf = new DefaultMutableTreeNode("leaf");
    root.add(new DefaultMutableTreeNode("first"));
    root.add(branch);
    branch.add(leaf);
    return leaf;
  }

  static final class Thermostat {
    final PropertyChangeSupport changes = new PropertyChangeSupport(this);
    final List<PropertyChangeEvent> heard = new ArrayList<>();

    Thermostat() {
      changes.addPropertyChangeListener("target", event -> heard.add(event));
    }
  }

  @Test
  void beanListeners_hearTheCopiedBean() {
    Thermostat original = new Thermostat();
    original.changes.firePropertyChange("target", 0, 1);

    Thermostat copy = deepCopy(original);
    copy.changes.firePropertyChange("target", 1, 2);
    copy.changes.firePropertyChange("other", 1, 2);

    assertThat(copy.heard).hasSize(2).allMatch(event -> event.getSource() == copy);
    assertThat(original.heard).hasSize(1);
  }

  @Test
  void swingListeners_hearTheCopiedBean() {
    Thermostat bean = new Thermostat();
    EventListenerList listeners = new EventListenerList();
    listeners.add(PropertyChangeListener.class, bean.heard::add);

    Bean copy = deepCopy(new Bean(0, listeners).and(bean));
    copy.<EventListenerList>first()
        .getListeners(PropertyChangeListener.class)[0]
        .propertyChange(null);

    assertThat(copy.<Thermostat>second().heard).hasSize(1);
    assertThat(bean.heard).isEmpty();
  }

  private record Counting(AtomicInteger count) implements InvocationHandler {
    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) {
      return count.incrementAndGet();
    }
  }

  @Test
  void aProxy_callsTheCopyOfItsHandler() {
    AtomicInteger count = new AtomicInteger();
    Object proxy =
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {IntSupplier.class}, new Counting(count));

    Bean copy = deepCopy(new Bean(0, proxy).and(count));

    assertThat(copy.<IntSupplier>first().getAsInt()).isOne();
    assertThat(copy.<AtomicInteger>second()).hasValue(1);
    assertThat(count).hasValue(0);
  }

  @Test
  void aWeakReference_refersToTheCopy() {
    Bean parent = new Bean(0, null);
    parent.first =
        new Bean(1, new WeakReference<>(parent)).and(new WeakHashMap<>(Map.of(parent, 1)));

    Bean copy = deepCopy(parent);

    assertThat(copy.<Bean>first().<Reference<?>>first().get()).isSameAs(copy);
    assertThat(copy.<Bean>first().<Map<?, ?>>second().get(copy)).isEqualTo(1);
  }

  static final class PlainCopy {
    public static void main(String[] arguments) {
      deepCopy(new Bean(0, List.of(new IOException(), new Semaphore(1))).and(new TreeMap<>()));
    }
  }

  @Test
  void optionalModules_areNeitherNeededNorLoaded() throws Exception {
    assertThat(Forks.inJvm(PlainCopy.class, "--limit-modules", "java.base,jdk.unsupported"))
        .isEmpty();
    assertThat(Forks.inJvm(PlainCopy.class, "-Xshare:off", "-verbose:class"))
        .contains("jrt:/java.base")
        .doesNotContain("jrt:/java.desktop", "jrt:/java.xml", "jrt:/java.sql");
  }
}
