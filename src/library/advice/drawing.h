/* Notices ways of drawing objects that make their perimeters come out wrong. */
#pragma once

#include "advice/reading.h"

/* A pen is one or two pixels wide. True rings, such as myelin sheaths, are thicker. */
#define WIDEST_PEN 2.5

enum { CHAIN_SLOTS = 512 };

/* An object, in pixels. */
typedef struct object_sketch {
    uint64_t label;
    int64_t pixels, enclosed; /* the second are all those within its outline */
    double holes;
    double length; /* of all its MLPs; 0 if they were not wanted */
    bool touches_frame;
} object_sketch;

/* This struct starts as zeros. */
typedef struct drawing_evidence {
    uint64_t objects;
    uint64_t pinches; /* see tracer_pinches */
    int64_t pixels;
    int64_t most_pixels; /* of any one object */
    /* The total length of all objects, of the drawn outlines, and of the outlines that are
     * networks. */
    double length, outline_length, network_length;
    bool network_touches_frame;
    /* A thin slanting line through an 8-connected object leaves a chain of slits, which are holes
     * one pixel wide that meet at their corners. Chains are found by their lower ends, in a table
     * that may forget some. */
    uint64_t slits, chained_slits;
    struct {
        uint64_t end;
        uint32_t slits;
    } chains[CHAIN_SLOTS];
} drawing_evidence;

void drawing_evidence_add_hole(drawing_evidence *evidence, mlp_box box, int64_t pixels);
void drawing_evidence_add_object(drawing_evidence *evidence, const object_sketch *o);

bool drawing_has_partings(const drawing_evidence *evidence);

/* Returns true if it added a message. */
bool drawing_advise(const reading *r, const drawing_evidence *evidence, notes *messages);
