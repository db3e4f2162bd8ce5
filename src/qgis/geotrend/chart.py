"""Draws a pixel's series with its trend line, with nothing but Qt."""
import math
from datetime import datetime, timedelta
from statistics import median
from typing import Any, List, NamedTuple, Optional, Tuple

from qgis.PyQt.QtCore import QPointF, QRectF, QSize, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QToolTip, QWidget

from . import words
from .inputs import declared_test
from .wps import Json

Point = Tuple[float, float]
INK, GRID = QColor("#333333"), QColor("#e4e4e4")
COLOURS = {1: QColor("#01665e"), -1: QColor("#8c510a")}
MUTED = QColor("#707070")
Align = Qt.AlignmentFlag


class Shapes(NamedTuple):
    """What the chart draws, as points (t, value) in the units of the data.

    The interval is the area between the lines of the slope's lower and upper limit, which cross at the median time.
    """
    observations: List[Point]
    line: List[Point]
    interval: List[Point]


def shapes(point: Json) -> Shapes:
    observations = [(seen["t"], seen["value"]) for seen in point["observations"]]
    statistics, bands = point["statistics"], declared_test(point["parameters"]["test"])["line"]
    slope, intercept = statistics[bands["slope"]], statistics[bands["intercept"]]
    if slope is None or intercept is None:
        return Shapes(observations, [], [])
    first, middle, last = observations[0][0], median(t for t, _ in observations), observations[-1][0]
    line = [(t, intercept + slope * t) for t in (first, last)]
    lower, upper = statistics["sen_lower"], statistics["sen_upper"]
    if bands["slope"] != "sen_slope" or lower is None or upper is None:
        return Shapes(observations, line, [])
    corners = ((first, lower), (last, lower), (last, upper), (first, upper))
    return Shapes(observations, line, [(t, intercept + slope * middle + s * (t - middle)) for t, s in corners])


def round_values(low: float, high: float, most: int, least_step: float = 0) -> List[float]:
    rough = max((high - low) / max(1, most), least_step)
    power = 10 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
    return [index * step for index in range(math.ceil(low / step), math.floor(high / step) + 1)]


