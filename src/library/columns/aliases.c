#include "columns/aliases.h"

#include <string.h>
#include <strings.h>

#include "base/array.h"

/* The column names of scikit-image, ImageJ, CellProfiler and DIPlib. Case and "AreaShape_" are
 * ignored. */
static const struct {
    const char *ours, *theirs;
} ALIASES[] = {
    {"pixels", "num_pixels,size"},
    {"perimeter", "perimeter_crofton,perim.,perim"},
    {"circularity", "circ.,circ,formfactor,form_factor"},
    {"holes", "euler_number,eulernumber"},
    {"centroid_x,centroid_y", "centroid,center,centre"},
    {"centroid_x", "centroid-1,x,center_x"},
    {"centroid_y", "centroid-0,y,center_y"},
    {"bbox_x,bbox_y,bbox_width,bbox_height", "bbox,area_bbox,bbox_area,boundingbox"},
    {"bbox_x", "bx,boundingboxminimum_x"},
    {"bbox_y", "by,boundingboxminimum_y"},
    {"bbox_width", "width"},
    {"bbox_height", "height"},
    {"equivalent_diameter", "equivalent_diameter_area,equivalentdiameter"},
    {"major_axis", "axis_major_length,major_axis_length,majoraxislength,major"},
    {"minor_axis", "axis_minor_length,minor_axis_length,minoraxislength,minor"},
    {"orientation", "angle"},
    {"feret_max", "feret_diameter_max,feret,maxferetdiameter"},
    {"feret_min", "minferet,minferetdiameter"},
    {"feret_angle", "feretangle"},
    {"convex_area", "area_convex,convexarea"},
    {"neighbours", "neighbors,numberofneighbors"},
    {"intensity_mean", "mean_intensity,meanintensity,mean"},
    {"intensity_std", "std_intensity,stdintensity,stddev"},
    {"intensity_min", "min_intensity,minintensity,min"},
    {"intensity_max", "max_intensity,maxintensity,max"},
    {"intensity_sum", "integratedintensity,rawintden,mass"},
    {"weighted_x,weighted_y", "centroid_weighted,weighted_centroid"},
    {"weighted_x", "xm"},
    {"weighted_y", "ym"},
    {"surface_area", "surfacearea"},
};

const char *column_alias_of(word name) {
    int prefix = (int)strlen("AreaShape_");
    if (name.size > prefix && strncasecmp(name.start, "AreaShape_", (size_t)prefix) == 0)
        name = (word){name.start + prefix, name.size - prefix};
    for (size_t i = 0; i < COUNT_OF(ALIASES); i++) {
        const char *cursor = ALIASES[i].theirs;
        for (word theirs; list_next(&cursor, &theirs);)
            if (theirs.size == name.size &&
                strncasecmp(theirs.start, name.start, (size_t)name.size) == 0)
                return ALIASES[i].ours;
    }
    return NULL;
}
