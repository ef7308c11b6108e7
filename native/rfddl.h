/* RfddlFast's C interface: train, save, load and run RFDDL classifiers. C99 or C++, 64-bit. Link with -lrfddl.
 *
 * Samples   One in each row, row after row, without gaps. A call takes at most INT32_MAX values, and keeps no pointer.
 * Classes   Prediction gives a class: an index into the model's sorted labels, and into its probabilities.
 * Lengths   They count elements, and an output must have exactly the length needed. Only an empty buffer may be NULL.
 *           The library cannot tell that a buffer is shorter than you say. Buffers must not overlap.
 * Text      Labels, paths and messages are UTF-8 and end with a zero byte.
 * Errors    A call that fails returns a status other than RFDDL_OK, and rfddl_last_error says why. It leaves a new
 *           handle NULL, and may have written part of an output buffer.
 * Threads   Any thread may make any call, and threads may share a model. Prediction on one thread takes no lock and
 *           uses up to 64 KB of stack for scratch. Give a thread 256 KB.
 *
 * The library holds a small .NET runtime, which starts during the first call. So:
 * - It cannot be unloaded. On Linux dlclose leaves it in place; elsewhere do not try.
 * - It is compiled for one instruction set. On an older processor the first call says so on standard error and
 *   aborts the process. Publish it for the oldest processor that you support.
 * - The child of a fork must not call it if the parent already has: the runtime's threads are gone, and a call may
 *   hang. Fork before the first call, or exec. In Python's multiprocessing, use the "spawn" method.
 * - On Unix it ignores SIGPIPE, and handles SIGSEGV, SIGFPE and SIGRTMIN (SIGUSR1 on macOS), passing on what is not
 *   its own to earlier handlers. Do not call it from a signal handler.
 *
 * Later releases only add functions, constants, and fields at the end of the structs.
 */
#ifndef RFDDL_H
#define RFDDL_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A handle, not an address. One that was freed or never given out is refused with RFDDL_ERROR_HANDLE. */
typedef struct rfddl_model rfddl_model;

/* Treat any value but RFDDL_OK as a failure: later releases may add more. */
typedef int32_t rfddl_status;
enum {
    RFDDL_OK = 0,
    RFDDL_ERROR_ARGUMENT = 1,    /* a null pointer, a wrong length, a value out of range, or text that is not UTF-8 */
    RFDDL_ERROR_HANDLE = 2,      /* the model is NULL, freed or unknown */
    RFDDL_ERROR_SAMPLES = 3,     /* NaN, infinity, the wrong number of features, or too little to learn from */
    RFDDL_ERROR_FORMAT = 4,      /* the bytes are not a model, or are damaged, cut short or from a newer release */
    RFDDL_ERROR_FILE = 5,        /* a file cannot be read or written */
    RFDDL_ERROR_MEMORY = 6,      /* there is not enough memory */
    RFDDL_ERROR_NUMERIC = 7,     /* unscaled samples or extreme options cannot be solved in double precision */
    RFDDL_ERROR_BACKEND = 8,     /* OpenBLAS was asked for and cannot be loaded */
    RFDDL_ERROR_NOT_INTEGER = 9, /* the label is not a 64-bit integer */
    RFDDL_ERROR_INTERNAL = 10,   /* a fault of the library: please report it */
    RFDDL_ERROR_UNSUPPORTED = 11 /* the model has no familiarity, or is not of the direct scheme */
};

/* How much of a model to load or save. The classifier is all that prediction needs. */
enum { RFDDL_PARTS_ALL = 0, RFDDL_PARTS_CLASSIFIER = 1 };

enum { RFDDL_SCALING_AUTO = 0, RFDDL_SCALING_UNIT_NORM = 1, RFDDL_SCALING_STANDARD = 2, RFDDL_SCALING_NONE = 3 };
enum { RFDDL_PRIORS_OBSERVED = 0, RFDDL_PRIORS_UNIFORM = 1 };
enum { RFDDL_SCHEME_EMBEDDING = 0, RFDDL_SCHEME_RECONSTRUCTION = 1, RFDDL_SCHEME_DIRECT = 2 };
enum { RFDDL_BACKEND_AUTO = 0, RFDDL_BACKEND_OPENBLAS = 1, RFDDL_BACKEND_MANAGED = 2 };
enum { RFDDL_BOUNDARY_AUTO = 0, RFDDL_BOUNDARY_LINEAR = 1, RFDDL_BOUNDARY_CURVED = 2 };
enum { RFDDL_METRIC_AUTO = 0, RFDDL_METRIC_MANHATTAN = 1, RFDDL_METRIC_EUCLIDEAN = 2 };
enum { RFDDL_ROOTS_AUTO = 0, RFDDL_ROOTS_ON = 1, RFDDL_ROOTS_OFF = 2 };
enum { RFDDL_RULE_GAUSSIAN = 0, RFDDL_RULE_PLAIN = 1 };

