"""An intersection and a cross-tabulation of two layers with GDAL and NumPy, in strips of a dense raster.

    analysis-peer.py rasters A.tif B.tif OUT.tif
    analysis-peer.py polygons A FIELD_A B FIELD_B DEPTH WEST SOUTH EAST NORTH

The second form works wholly in memory, and counts the intersection without keeping it. Both skip what neither layer
reaches. The counts are printed as JSON.
"""

import json
import math
import sys

import numpy as np
from osgeo import gdal, gdal_array, ogr

gdal.UseExceptions()

# Few enough that NumPy's temporaries stay in cache.
STRIP_CELLS = 1 << 18
# Each call of RasterizeLayer reads the features again, so it gets many strips at once.
BAND_CELLS = 1 << 24
# Towns are numbered below 512 and districts below 64, so a pair fits in 16 bits.
STRIDE = np.uint16(64)


class Tally:
    def __init__(self):
        self.table = np.zeros(512 * 64, np.int64)
        self.shared_cells = 0

    def add(self, a, b):
        """Counts the pairs in a strip, and returns its intersection."""
        intersection = a * (b != 0)
        self.shared_cells += np.count_nonzero(intersection)
        self.table += np.bincount((a * STRIDE + b).ravel(), minlength=self.table.size)
        return intersection

    def report(self):
        pairs = {f"{key // STRIDE} {key % STRIDE}": int(self.table[key]) for key in np.flatnonzero(self.table) if key}
        return {"sharedCells": int(self.shared_cells), "pairs": pairs}


def from_rasters(tally, path_a, path_b, path_out):
    gdal.SetCacheMax(64 << 20)
    sources = [gdal.Open(path_a), gdal.Open(path_b)]
    bands = [source.GetRasterBand(1) for source in sources]
    side = sources[0].RasterXSize
    options = ["TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1", "SPARSE_OK=YES"]
    out = gdal.GetDriverByName("GTiff").Create(path_out, side, side, 1, gdal.GDT_UInt16, options)
    out.SetGeoTransform(sources[0].GetGeoTransform())
    out.SetSpatialRef(sources[0].GetSpatialRef())
    step = min(side, math.isqrt(STRIP_CELLS))
    for row in range(0, side, step):
        for col in range(0, side, step):
            coverage = (band.GetDataCoverageStatus(col, row, step, step)[0] for band in bands)
            if all(status == gdal.GDAL_DATA_COVERAGE_STATUS_EMPTY for status in coverage):
                continue
            a, b = (band.ReadAsArray(col, row, step, step) for band in bands)
            out.GetRasterBand(1).WriteArray(tally.add(a, b), col, row)
    out.FlushCache()


def burner(layer, field, width, height):
    """Gives a function that rasterizes a band. Every band goes into the same memory."""
    cells = np.zeros((height, width), np.uint16)
    raster = gdal_array.OpenArray(cells)
    raster.SetSpatialRef(layer.GetSpatialRef())

    def burn(west, north, size):
        cells.fill(0)
        raster.SetGeoTransform((west, size, 0, north, 0, -size))
        layer.SetSpatialFilterRect(west, north - height * size, west + width * size, north)
        gdal.RasterizeLayer(raster, [1], layer, options=[f"ATTRIBUTE={field}"])
        raster.FlushCache()
        return cells.ravel()

    return burn


def from_polygons(tally, path_a, field_a, path_b, field_b, depth, *extent):
    west, _, east, north = map(float, extent)
    side = 1 << int(depth)
    size = (east - west) / side
    sources = [ogr.GetDriverByName("Memory").CopyDataSource(ogr.Open(path), "") for path in (path_a, path_b)]
    layers = [source.GetLayer() for source in sources]
    rows = min(side, math.ceil((north - min(layer.GetExtent()[2] for layer in layers)) / size))
    band_rows = min(side, BAND_CELLS // side)
    burners = [burner(layer, field, side, band_rows) for layer, field in zip(layers, (field_a, field_b))]
    for row in range(0, rows, band_rows):
        a, b = (burn(west, north - row * size, size) for burn in burners)
        for start in range(0, a.size, STRIP_CELLS):
            tally.add(a[start : start + STRIP_CELLS], b[start : start + STRIP_CELLS])


def main(form, *words):
    tally = Tally()
    {"rasters": from_rasters, "polygons": from_polygons}[form](tally, *words)
    print(json.dumps(tally.report()))


main(*sys.argv[1:])
