// Perimeters as a C++ user of OpenCV gets them, with files shared among all cores. Prints its own
// time to standard error, so that loading OpenCV's libraries does not count against it.
#include <cstdio>
#include <omp.h>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

static void print_perimeters(const char *path, cv::Mat mask) {
    if (mask.depth() != CV_8U)
        mask = mask != 0;
    std::vector<std::vector<cv::Point>> contours;
    cv::findContours(mask, contours, cv::RETR_LIST, cv::CHAIN_APPROX_SIMPLE);
    for (const auto &contour : contours)
        printf("%s,%f,%f\n", path, cv::contourArea(contour), cv::arcLength(contour, true));
}

static void measure_file(const char *path) {
    std::vector<cv::Mat> pages;
    cv::imreadmulti(path, pages, cv::IMREAD_UNCHANGED);
#pragma omp parallel for schedule(dynamic) if (pages.size() > 1)
    for (size_t i = 0; i < pages.size(); i++)
        print_perimeters(path, pages[i]);
}

int main(int argc, char **argv) {
    double start = omp_get_wtime();
#pragma omp parallel for schedule(dynamic) if (argc > 2)
    for (int i = 1; i < argc; i++)
        measure_file(argv[i]);
    fprintf(stderr, "%f\n", omp_get_wtime() - start);
}