/* Settings for training. Fill them with rfddl_default_options, then change what you need.
 *
 * For accuracy, set scheme to RFDDL_SCHEME_DIRECT and leave the rest. That scheme learns no dictionary, so it refuses
 * RFDDL_SCALING_NONE and any change to the fields from alpha to max_iterations. The other two schemes refuse any change
 * to the fields from boundary on. */
typedef struct rfddl_options {
    size_t size;             /* of this struct as you compiled it; rfddl_default_options sets it */
    double alpha;            /* above 0: the price of calling something an error */
    double beta;             /* above 0: how strongly the codes follow the labels */
    double gamma;            /* 0 or more: the weight of the classifier's error */
    double tolerance;        /* stop once an iteration changes the objective by less than this share */
    int32_t atoms_per_class; /* 0 chooses for you */
    int32_t neighbours;      /* of each atom in the graph, from 1 to 64 */
    int32_t max_iterations;  /* 1 or more */
    int32_t scaling;         /* RFDDL_SCALING_... */
    int32_t priors;          /* RFDDL_PRIORS_... */
    int32_t scheme;          /* RFDDL_SCHEME_... */
    int32_t backend;         /* RFDDL_BACKEND_...: auto is the one that is likely to be faster here */
    int32_t threads;         /* the most to use, up to 256; 0 means every processor */

    int32_t boundary;          /* RFDDL_BOUNDARY_...: auto is linear unless curved is clearly better */
    int32_t metric;            /* RFDDL_METRIC_...: the distance that a curved boundary uses */
    int32_t roots;             /* RFDDL_ROOTS_...: whether each value is replaced by its signed square root */
    int32_t anchors;           /* the most samples that a curved model keeps; 0 means 2048 */
    int32_t drop_wrong_labels; /* 1 trains without the samples whose labels are probably wrong; otherwise 0 */
    int32_t reserved;          /* 0 */
} rfddl_options;

/* What the direct scheme chose, and how that did on training samples that were left out one at a time. */
typedef struct rfddl_direct_summary {
    double held_out_accuracy; /* from 0 to 1, or -1 if too few samples could be held out; it runs a little high */
    double held_out_log_loss; /* or -1 likewise */
    double ridge;             /* of the regression */
    double steepness;         /* of the similarity; 0 for a linear boundary */
    size_t held_out_count;    /* no familiarity is below 1 / (held_out_count + 1) */
    size_t anchor_count;      /* 0 for a linear boundary */
    size_t dropped_count;     /* the length for rfddl_dropped_rows */
    int32_t boundary;         /* RFDDL_BOUNDARY_LINEAR or RFDDL_BOUNDARY_CURVED */
    int32_t metric;           /* RFDDL_METRIC_...: auto only for a linear boundary, which has none */
    int32_t roots;            /* RFDDL_ROOTS_ON or RFDDL_ROOTS_OFF */
    int32_t scaling;          /* RFDDL_SCALING_UNIT_NORM or RFDDL_SCALING_STANDARD */
    int32_t rule;             /* RFDDL_RULE_... */
    int32_t has_familiarity;  /* 1 or 0 */
} rfddl_direct_summary;

/* The library's release, such as "0.1.0". The text is never freed. */
const char *rfddl_version(void);

/* Why this thread's latest failed call failed, or "" if none has. Never NULL. The text lasts until the thread's next
 * failure or its end. The wording may change between releases. */
const char *rfddl_last_error(void);

/* Pass sizeof *options. A library refuses the larger struct of a newer header, and accepts every older one. */
rfddl_status rfddl_default_options(rfddl_options *options, size_t size);

/* Train on one label for each sample. NULL options mean the defaults. Free the model with rfddl_free. */
rfddl_status rfddl_train_int_f32(const float *samples, size_t sample_count, size_t feature_count,
                                 const int64_t *labels, size_t label_count,
                                 const rfddl_options *options, rfddl_model **model);
