"""What GEOS and PROJ say of the polygons in a JSON file, which has a list of rings for each feature.

Rings that run anticlockwise start a polygon, and the others are holes of the last one.
"""

import json
import sys

from osgeo import ogr, osr

ogr.UseExceptions()


def system(text):
    crs = osr.SpatialReference()
    crs.SetFromUserInput(text)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


with open(sys.argv[1]) as file:
    given = json.load(file)
own = system(given["crs"])
# Any area in an equal-area projection of the ellipsoid is the true area.
equal_area = system(f"+proj=cea +a={own.GetSemiMajor()} +b={own.GetSemiMinor()}")
to_equal_area = osr.CoordinateTransformation(own, equal_area)
answers = []
for rings in given["features"]:
    polygons = []
    for ring in rings:
        x0, y0 = ring[0]
        if sum((a[0] - x0) * (b[1] - y0) - (b[0] - x0) * (a[1] - y0) for a, b in zip(ring, ring[1:])) > 0:
            polygons.append([])
        polygons[-1].append(ring)
    shape = ogr.CreateGeometryFromJson(json.dumps({"type": "MultiPolygon", "coordinates": polygons}))
    answer = {"valid": shape.IsValid(), "centroid": shape.Centroid().GetPoint_2D()}
    if "buffer" in given:
        answer["buffered"] = [shape.Buffer(sign * given["buffer"], 16).GetArea() for sign in (1, -1)]
    shape.Segmentize(given["step"])
    shape.Transform(to_equal_area)
    answers.append({**answer, "area": shape.GetArea()})
print(json.dumps(answers))
