package org.cycledg.model;

import net.sf.geographiclib.Constants;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicMask;
import org.cycledg.linalg.Vectors;

/**
 * The coordinates in which a problem in WGS 84 is solved: metres east and north on an azimuthal
 * equidistant map around the anchors, and the height. It is also the kind of the distances there,
 * so the map's distortion costs no accuracy: they are geodesics on the ellipsoid in two dimensions,
 * and straight lines through space in three.
 */
public final class LocalMap implements MeasurementKind {
  /** About the length of a degree of latitude. */
  public static final double METRES_A_DEGREE = 111_000;

  private static final double ECCENTRICITY_SQUARED = Constants.WGS84_f * (2 - Constants.WGS84_f);

  private final double latitude;
  private final double longitude;

  private LocalMap(double latitude, double longitude) {
    this.latitude = latitude;
    this.longitude = longitude;
  }

  static void requireDegrees(double latitude, double longitude) {
    if (Double.isNaN(latitude) != Double.isNaN(longitude)) {
      throw new IllegalArgumentException("a latitude and a longitude must be given together");
    } else if (Math.abs(latitude) > 90 || Math.abs(longitude) > 360) {
      throw new IllegalArgumentException(
          "the latitude " + latitude + " and longitude " + longitude + " are not decimal degrees");
    }
  }

  /** Centred on the mean direction of these positions, which is right across the date line too. */
  static LocalMap around(double[] geographic, int dimension) {
    double[] sum = new double[3];
    for (int i = 0; i < geographic.length; i += dimension) {
      if (!Double.isNaN(geographic[i])) {
        Vectors.add(sum, 1, axes(geographic[i], geographic[i + 1])[2], sum);
      }
    }
    if (Vectors.dot(sum, sum) == 0) {
      throw new IllegalArgumentException("no anchor has a latitude and a longitude");
    }
    return new LocalMap(
        Math.toDegrees(Math.atan2(sum[2], Math.hypot(sum[0], sum[1]))),
        Math.toDegrees(Math.atan2(sum[1], sum[0])));
  }

  /** Points on this map as latitude, longitude and perhaps height. */
  public Realization toWgs84(Realization points) {
    double[] x = points.coordinates();
    for (int i = 0; i < x.length; i += points.dimension()) {
      GeodesicData point = locate(x, i);
      x[i] = point.lat2;
      x[i + 1] = point.lon2;
    }
    return Realization.of(points.labels(), points.dimension(), x);
  }

  /** The inverse of {@link #toWgs84}. */
  public Realization fromWgs84(Realization points) {
    return Realization.of(
        points.labels(), points.dimension(), project(points.coordinates(), points.dimension()));
  }

  double[] project(double[] geographic, int dimension) {
    double[] x = geographic.clone();
    for (int i = 0; i < x.length; i += dimension) {
      if (!Double.isNaN(x[i])) {
        GeodesicData way = Geodesic.WGS84.Inverse(latitude, longitude, x[i], x[i + 1]);
        x[i] = way.s12 * Math.sin(Math.toRadians(way.azi1));
        x[i + 1] = way.s12 * Math.cos(Math.toRadians(way.azi1));
      }
    }
    return x;
  }

  private GeodesicData locate(double[] x, int at) {
    return Geodesic.WGS84.Direct(
        latitude,
        longitude,
        Math.toDegrees(Math.atan2(x[at], x[at + 1])),
        Math.hypot(x[at], x[at + 1]),
        GeodesicMask.STANDARD | GeodesicMask.REDUCEDLENGTH);
  }

  @Override
  public String name() {
    return "distance";
  }

  @Override
  public boolean suits(int dimension) {
    return dimension == 2 || dimension == 3;
  }

  @Override
  public boolean isDistance() {
    return true;
  }

