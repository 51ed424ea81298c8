package io.polyhold.internal.copy.jdk;

import static java.util.Objects.requireNonNullElse;

import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.SerialField;
import io.polyhold.internal.copy.rule.Structure;
import java.awt.GradientPaint;
import java.awt.Polygon;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.beans.PropertyChangeEvent;
import java.beans.PropertyChangeListener;
import java.beans.PropertyChangeListenerProxy;
import java.beans.PropertyChangeSupport;
import java.beans.VetoableChangeListener;
import java.beans.VetoableChangeListenerProxy;
import java.beans.VetoableChangeSupport;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.EventListener;
import java.util.EventListenerProxy;
import java.util.Hashtable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.event.EventListenerList;
import javax.swing.tree.DefaultMutableTreeNode;
import javax.swing.tree.MutableTreeNode;
import org.jspecify.annotations.Nullable;

/**
 * The values of {@code java.desktop}. That module is optional, so no other class may refer to its
 * types.
 */
final class DesktopValues extends Catalog {
  static final Catalog ALL = new DesktopValues();

  private DesktopValues() {
    declare(Polygon.class)
        .underDeepRules(
            leaf(Polygon.class, shape -> new Polygon(shape.xpoints, shape.ypoints, shape.npoints)));
    declare(BufferedImage.class)
        .underDeepRules(leaf(BufferedImage.class, DesktopValues::copyImage));
    declare(DefaultMutableTreeNode.class)
        .underDeepRules(
            Structure.<DefaultMutableTreeNode>filled(
                node -> new DefaultMutableTreeNode(null, node.getAllowsChildren()),
                DesktopValues::partsOfNode,
                DesktopValues::fillNode));
    declare(PropertyChangeEvent.class)
        .underDeepRulesWithSubclasses(
            Structure.<PropertyChangeEvent>constructed(
                4,
                DesktopValues::partsOfEvent,
                DesktopValues::newEvent,
                (event, copies) -> event.setPropagationId(copies[4])));
    declare(GradientPaint.class).underDeepRules(Copier.Keep.SHARE);
    declare(EventListenerList.class)
        .underDeepRules(
            Structure.<EventListenerList>filled(
                list -> new EventListenerList(),
                list -> list.getListenerList().clone(),
                DesktopValues::addListeners));
    declareChangeSupport(PropertyChangeSupport.class, "PropertyChange");
    declareChangeSupport(VetoableChangeSupport.class, "VetoableChange");
    declare(PropertyChangeListenerProxy.class)
        .underDeepRules(
            constructedFromParts(
                PropertyChangeListenerProxy.class,
                proxy -> Structure.parts(proxy.getPropertyName(), proxy.getListener()),
                String.class,
                PropertyChangeListener.class));
    declare(VetoableChangeListenerProxy.class)
        .underDeepRules(
            constructedFromParts(
                VetoableChangeListenerProxy.class,
                proxy -> Structure.parts(proxy.getPropertyName(), proxy.getListener()),
                String.class,
                VetoableChangeListener.class));
  }

  private static BufferedImage copyImage(BufferedImage image) {
    WritableRaster pixels =
        image.getRaster().createCompatibleWritableRaster(image.getWidth(), image.getHeight());
    pixels.setDataElements(0, 0, image.getRaster());
    @SuppressWarnings("JdkObsolete") // BufferedImage takes only a Hashtable.
    Hashtable<String, Object> properties = new Hashtable<>();
    for (String name : requireNonNullElse(image.getPropertyNames(), new String[0])) {
      properties.put(name, image.getProperty(name));
    }
    return new BufferedImage(
        image.getColorModel(), pixels, image.isAlphaPremultiplied(), properties);
  }

  /**
   * The parts are the user object, the parent and the children. The parent is included so that the
   * whole tree is copied. The parent's copy then adds this node's copy as a child.
   */
  private static @Nullable Object[] partsOfNode(DefaultMutableTreeNode node) {
    return Stream.concat(
            Stream.of(node.getUserObject(), node.getParent()),
            IntStream.range(0, node.getChildCount()).mapToObj(node::getChildAt))
        .toArray();
  }

  private static void fillNode(DefaultMutableTreeNode node, @Nullable Object[] copies) {
    node.setUserObject(copies[0]);
    for (int i = 2; i < copies.length; i++) {
      if (copies[i] instanceof MutableTreeNode child) {
        // A child whose class is a subclass was copied field by field, so it already points at its
        // new parent. That parent does not list the child yet, so add would fail to detach it.
        child.setParent(null);
        node.add(child);
      }
    }
    if (copies[1] instanceof MutableTreeNode parent
        && parent.getClass() != DefaultMutableTreeNode.class) {
      // A parent of another class gets its children by a copy of its fields, and never calls add.
      node.setParent(parent);
    }
  }

  private static @Nullable Object[] partsOfEvent(PropertyChangeEvent event) {
    return Structure.parts(
        event.getSource(),
        event.getPropertyName(),
        event.getOldValue(),
        event.getNewValue(),
        event.getPropagationId());
  }

  private static Object newEvent(PropertyChangeEvent original, @Nullable Object[] copies) {
    return Inherited.construct(
        original,
        Inherited.constructor(
            PropertyChangeEvent.class, Object.class, String.class, Object.class, Object.class),
        Arrays.copyOf(copies, 4));
  }

  /**
   * Declares {@code PropertyChangeSupport} or {@code VetoableChangeSupport}. The parts are the
   * source bean and then the listeners. A listener for a single property comes wrapped in an {@code
   * EventListenerProxy}.
   */
  private <T> void declareChangeSupport(Class<T> type, String kind) {
    Constructor<?> constructor = Inherited.constructor(type, Object.class);
    SerialField source = new SerialField(type, "source");
    declare(type)
        .underDeepRulesWithSubclasses(
            Structure.<T>constructed(
                1,
                support -> partsOf(support, source, "get" + kind + "Listeners"),
                (support, copies) -> Inherited.construct(support, constructor, copies[0]),
                (support, copies) -> addAll(support, "add" + kind + "Listener", copies)));
  }

  private static @Nullable Object[] partsOf(Object support, SerialField source, String getter) {
    Object[] listeners = Inherited.by(support).get(support, getter);
    return Stream.concat(Stream.of(source.of(support)), Stream.of(listeners)).toArray();
  }

  /** Skips a listener that was omitted from the copy, and a proxy around one. */
  private static void addAll(Object support, String adder, @Nullable Object[] parts) {
    for (Object each : Arrays.copyOfRange(parts, 1, parts.length)) {
      if ((each instanceof EventListenerProxy<?> proxy ? proxy.getListener() : each) != null) {
        Inherited.by(support).call(support, adder, each);
      }
    }
  }

  /** The parts come in pairs: a listener's type, and then the listener. */
  private static void addListeners(EventListenerList list, @Nullable Object[] copies) {
    for (int i = 0; i < copies.length; i += 2) {
      if (copies[i + 1] instanceof EventListener listener) {
        list.add(Structure.<Class<EventListener>>cast(copies[i]), listener);
      }
    }
  }
}
