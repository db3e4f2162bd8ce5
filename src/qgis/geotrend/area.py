"""Turns an extent and a polygon layer into the server's input `area`."""
from typing import Optional

from qgis.core import (QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsCoordinateTransformContext,
                       QgsCsException, QgsFeatureSource, QgsGeometry, QgsRectangle)

from .server import Failure

EDGE_PARTS = 200


def describe(extent: Optional[QgsRectangle], extent_crs: QgsCoordinateReferenceSystem,
             polygons: Optional[QgsFeatureSource], context: QgsCoordinateTransformContext) -> str:
    """The part of the polygons that lies in the extent. Either may be absent; without both, the text is empty."""
    if polygons is not None:
        shape, crs = _union(polygons), polygons.sourceCrs()
        if extent is not None:
            shape = shape.intersection(_move(QgsGeometry.fromRect(extent), extent_crs, crs, context))
            if shape.area() <= 0:
                raise Failure("The extent and the polygons do not overlap.")
    elif extent is not None:
        shape, crs = QgsGeometry.fromRect(extent), extent_crs
        if _has_code(crs) or not crs.isValid():
            corners = (extent.xMinimum(), extent.yMinimum(), extent.xMaximum(), extent.yMaximum())
            return ",".join([*map(repr, corners), crs.authid()]).rstrip(",")
    else:
        return ""
    if not crs.isValid():
        return str(shape.asWkt())
    if not _has_code(crs):
        degrees = QgsCoordinateReferenceSystem("EPSG:4326")
        shape, crs = _move(shape, crs, degrees, context), degrees
    return f"SRID={crs.authid().partition(':')[2]};{shape.asWkt()}"


def _has_code(crs: QgsCoordinateReferenceSystem) -> bool:
    return bool(crs.authid().startswith("EPSG:"))


def _union(polygons: QgsFeatureSource) -> QgsGeometry:
    """Merges the polygons into one shape without overlaps, curved edges, or Z and M values."""
    union = QgsGeometry.unaryUnion([feature.geometry() for feature in polygons.getFeatures() if feature.hasGeometry()])
    if union.isEmpty() or union.area() <= 0:
        raise Failure("The polygon layer has no valid polygon, or none is selected.")
    union.get().dropZValue()
    union.get().dropMValue()
    return union


def _move(shape: QgsGeometry, source: QgsCoordinateReferenceSystem, target: QgsCoordinateReferenceSystem,
          context: QgsCoordinateTransformContext) -> QgsGeometry:
    """Reprojects a shape. Points are added along its edges first, since a straight edge may become a curve."""
    if source == target or not source.isValid() or not target.isValid():
        return shape
    box = shape.boundingBox()
    moved = shape.densifyByDistance(max(box.width(), box.height()) / EDGE_PARTS)
    try:
        moved.transform(QgsCoordinateTransform(source, target, context))
    except QgsCsException:
        raise Failure(f"The area cannot be put into {target.userFriendlyIdentifier()}. Choose a smaller one.") from None
    return moved
