#include "columns/aliases.h"

#include <string.h>
#include <strings.h>

#include "base/array.h"

/* The column names of scikit-image, ImageJ, CellProfiler and DIPlib. Case is ignored. */
static const struct {
    const char *ours, *theirs;
} ALIASES[] = {
    {"pixels", "num_pixels,size"},
    {"perimeter", "perimeter_crofton,perim.,perim"},
    {"circularity", "circ.,circ,formfactor,form_factor"},
    {"centroid_x,centroid_y", "centroid,center,centre"},
    {"centroid_x", "centroid-1,x,center_x"},
    {"centroid_y", "centroid-0,y,center_y"},
    {"bbox_x,bbox_y,bbox_width,bbox_height", "bbox,boundingbox"},
    {"bbox_x", "bbox-1,bx,boundingboxminimum_x"},
    {"bbox_y", "bbox-0,by,boundingboxminimum_y"},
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
    {"weighted_x", "centroid_weighted-1,weighted_centroid-1,xm"},
    {"weighted_y", "centroid_weighted-0,weighted_centroid-0,ym"},
    {"surface_area", "surfacearea"},
};

word column_without_prefix(word name) {
    static const char PREFIX[] = "AreaShape_";
    const int size = sizeof PREFIX - 1;
    const bool has_prefix = name.size > size && strncasecmp(name.start, PREFIX, (size_t)size) == 0;
    return has_prefix ? (word){name.start + size, name.size - size} : name;
}

const char *column_alias_of(word name) {
    for (size_t i = 0; i < COUNT_OF(ALIASES); i++) {
        const char *cursor = ALIASES[i].theirs;
        for (word theirs; list_next(&cursor, &theirs);)
            if (theirs.size == name.size &&
                strncasecmp(theirs.start, name.start, (size_t)name.size) == 0)
                return ALIASES[i].ours;
    }
    return NULL;
}