rfddl_status rfddl_train_int_f64(const double *samples, size_t sample_count, size_t feature_count,
                                 const int64_t *labels, size_t label_count,
                                 const rfddl_options *options, rfddl_model **model);
rfddl_status rfddl_train_text_f32(const float *samples, size_t sample_count, size_t feature_count,
                                  const char *const *labels, size_t label_count,
                                  const rfddl_options *options, rfddl_model **model);
rfddl_status rfddl_train_text_f64(const double *samples, size_t sample_count, size_t feature_count,
                                  const char *const *labels, size_t label_count,
                                  const rfddl_options *options, rfddl_model **model);

/* Open a model saved from C, C# or the rfddl command. The bytes are not needed after the call. */
rfddl_status rfddl_load_file(const char *path, int32_t parts, rfddl_model **model);
rfddl_status rfddl_load_memory(const void *bytes, size_t byte_count, int32_t parts, rfddl_model **model);

/* Save those of the parts that the model has. After a crash or a full disk, a file that was there is still whole. */
rfddl_status rfddl_save_file(const rfddl_model *model, const char *path, int32_t parts);

/* NULL is fine. Calls that other threads have begun on the model finish safely. Its memory is reclaimed later, by the
 * runtime's collector. */
rfddl_status rfddl_free(rfddl_model *model);

rfddl_status rfddl_feature_count(const rfddl_model *model, size_t *count);
rfddl_status rfddl_class_count(const rfddl_model *model, size_t *count);

/* The RFDDL_SCHEME_... that the model predicts with. */
rfddl_status rfddl_scheme(const rfddl_model *model, int32_t *scheme);

/* For a model of the direct scheme. Pass sizeof *summary. */
rfddl_status rfddl_describe_direct(const rfddl_model *model, rfddl_direct_summary *summary, size_t size);

/* The training samples that drop_wrong_labels left out, counted from 0 and rising. length is the summary's dropped_count. */
rfddl_status rfddl_dropped_rows(const rfddl_model *model, size_t *rows, size_t length);

/* A class's label as text, for any model. The text lasts until the model is freed. The length, in bytes without the
 * final zero, is optional: pass NULL. */
rfddl_status rfddl_label_text(const rfddl_model *model, int32_t class_index, const char **text, size_t *length);

/* A class's label, if it is an integer written plainly: "-7" is, and "07" and "7.0" are not. */
rfddl_status rfddl_label_int(const rfddl_model *model, int32_t class_index, int64_t *label);

/* The class of one sample. */
rfddl_status rfddl_predict_f32(const rfddl_model *model, const float *sample, size_t feature_count, int32_t *class_index);
rfddl_status rfddl_predict_f64(const rfddl_model *model, const double *sample, size_t feature_count, int32_t *class_index);

/* The class of each sample, so length is sample_count. A large batch is shared among up to so many threads: 1 keeps
 * it on the caller's, and 0 means every processor. A sample's result never depends on its batch. */
rfddl_status rfddl_predict_batch_f32(const rfddl_model *model, const float *samples, size_t sample_count,
                                     size_t feature_count, int32_t *class_indices, size_t length, int32_t threads);
rfddl_status rfddl_predict_batch_f64(const rfddl_model *model, const double *samples, size_t sample_count,
                                     size_t feature_count, int32_t *class_indices, size_t length, int32_t threads);

/* Each sample's probability for each class, so length is sample_count times the class count. */
rfddl_status rfddl_probabilities_f32(const rfddl_model *model, const float *samples, size_t sample_count,
                                     size_t feature_count, float *probabilities, size_t length);
rfddl_status rfddl_probabilities_f64(const rfddl_model *model, const double *samples, size_t sample_count,
                                     size_t feature_count, float *probabilities, size_t length);

/* Each sample's familiarity, above 0 and at most 1, so length is sample_count. Answering "none of these" at 0.05f or
 * below turns away about 5 % of the samples of known classes. It needs a model of the direct scheme. The classes come
 * from the same pass, and are optional: pass NULL, or a buffer of the same length. */
rfddl_status rfddl_familiarity_f32(const rfddl_model *model, const float *samples, size_t sample_count,
                                   size_t feature_count, float *familiarity, int32_t *class_indices, size_t length);
rfddl_status rfddl_familiarity_f64(const rfddl_model *model, const double *samples, size_t sample_count,
                                   size_t feature_count, float *familiarity, int32_t *class_indices, size_t length);

#ifdef __cplusplus
}
#endif

#endif