  @Override
  public double predict(double[] ends, double[] gradient) {
    int dimension = ends.length / 2;
    GeodesicData from = locate(ends, 0);
    GeodesicData to = locate(ends, dimension);
    if (dimension == 2) {
      GeodesicData way = Geodesic.WGS84.Inverse(from.lat2, from.lon2, to.lat2, to.lon2);
      double leaving = Math.toRadians(way.azi1);
      double arriving = Math.toRadians(way.azi2);
      toMapAxes(from, -Math.sin(leaving), -Math.cos(leaving), gradient, 0);
      toMapAxes(to, Math.sin(arriving), Math.cos(arriving), gradient, 2);
      return way.s12;
    }
    double[] line = geocentric(to, ends[5]);
    Vectors.add(line, -1, geocentric(from, ends[2]), line);
    double length = Math.sqrt(Vectors.dot(line, line));
    for (int at = 0; at <= dimension; at += dimension) {
      GeodesicData end = at == 0 ? from : to;
      double[][] axes = axes(end.lat2, end.lon2);
      double factor = length > 0 ? (at == 0 ? -1 : 1) / length : 0;
      // A step on the map is longer at a height, by the height over each radius of curvature.

      double squeeze = 1 - ECCENTRICITY_SQUARED * axes[2][2] * axes[2][2];
      double eastward = ends[at + 2] * Math.sqrt(squeeze) / Constants.WGS84_a;
      double northward = eastward * squeeze / (1 - ECCENTRICITY_SQUARED);
      toMapAxes(
          end,
          factor * (1 + eastward) * Vectors.dot(line, axes[0]),
          factor * (1 + northward) * Vectors.dot(line, axes[1]),
          gradient,
          at);
      gradient[at + 2] = factor * Vectors.dot(line, axes[2]);
    }
    return length;
  }

  /**
   * The derivatives of metres east, and of metres north, at a point by its two coordinates on this
   * map. Far from the anchors the map's axes are turned and stretched against the ground's.
   */
  public double[][] groundAxes(double x, double y) {
    GeodesicData point = locate(new double[] {x, y}, 0);
    double[][] rows = new double[2][2];
    toMapAxes(point, 1, 0, rows[0], 0);
    toMapAxes(point, 0, 1, rows[1], 0);
    return rows;
  }

  /** Turns a gradient on the ground into one on the map, which is true only along its radii. */
  private static void toMapAxes(
      GeodesicData point, double east, double north, double[] gradient, int at) {
    double ground = Math.toRadians(point.azi2);
    double map = Math.toRadians(point.azi1);
    double radial = east * Math.sin(ground) + north * Math.cos(ground);
    double across =
        (east * Math.cos(ground) - north * Math.sin(ground))
            * (point.s12 > 1 ? point.m12 / point.s12 : 1);
    gradient[at] = radial * Math.sin(map) + across * Math.cos(map);
    gradient[at + 1] = radial * Math.cos(map) - across * Math.sin(map);
  }

  /** East, north and up, as geocentric directions. */
  private static double[][] axes(double latitude, double longitude) {
    double sinLat = Math.sin(Math.toRadians(latitude));
    double cosLat = Math.cos(Math.toRadians(latitude));
    double sinLon = Math.sin(Math.toRadians(longitude));
    double cosLon = Math.cos(Math.toRadians(longitude));
    return new double[][] {
      {-sinLon, cosLon, 0},
      {-sinLat * cosLon, -sinLat * sinLon, cosLat},
      {cosLat * cosLon, cosLat * sinLon, sinLat}
    };
  }

  private static double[] geocentric(GeodesicData point, double height) {
    double[] up = axes(point.lat2, point.lon2)[2];
    double radius = Constants.WGS84_a / Math.sqrt(1 - ECCENTRICITY_SQUARED * up[2] * up[2]);
    return new double[] {
      (radius + height) * up[0],
      (radius + height) * up[1],
      (radius * (1 - ECCENTRICITY_SQUARED) + height) * up[2]
    };
  }
}
