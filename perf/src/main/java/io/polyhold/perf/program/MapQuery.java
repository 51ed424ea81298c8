package io.polyhold.perf.program;

import io.polyhold.api.ClassifiedList;
import io.polyhold.classifier.ClassifiedArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/** A map server's answer: which of JTS's geometries meet a window, and some totals of those. */
final class MapQuery {
  private static final int FEATURES = 20_000;
  private static final double WIDTH = 1_000;
  private static final double WINDOW = 150;

  private final Random random = new Random(42);
  private final GeometryFactory factory = new GeometryFactory();
  private final Version version;
  private final List<Geometry> layer;

  private record Answer(Map<String, Long> counts, double area, double length, double nearest) {}

  MapQuery(Version version) {
    this.version = version;
    this.layer = version.newList();
    while (layer.size() < FEATURES) {
      layer.add(randomFeature(new Coordinate(random.nextDouble(WIDTH), random.nextDouble(WIDTH))));
    }
  }

  private Geometry randomFeature(Coordinate at) {
    Coordinate beside = new Coordinate(at.x + 8, at.y);
    return switch (random.nextInt(6)) {
      case 0 -> factory.createPoint(at);
      case 1 -> road(at);
      case 2 -> field(at);
      case 3 -> factory.createMultiPointFromCoords(near(at));
      case 4 -> factory.createMultiLineString(new LineString[] {road(at), road(beside)});
      default -> factory.createMultiPolygon(new Polygon[] {field(at), field(beside)});
    };
  }

  private Coordinate[] near(Coordinate at) {
    return Stream.generate(
            () -> new Coordinate(at.x + random.nextDouble(5), at.y + random.nextDouble(5)))
        .limit(random.nextInt(3, 9))
        .toArray(Coordinate[]::new);
  }

  private LineString road(Coordinate at) {
    return factory.createLineString(near(at));
  }

  private Polygon field(Coordinate at) {
    return (Polygon) factory.createPoint(at).buffer(random.nextDouble(1, 3), 2);
  }

  Object answer() {
    double x = random.nextDouble(WIDTH - WINDOW);
    double y = random.nextDouble(WIDTH - WINDOW);
    Geometry box = factory.toGeometry(new Envelope(x, x + WINDOW, y, y + WINDOW));
    PreparedGeometry window = PreparedGeometryFactory.prepare(box);
    Point middle = box.getCentroid();
    return version == Version.OUR_LOOPS ? withOurLoops(window, middle) : plain(window, middle);
  }

  private Answer plain(PreparedGeometry window, Point middle) {
    List<Geometry> found = version.newList();
    for (Geometry feature : layer) {
      if (window.intersects(feature)) {
        found.add(feature);
      }
    }
    Map<String, Long> counts = new LinkedHashMap<>();
    double area = 0;
    double length = 0;
    double nearest = Double.POSITIVE_INFINITY;
    for (Geometry feature : found) {
      counts.merge(feature.getGeometryType(), 1L, Long::sum);
      area += feature.getArea();
      length += feature.getLength();
      nearest = Math.min(nearest, feature.distance(middle));
    }
    return new Answer(counts, area, length, nearest);
  }

  private Answer withOurLoops(PreparedGeometry window, Point middle) {
    ClassifiedList<Geometry> found =
        new ClassifiedArrayList<>(((ClassifiedList<Geometry>) layer).matching(window::intersects));
    return new Answer(
        found.groupedCount(Geometry::getGeometryType),
        found.sumOfDouble(Geometry::getArea),
        found.sumOfDouble(Geometry::getLength),
        found.findMin(feature -> feature.distance(middle)).orElseThrow().distance(middle));
  }
}