def time_ticks(observations: List[Json], most: int) -> List[Tuple[float, str]]:
    """The ticks of the time axis: round dates, each with its value of t."""
    first, last = observations[0], observations[-1]
    start, end = (datetime.fromisoformat(seen["time"].rstrip("Z")[:19]) for seen in (first, last))
    if start == end:
        return [(first["t"], first["time"])]
    days = (end - start).days
    if days > 3 * 365:
        years = round_values(start.year, end.year + 1, most, 1)
        dates, form = [datetime(max(1, int(year)), 1, 1) for year in years], "%Y"
    elif days > 90:
        step = next((step for step in (1, 2, 3, 6) if days / 30 / step <= most * 0.7), 12)
        dates = [datetime(year, month, 1) for year in range(start.year, end.year + 1) for month in range(1, 13, step)]
        form = "%Y-%m"
    else:
        midnight = datetime(start.year, start.month, start.day)
        dates, form = [midnight + timedelta(day) for day in round_values(0, days + 1, most // 2, 1)], "%Y-%m-%d"
    return [(first["t"] + (date - start) / (end - start) * (last["t"] - first["t"]), date.strftime(form))
            for date in dates]


def _span(values: List[float], margin: float) -> Point:
    pad = margin * (max(values) - min(values)) or 0.05 * abs(values[0]) or 1
    return min(values) - pad, max(values) + pad


class Chart(QWidget):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.point: Optional[Json] = None
        self.setMinimumSize(280, 170)
        self.setMouseTracking(True)

    def sizeHint(self) -> QSize:
        return QSize(440, 260)

    def show_point(self, point: Optional[Json]) -> None:
        self.point = point if point and point["observations"] else None
        if self.point:
            self.shapes = drawn = shapes(self.point)
            self.across = _span([t for t, _ in drawn.observations], 0.03)
            self.upward = _span([value for _, value in drawn.observations + drawn.line + drawn.interval], 0.06)
        self.update()

    def _values(self) -> List[Tuple[float, str]]:
        return [(value, f"{value:.8g}") for value in round_values(*self.upward, max(3, self.height() // 30))]

    def _plot(self) -> QRectF:
        metrics = self.fontMetrics()
        left = 14 + max([0] + [metrics.horizontalAdvance(label) for _, label in self._values()])
        return QRectF(self.rect()).adjusted(left, metrics.height() + 12, -16, -metrics.height() - 10)

    def places(self, points: List[Point]) -> List[QPointF]:
        """Converts points from the units of the data to the pixels of the widget."""
        plot, (west, east), (low, high) = self._plot(), self.across, self.upward
        return [QPointF(plot.left() + plot.width() * (t - west) / (east - west),
                        plot.bottom() - plot.height() * (value - low) / (high - low)) for t, value in points]

    def paintEvent(self, event: Any) -> None:
        painter = QPainter(self)
        try:
            painter.fillRect(self.rect(), QColor("white"))
            if self.point:
                self._axes(painter, self.point)
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                self._data(painter, self.point)
        finally:
            painter.end()

    def _axes(self, painter: QPainter, point: Json) -> None:
        plot, line = self._plot(), self.fontMetrics().height()
        for value, label in self._values():
            y = self.places([(0, value)])[0].y()
            painter.setPen(GRID)
            painter.drawLine(QPointF(plot.left(), y), QPointF(plot.right(), y))
            painter.setPen(INK)
            painter.drawText(QRectF(0, y - line / 2, plot.left() - 6, line), Align.AlignRight, label)
        painter.setPen(INK)
        painter.drawLine(plot.bottomLeft(), plot.bottomRight())
        for t, label in time_ticks(point["observations"], max(3, int(plot.width() / (3.5 * line)))):
            x = self.places([(t, 0)])[0].x()
            half = self.fontMetrics().horizontalAdvance(label) / 2
            if max(plot.left(), half) <= x <= min(plot.right(), self.width() - half):
                painter.drawLine(QPointF(x, plot.bottom()), QPointF(x, plot.bottom() + 4))
                painter.drawText(QRectF(x - 100, plot.bottom() + 5, 200, line), Align.AlignCenter, label)
        source = point["source"]
        painter.drawText(QRectF(6, 4, plot.width(), line), Align.AlignLeft, source["unit"] or source["variable"] or "")

    def _data(self, painter: QPainter, point: Json) -> None:
        colour = COLOURS.get(point["statistics"]["significant"], MUTED)
        pale = QColor(colour)
        pale.setAlpha(45)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(pale)
        painter.drawPolygon(QPolygonF(self.places(self.shapes.interval)))
        seen = self.places(self.shapes.observations)
        painter.setPen(QPen(QColor("#b5b5b5"), 1))
        painter.drawPolyline(QPolygonF(seen))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(INK)
        radius = 2.8 if len(seen) < 100 else 1.5
        for place in seen:
            painter.drawEllipse(place, radius, radius)
        if self.shapes.line:
            painter.setPen(QPen(colour, 2.2))
            painter.drawLine(*self.places(self.shapes.line))
            key = declared_test(point["parameters"]["test"])["line"]["title"]
            key += f" and {words.level(point)} interval" if self.shapes.interval else ""
            painter.drawText(QRectF(0, 4, self._plot().right(), self.fontMetrics().height()), Align.AlignRight, key)

    def mouseMoveEvent(self, event: Any) -> None:
        if self.point:
            gaps = [(place - QPointF(event.pos())).manhattanLength() for place in self.places(self.shapes.observations)]
            seen = self.point["observations"][gaps.index(min(gaps))]
            text = f"{seen['time']}: {words.number(seen['value'], 6)}" if min(gaps) < 16 else ""
            QToolTip.showText(self.mapToGlobal(event.pos()), text, self)
