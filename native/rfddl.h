/* RfddlFast's C interface: train, save, load and run RFDDL classifiers. C99 or C++, 64-bit. Link with -lrfddl.
 *
 * Samples   One in each row, row after row, without gaps, or sparse. A call takes at most INT32_MAX values, and keeps
 *           no pointer.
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
 * - Published with --level all, it then loads the best level for the processor from its own folder. If it cannot,
 *   every call that has a status returns RFDDL_ERROR_PROCESSOR or RFDDL_ERROR_INSTALLATION. Published for one level,
 *   it aborts the process on an older processor.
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

/* Handles too. Each reuses its memory, and so serves one thread at a time. Neither needs its model once it is made. */
typedef struct rfddl_frame_reader rfddl_frame_reader;
typedef struct rfddl_sliding_window rfddl_sliding_window;

/* Treat any value but RFDDL_OK as a failure: later releases may add more. */
typedef int32_t rfddl_status;
enum {
    RFDDL_OK = 0,
    RFDDL_ERROR_ARGUMENT = 1,    /* a null pointer, a wrong length, a value out of range, or text that is not UTF-8 */
    RFDDL_ERROR_HANDLE = 2,      /* a handle is NULL, freed or unknown */
    RFDDL_ERROR_SAMPLES = 3,     /* NaN, infinity, the wrong number of features, or too little to learn from */
    RFDDL_ERROR_FORMAT = 4,      /* the bytes are not a model, or are damaged, cut short or from a newer release */
    RFDDL_ERROR_FILE = 5,        /* a file cannot be read or written */
    RFDDL_ERROR_MEMORY = 6,      /* there is not enough memory */
    RFDDL_ERROR_NUMERIC = 7,     /* unscaled samples or extreme options cannot be solved in double precision */
    RFDDL_ERROR_BACKEND = 8,     /* OpenBLAS was asked for and cannot be loaded */
    RFDDL_ERROR_NOT_INTEGER = 9, /* the label is not a 64-bit integer */
    RFDDL_ERROR_INTERNAL = 10,   /* a fault of the library: please report it */

    RFDDL_ERROR_UNSUPPORTED = 11, /* the model is not of the direct scheme, or lacks what the call needs */
    RFDDL_ERROR_CANCELLED = 12,   /* the options' progress or cancel stopped the training */
    RFDDL_ERROR_PROCESSOR = 13,   /* the processor is too old for every level */
    RFDDL_ERROR_INSTALLATION = 14 /* the file of the processor's level is missing, unreadable or of another release */
};

/* How much of a model to load or save. The classifier is all that prediction needs: it leaves out the
 * dictionary, and the sums of an updatable model. */
enum { RFDDL_PARTS_ALL = 0, RFDDL_PARTS_CLASSIFIER = 1 };

enum { RFDDL_SCALING_AUTO = 0, RFDDL_SCALING_UNIT_NORM = 1, RFDDL_SCALING_STANDARD = 2, RFDDL_SCALING_NONE = 3 };
enum { RFDDL_PRIORS_OBSERVED = 0, RFDDL_PRIORS_UNIFORM = 1 };
enum { RFDDL_SCHEME_EMBEDDING = 0, RFDDL_SCHEME_RECONSTRUCTION = 1, RFDDL_SCHEME_DIRECT = 2 };
enum { RFDDL_BACKEND_AUTO = 0, RFDDL_BACKEND_OPENBLAS = 1, RFDDL_BACKEND_MANAGED = 2 };
enum { RFDDL_BOUNDARY_AUTO = 0, RFDDL_BOUNDARY_LINEAR = 1, RFDDL_BOUNDARY_CURVED = 2 };
enum { RFDDL_METRIC_AUTO = 0, RFDDL_METRIC_MANHATTAN = 1, RFDDL_METRIC_EUCLIDEAN = 2 };
enum { RFDDL_ROOTS_AUTO = 0, RFDDL_ROOTS_ON = 1, RFDDL_ROOTS_OFF = 2 };
enum { RFDDL_RULE_GAUSSIAN = 0, RFDDL_RULE_PLAIN = 1 };
enum { RFDDL_PRESET_DEFAULT = 0, RFDDL_PRESET_ACCURATE = 1, RFDDL_PRESET_BEST = 2 };
enum { RFDDL_VIEW_AUTO = 0, RFDDL_VIEW_VALUES = 1, RFDDL_VIEW_PATCHES = 2 };
enum { RFDDL_SHAPE_NONE = 0, RFDDL_SHAPE_PICTURE = 1, RFDDL_SHAPE_SIGNAL = 2 };
enum {
    RFDDL_GOAL_NONE = 0, RFDDL_GOAL_COSTS = 1, RFDDL_GOAL_MIN_RECALL = 2, RFDDL_GOAL_MIN_PRECISION = 3, RFDDL_GOAL_THRESHOLD = 4
};

/* How the values of one sample lie. A picture runs row by row. All zeros say that the samples are plain vectors. */
typedef struct rfddl_sample_shape {
    int32_t kind;           /* RFDDL_SHAPE_... */
    int32_t width;          /* of a picture, or the length of a signal */
    int32_t height;         /* of a picture; 1 for a signal */
    int32_t channels;       /* 1 or more. width x height x channels is the feature count */
    int32_t channels_first; /* 0 if each place's channels lie together, and 1 if each channel lies whole */
    int32_t reserved;       /* 0 */
} rfddl_sample_shape;

/* Sparse samples in compressed rows, as in SciPy's csr_matrix. values and columns have entry_count elements. row_starts
 * has sample_count + 1, from 0 to entry_count, and says where each sample's entries start. Columns count from 0, and
 * rise within a sample. Any model takes sparse and dense samples, whichever it was trained on. */
typedef struct rfddl_sparse_f32 {
    const float *values;
    const int32_t *columns;
    const int32_t *row_starts;
    size_t entry_count, sample_count, feature_count;
} rfddl_sparse_f32;

typedef struct rfddl_sparse_f64 {
    const double *values;
    const int32_t *columns;
    const int32_t *row_starts;
    size_t entry_count, sample_count, feature_count;
} rfddl_sparse_f64;

/* Samples of any form, with their labels. Set one of the four pointers to samples and one of the two to labels, and leave
 * the others NULL. The integer 7 and the text "7" are one label. */
typedef struct rfddl_labelled_samples {
    const float *f32;
    const double *f64;
    const rfddl_sparse_f32 *sparse_f32;
    const rfddl_sparse_f64 *sparse_f64;
    const int64_t *int_labels;
    const char *const *text_labels;
    size_t sample_count;  /* and so of labels */
    size_t feature_count; /* both counts are needed for sparse samples too */
} rfddl_labelled_samples;

/* The letters give the order of the bytes. GREY16 has the lower byte first, and its white is 65535. A is an alpha that is
 * not premultiplied, under which lies white. X is ignored. NV12 and YUY2 are BT.601 in the video range. */
enum {
    RFDDL_FRAME_GREY8 = 0, RFDDL_FRAME_GREY16 = 1, RFDDL_FRAME_RGB = 2, RFDDL_FRAME_BGR = 3, RFDDL_FRAME_RGBA = 4,
    RFDDL_FRAME_BGRA = 5, RFDDL_FRAME_RGBX = 6, RFDDL_FRAME_BGRX = 7, RFDDL_FRAME_NV12 = 8, RFDDL_FRAME_YUY2 = 9
};

/* A picture in your memory. Leave what you do not need at 0. */
typedef struct rfddl_frame_view {
    const void *pixels;       /* the lowest address, also with a negative stride */
    size_t byte_count;        /* from there. A frame may take up to INT32_MAX */
    int32_t width, height;
    int32_t format;           /* RFDDL_FRAME_... */
    int32_t stride;           /* the bytes from a row to the one below it; 0 without padding; negative if the bottom is first */
    const void *chroma;       /* NV12's second plane, or NULL if it follows the first one's last row and its padding */
    size_t chroma_byte_count; /* with chroma */
    int32_t chroma_stride;    /* with chroma, and like stride */
    int32_t reserved;         /* 0 */
} rfddl_frame_view;

/* In pixels, from a frame's top left. */
typedef struct rfddl_rectangle {
    int32_t x, y, width, height;
} rfddl_rectangle;

/* Called on the thread that called for the training, after each iteration: done counts from 1, and total is
 * max_iterations, which training seldom reaches. The direct scheme gives a percentage, out of a total of 100, and its
 * latest held-out log loss as the objective. Return 0 to go on. Anything else cancels, and is the last report.
 * It may call the library, but must not throw or longjmp. */
typedef int32_t (*rfddl_progress)(void *user_data, int32_t done, int32_t total, double objective);

/* Settings for training. Fill them with rfddl_preset_options or rfddl_default_options, then change what you need.
 *
 * For accuracy, take RFDDL_PRESET_BEST, and give the shape of pictures or signals. Its scheme, RFDDL_SCHEME_DIRECT,
 * refuses RFDDL_SCALING_NONE and any change to the fields from alpha to max_iterations. The other two schemes refuse any
 * change to the fields from boundary to drop_wrong_labels, try_everything and updatable. */
typedef struct rfddl_options {
    size_t size;             /* of this struct as you compiled it; rfddl_default_options sets it */
    double alpha;            /* above 0: the penalty on the error terms */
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
    int32_t threads;         /* the most to use, up to 256; 0 means OMP_NUM_THREADS, or every processor */

    int32_t boundary;          /* RFDDL_BOUNDARY_...: auto is linear unless curved is clearly better */
    int32_t metric;            /* RFDDL_METRIC_...: the distance that a curved boundary uses */
    int32_t roots;             /* RFDDL_ROOTS_...: whether each value is replaced by its signed square root */
    int32_t anchors;           /* the most samples that a curved model keeps; 0 means 2048 */
    int32_t drop_wrong_labels; /* 1 trains without the samples whose labels are probably wrong; otherwise 0 */
    int32_t reserved;          /* 0 */

    rfddl_progress progress;        /* or NULL */
    void *user_data;                /* passed to progress */
    const volatile int32_t *cancel; /* or NULL. Another thread or a signal handler cancels by setting it to 1 and
                                       leaving it so. It is read every 10 ms, so it acts between reports too. */

    const int64_t *groups; /* or NULL. Any number for each sample, shared by near copies such as the frames of one video.
                              Training leaves a group out whole, so that its figures hold for new groups. */
    size_t group_length;   /* of groups: the number of samples, or 0 with NULL */

    int32_t try_everything;   /* 1 with RFDDL_PRESET_BEST; otherwise 0 */
    int32_t view;             /* RFDDL_VIEW_...: anything but auto needs try_everything */
    rfddl_sample_shape shape; /* of each sample. Patches need it, and a model of any scheme keeps it */

    int64_t max_size;      /* the most bytes that the saved model may take, which needs try_everything; 0 means no limit */
    int64_t reserved_size; /* of those, the bytes to leave for what you add: an entry of metadata takes 8, its key and its
                              value, and a decision rule 56, and 8 for each cost */
    int32_t seed;          /* of the random draws that learn anchors */
    int32_t updatable;     /* 1 keeps the sums that rfddl_update needs, and cannot go with max_size; otherwise 0 */

    const double *weights; /* or NULL. A sample counts as that many copies, and 0 leaves it out. The schemes with a
                              dictionary take only whole weights. */
    size_t weight_length;  /* of weights: the number of samples, or 0 with NULL */
} rfddl_options;

/* What the direct scheme chose, and how that did on training samples that were left out, each with its group. */
typedef struct rfddl_direct_summary {
    double held_out_accuracy; /* from 0 to 1, or -1 if too few samples could be held out; it runs a little high */
    double held_out_log_loss; /* or -1 likewise */
    double ridge;             /* of the regression; 0 with learned anchors */
    double steepness;         /* of the similarity; 0 for a linear boundary */
    size_t held_out_count;    /* only a flat sample's familiarity is below 1 / (held_out_count + 1) */
    size_t anchor_count;      /* 0 for a linear boundary */
    size_t dropped_count;     /* the length for rfddl_dropped_rows */
    int32_t boundary;         /* RFDDL_BOUNDARY_LINEAR or RFDDL_BOUNDARY_CURVED */
    int32_t metric;           /* RFDDL_METRIC_...: auto only for a linear boundary, which has none */
    int32_t roots;            /* RFDDL_ROOTS_ON or RFDDL_ROOTS_OFF */
    int32_t scaling;          /* RFDDL_SCALING_UNIT_NORM or RFDDL_SCALING_STANDARD */
    int32_t rule;             /* RFDDL_RULE_... */
    int32_t has_familiarity;  /* 1 or 0 */

    double held_out_standard_error; /* of held_out_accuracy, or -1 if it is not known */
    double chance_accuracy;         /* of always answering the largest class, or -1 likewise */
    size_t group_count;             /* the different groups in training; 0 without groups */
    int32_t is_better_than_chance;  /* by three standard errors: 1 or 0, or -1 if it is not known */
    int32_t reserved;               /* 0 */

    int32_t view;           /* RFDDL_VIEW_VALUES or RFDDL_VIEW_PATCHES */
    int32_t cells;          /* on a side of the grid that pools the patches' codes; 0 for values */
    size_t candidate_count; /* for rfddl_candidate; 0 without try_everything */

    size_t ignored_count;        /* the length for rfddl_ignored_features */
    int32_t has_learned_anchors; /* 1 if gradient descent placed the anchors: the model then holds no training sample, and
                                    its held-out figures are of rows that were held back until the last phase; otherwise 0 */
    int32_t has_held_out_curves; /* 1 if a decision rule can be chosen with no held_out samples; otherwise 0 */
    int32_t is_updatable;        /* 1 or 0 */
    int32_t update_count;        /* the held-out figures are of the training before these updates */
} rfddl_direct_summary;

/* How a model turns probabilities into a class. With a class_index, it answers that class if its probability reaches the
 * threshold, and otherwise the likeliest of the others. A figure that does not apply is -1. */
typedef struct rfddl_decision {
    int32_t goal;              /* RFDDL_GOAL_...: none answers the likeliest class */
    int32_t class_index;       /* -1 for none, and for the costs of over two classes, which answers the cheapest */
    double threshold;
    double target;             /* the least recall or precision that was asked for */
    double held_out_recall;    /* of that class, on the samples that chose the threshold */
    double held_out_precision; /* likewise */
    const double *costs;       /* as rfddl_with_costs took them, until the model is freed; NULL for other goals */
} rfddl_decision;

/* How well a model labels some samples. A label that it does not know counts as a mistake. */
typedef struct rfddl_metrics {
    double accuracy;          /* from 0 to 1 */
    double balanced_accuracy; /* the mean recall of the labels that the samples have */
    double log_loss;          /* in which a probability counts as 1e-15 at least */
} rfddl_metrics;

/* One class against the rest, each from 0 to 1. It lies in arrays, so it never grows. */
typedef struct rfddl_class_metrics {
    double recall;            /* or -1 if no sample has the class */
    double precision;         /* or -1 if it was never answered */
    double roc_auc;           /* or -1 if no sample or every sample has it, or there are over 2^26 probabilities */
    double average_precision; /* or -1 likewise */
} rfddl_class_metrics;

enum { RFDDL_PREDICTED_CLASS = -1, RFDDL_MOST_NEIGHBOURS = 5 };

/* A training sample that the model holds as an anchor. */
typedef struct rfddl_neighbour {
    size_t row;          /* among the training samples, counted from 0; those of updates follow on */
    double similarity;   /* 1 for the same, and falling toward 0 */
    int32_t class_index;
    int32_t reserved;    /* 0 */
} rfddl_neighbour;

/* Why a sample has its raw score for one class. */
typedef struct rfddl_explanation {
    double score;           /* for a model of one class, minus the distance from the nearest anchor */
    double baseline;        /* the score of the mean training sample, or of zero if the model has not kept that */
    int32_t class_index;    /* the class that is explained */
    int32_t reserved;       /* 0 */
    size_t neighbour_count; /* 0 unless the anchors are training samples */
    rfddl_neighbour neighbours[RFDDL_MOST_NEIGHBOURS]; /* the nearest first */
} rfddl_explanation;

/* One of the models that RFDDL_PRESET_BEST tried. */
typedef struct rfddl_candidate_score {
    double held_out_accuracy;       /* from 0 to 1 */
    double held_out_standard_error; /* of that accuracy */
    double held_out_log_loss;       /* by which the candidates are compared */
    size_t anchor_count;            /* 0 for a linear boundary */
    int32_t view;                   /* RFDDL_VIEW_VALUES or RFDDL_VIEW_PATCHES */
    int32_t cells;                  /* 0 for values */
    int32_t has_learned_anchors;    /* 1 or 0 */
    int32_t is_chosen;              /* 1 or 0 */
} rfddl_candidate_score;

/* Later releases may add more: show rfddl_last_error for a kind that you do not know. */
enum {
    RFDDL_FAULT_NONE = 0,                /* the failure was of another sort, or no call has failed */
    RFDDL_FAULT_OUT_OF_RANGE = 1,        /* the option has a value that it cannot take */
    RFDDL_FAULT_NEEDS_DIRECT_SCHEME = 2, /* the option is for RFDDL_SCHEME_DIRECT */
    RFDDL_FAULT_NEEDS_DICTIONARY = 3,    /* the option is for the other two schemes */
    RFDDL_FAULT_NEEDS_SCALING = 4,       /* RFDDL_SCHEME_DIRECT cannot leave the samples unscaled */
    RFDDL_FAULT_TOO_LARGE = 5,           /* the training needs more memory than is free, or a matrix too large to index */
    RFDDL_FAULT_UNSOLVABLE = 6,          /* the training cannot be solved in double precision */
    RFDDL_FAULT_NEEDS_BEST_PRESET = 7,   /* the option needs try_everything */
    RFDDL_FAULT_BUDGET_TOO_SMALL = 8     /* no model fits max_size */
};

/* Why a training was refused, for a program that has its own names for the options and words its own message. */
typedef struct rfddl_fault {
    const char *option;      /* the field of rfddl_options to change, such as "anchors", or "" if no single one would help */
    const char *reason;      /* if out of range or too small, what follows the option's name, such as "must be 1 or more,
                                but is -1"; if too large or unsolvable, the cause, which stands alone; or "" */
    int64_t suggested_value; /* if too large, a value of that field that fits, which for a count is the most; if the
                                budget is too small, the least max_size that can be met; otherwise -1 */
    int64_t bytes_needed;    /* if too large; otherwise -1 */
    int64_t bytes_free;      /* likewise */
    int32_t kind;            /* RFDDL_FAULT_... */
    int32_t reserved;        /* 0 */
} rfddl_fault;

/* The library's release, such as "0.1.0". The text is never freed. */
const char *rfddl_version(void);

/* Why this thread's latest failed call failed, or "" if none has. Never NULL. The text lasts until the thread's next
 * failure or its end. The wording may change between releases. */
const char *rfddl_last_error(void);

/* The same failure as fields. Pass sizeof *fault. Its texts are never NULL, and last as long as rfddl_last_error's. */
rfddl_status rfddl_last_fault(rfddl_fault *fault, size_t size);

/* The SIMD path in use: "avx512", "avx2", "neon" or "portable". The text is never freed. As a first call, this tells
 * whether the library runs here. */
rfddl_status rfddl_simd(const char **name);

/* Pass sizeof *options. A library refuses the larger struct of a newer header, and accepts every older one. */
rfddl_status rfddl_default_options(rfddl_options *options, size_t size);

/* The same for an RFDDL_PRESET_.... The accurate one is the direct scheme, which makes its own choices. The best one tries
 * all that the library has, and picks the cheapest model that is as good. Its results may improve from release to release. */
rfddl_status rfddl_preset_options(rfddl_options *options, size_t size, int32_t preset);

/* Train on one label for each sample. NULL options mean the defaults. Free the model with rfddl_free.
 * RFDDL_PRESET_BEST also takes one class alone, such as the good parts: only that model's familiarity is of use. */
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
rfddl_status rfddl_train_int_sparse_f32(const rfddl_sparse_f32 *samples, const int64_t *labels, size_t label_count,
                                        const rfddl_options *options, rfddl_model **model);
rfddl_status rfddl_train_int_sparse_f64(const rfddl_sparse_f64 *samples, const int64_t *labels, size_t label_count,
                                        const rfddl_options *options, rfddl_model **model);
rfddl_status rfddl_train_text_sparse_f32(const rfddl_sparse_f32 *samples, const char *const *labels, size_t label_count,
                                         const rfddl_options *options, rfddl_model **model);
rfddl_status rfddl_train_text_sparse_f64(const rfddl_sparse_f64 *samples, const char *const *labels, size_t label_count,
                                         const rfddl_options *options, rfddl_model **model);

/* Open a model saved from C, C# or the rfddl command. The bytes are not needed after the call. */
rfddl_status rfddl_load_file(const char *path, int32_t parts, rfddl_model **model);
rfddl_status rfddl_load_memory(const void *bytes, size_t byte_count, int32_t parts, rfddl_model **model);

/* Save those of the parts that the model has. After a crash or a full disk, a file that was there is still whole. */
rfddl_status rfddl_save_file(const rfddl_model *model, const char *path, int32_t parts);

/* Save the same bytes to your own buffer, whose byte_count is what rfddl_saved_size gives for those parts. */
rfddl_status rfddl_saved_size(const rfddl_model *model, int32_t parts, size_t *byte_count);
rfddl_status rfddl_save_memory(const rfddl_model *model, void *bytes, size_t byte_count, int32_t parts);

/* NULL is fine. Calls that other threads have begun on the model finish safely. Its memory is reclaimed later, by the
 * runtime's collector. */
rfddl_status rfddl_free(rfddl_model *model);

rfddl_status rfddl_feature_count(const rfddl_model *model, size_t *count);
rfddl_status rfddl_class_count(const rfddl_model *model, size_t *count);

/* The shape of the samples that the model was trained on, or all zeros. New samples must lie in the same way. */
rfddl_status rfddl_shape(const rfddl_model *model, rfddl_sample_shape *shape);

/* The RFDDL_SCHEME_... that the model predicts with. */
rfddl_status rfddl_scheme(const rfddl_model *model, int32_t *scheme);

/* For a model of the direct scheme. Pass sizeof *summary: the shorter struct of an older header is accepted. */
rfddl_status rfddl_describe_direct(const rfddl_model *model, rfddl_direct_summary *summary, size_t size);

/* The candidates, cheapest first. index is below the summary's candidate_count. Pass sizeof *score. */
rfddl_status rfddl_candidate(const rfddl_model *model, size_t index, rfddl_candidate_score *score, size_t size);

/* For a model of any scheme: the estimated share of its training samples that have a near copy in their class, and
 * whether most do (1 or 0), which calls for groups. A model that was loaded, or trained with groups, gives -1 and 0. */
rfddl_status rfddl_near_copies(const rfddl_model *model, double *share, int32_t *has_near_copies);

/* The training samples that drop_wrong_labels left out, counted from 0 and rising. length is the summary's dropped_count. */
rfddl_status rfddl_dropped_rows(const rfddl_model *model, size_t *rows, size_t length);

/* The features that the model does not read, counted from 0 and rising: no training sample had them, they only rose from
 * row to row, or their learned scale was nil. length is the summary's ignored_count. */
rfddl_status rfddl_ignored_features(const rfddl_model *model, size_t *features, size_t length);

/* A class's label as text, for any model. The text lasts until the model is freed. The length, in bytes without the
 * final zero, is optional: pass NULL. */
rfddl_status rfddl_label_text(const rfddl_model *model, int32_t class_index, const char **text, size_t *length);

/* A class's label, if it is an integer written plainly: "-7" is, and "07" and "7.0" are not. */
rfddl_status rfddl_label_int(const rfddl_model *model, int32_t class_index, int64_t *label);

/* Metadata is text that is saved with a model. Entries count from 0, in the order of their keys, and their texts last
 * until the model is freed. value_length, in bytes without the final zero, is optional: pass NULL. */
rfddl_status rfddl_metadata_count(const rfddl_model *model, size_t *count);
rfddl_status rfddl_metadata_entry(const rfddl_model *model, size_t index, const char **key, const char **value,
                                  size_t *value_length);

/* A model never changes, so this gives a second one, with the entry set and the weights shared. Free both. Keys that
 * start with "rfddl." belong to the readers of the rfddl command. */
rfddl_status rfddl_with_metadata(const rfddl_model *model, const char *key, const char *value, rfddl_model **copy);

/* Each gives a second model with a decision rule, in place of any earlier one. Free both. They need the direct scheme. The
 * rule is saved with the model, and every call that gives classes follows it, except rfddl_top_*. held_out are samples
 * that training has not seen, or NULL to choose on those that it left out.
 *
 * costs has a row for each true class, with the cost of each answer, so length is the class count squared. With two
 * classes they give a threshold, which the held-out samples move if another is clearly cheaper. */
rfddl_status rfddl_with_costs(const rfddl_model *model, const double *costs, size_t length,
                              const rfddl_labelled_samples *held_out, rfddl_model **copy);
rfddl_status rfddl_with_min_recall(const rfddl_model *model, int32_t class_index, double recall,
                                   const rfddl_labelled_samples *held_out, rfddl_model **copy);
rfddl_status rfddl_with_min_precision(const rfddl_model *model, int32_t class_index, double precision,
                                      const rfddl_labelled_samples *held_out, rfddl_model **copy);
rfddl_status rfddl_with_threshold(const rfddl_model *model, int32_t class_index, double threshold, rfddl_model **copy);

/* For a model of any scheme. The copy answers the likeliest class. Pass sizeof *decision. */
rfddl_status rfddl_without_decision(const rfddl_model *model, rfddl_model **copy);
rfddl_status rfddl_describe_decision(const rfddl_model *model, rfddl_decision *decision, size_t size);

/* For a model that was trained as updatable, each gives a second one: with more samples, whose new labels become classes,
 * or without a class. Free both. The classes' indices may change. weights, for which NULL and 0 mean none, and
 * threads are as in rfddl_options. */
rfddl_status rfddl_update(const rfddl_model *model, const rfddl_labelled_samples *samples, const double *weights,
                          size_t weight_length, int32_t threads, rfddl_model **updated);
rfddl_status rfddl_forget(const rfddl_model *model, int32_t class_index, int32_t threads, rfddl_model **updated);

/* Pass sizeof *metrics. length is the class count. classes is optional: pass NULL and 0. It allocates. */
rfddl_status rfddl_evaluate(const rfddl_model *model, const rfddl_labelled_samples *samples, rfddl_metrics *metrics,
                            size_t size, rfddl_class_metrics *classes, size_t length);

/* What speaks for a class, or for RFDDL_PREDICTED_CLASS. contributions gets how far each of the sample's values moves the
 * score from the baseline, so length is feature_count, and they add up. Pass sizeof *explanation. It allocates. */
rfddl_status rfddl_explain_f32(const rfddl_model *model, const float *sample, size_t feature_count, int32_t class_index,
                               rfddl_explanation *explanation, size_t size, double *contributions, size_t length);
rfddl_status rfddl_explain_f64(const rfddl_model *model, const double *sample, size_t feature_count, int32_t class_index,
                               rfddl_explanation *explanation, size_t size, double *contributions, size_t length);

/* The class of one sample. */
rfddl_status rfddl_predict_f32(const rfddl_model *model, const float *sample, size_t feature_count, int32_t *class_index);
rfddl_status rfddl_predict_f64(const rfddl_model *model, const double *sample, size_t feature_count, int32_t *class_index);

/* The class of each sample, so length is sample_count. A large batch is shared among up to so many threads: 1 keeps
 * it on the caller's, and 0 means as in rfddl_options. A sample's result never depends on its batch. */
rfddl_status rfddl_predict_batch_f32(const rfddl_model *model, const float *samples, size_t sample_count,
                                     size_t feature_count, int32_t *class_indices, size_t length, int32_t threads);
rfddl_status rfddl_predict_batch_f64(const rfddl_model *model, const double *samples, size_t sample_count,
                                     size_t feature_count, int32_t *class_indices, size_t length, int32_t threads);
rfddl_status rfddl_predict_sparse_f32(const rfddl_model *model, const rfddl_sparse_f32 *samples,
                                      int32_t *class_indices, size_t length, int32_t threads);
rfddl_status rfddl_predict_sparse_f64(const rfddl_model *model, const rfddl_sparse_f64 *samples,
                                      int32_t *class_indices, size_t length, int32_t threads);

/* Each sample's k likeliest classes, best first, and their probabilities. Both have length sample_count times k. */
rfddl_status rfddl_top_f32(const rfddl_model *model, const float *samples, size_t sample_count, size_t feature_count,
                           int32_t k, int32_t *class_indices, float *probabilities, size_t length);
rfddl_status rfddl_top_f64(const rfddl_model *model, const double *samples, size_t sample_count, size_t feature_count,
                           int32_t k, int32_t *class_indices, float *probabilities, size_t length);
rfddl_status rfddl_top_sparse_f32(const rfddl_model *model, const rfddl_sparse_f32 *samples,
                                  int32_t k, int32_t *class_indices, float *probabilities, size_t length);
rfddl_status rfddl_top_sparse_f64(const rfddl_model *model, const rfddl_sparse_f64 *samples,
                                  int32_t k, int32_t *class_indices, float *probabilities, size_t length);

/* Each sample's probability for each class, so length is sample_count times the class count. */
rfddl_status rfddl_probabilities_f32(const rfddl_model *model, const float *samples, size_t sample_count,
                                     size_t feature_count, float *probabilities, size_t length);
rfddl_status rfddl_probabilities_f64(const rfddl_model *model, const double *samples, size_t sample_count,
                                     size_t feature_count, float *probabilities, size_t length);
rfddl_status rfddl_probabilities_sparse_f32(const rfddl_model *model, const rfddl_sparse_f32 *samples,
                                            float *probabilities, size_t length);
rfddl_status rfddl_probabilities_sparse_f64(const rfddl_model *model, const rfddl_sparse_f64 *samples,
                                            float *probabilities, size_t length);

/* Each sample's raw score for each class, so length is sample_count times the class count. The likeliest class has
 * the highest. Scores rank one sample's classes: to compare samples or models, use probabilities. */
rfddl_status rfddl_scores_f32(const rfddl_model *model, const float *samples, size_t sample_count,
                              size_t feature_count, float *scores, size_t length);
rfddl_status rfddl_scores_f64(const rfddl_model *model, const double *samples, size_t sample_count,
                              size_t feature_count, float *scores, size_t length);
rfddl_status rfddl_scores_sparse_f32(const rfddl_model *model, const rfddl_sparse_f32 *samples, float *scores, size_t length);
rfddl_status rfddl_scores_sparse_f64(const rfddl_model *model, const rfddl_sparse_f64 *samples, float *scores, size_t length);

/* Each sample's familiarity, from 0 to 1, so length is sample_count. Answering "none of these" at 0.05f or below turns
 * away about 5 % of the samples of known classes. It needs a model of the direct scheme. Only RFDDL_PRESET_BEST gives 0,
 * for a flat sample such as a black frame, unless training had such samples. The classes come from the same pass, and
 * are optional: pass NULL, or a buffer of the same length. */
rfddl_status rfddl_familiarity_f32(const rfddl_model *model, const float *samples, size_t sample_count,
                                   size_t feature_count, float *familiarity, int32_t *class_indices, size_t length);
rfddl_status rfddl_familiarity_f64(const rfddl_model *model, const double *samples, size_t sample_count,
                                   size_t feature_count, float *familiarity, int32_t *class_indices, size_t length);
rfddl_status rfddl_familiarity_sparse_f32(const rfddl_model *model, const rfddl_sparse_f32 *samples,
                                          float *familiarity, int32_t *class_indices, size_t length);
rfddl_status rfddl_familiarity_sparse_f64(const rfddl_model *model, const rfddl_sparse_f64 *samples,
                                          float *familiarity, int32_t *class_indices, size_t length);

/* A reader that crops, converts and resizes frames as training did with picture files: for a model of pictures, or for a
 * shape with 1 or 3 channels. white is the value of white in the training samples, which for picture files is 255. */
rfddl_status rfddl_frame_reader_for(const rfddl_model *model, float white, rfddl_frame_reader **reader);
rfddl_status rfddl_frame_reader_new(const rfddl_sample_shape *shape, float white, rfddl_frame_reader **reader);

/* Write a sample for each rectangle, so length is rectangle_count times the feature count. For the whole frame, pass NULL, 0
 * and the length of one sample. It allocates only for a larger frame than before. */
rfddl_status rfddl_frame_reader_read(rfddl_frame_reader *reader, const rfddl_frame_view *frame,
                                     const rfddl_rectangle *rectangles, size_t rectangle_count, float *samples, size_t length);

/* NULL is fine. */
rfddl_status rfddl_frame_reader_free(rfddl_frame_reader *reader);

/* An empty window that slides over a stream of steps: for a model of signals, or for a signal's shape. It is due when it
 * first fills, and then after each hop. A hop of 0 is that of the model's training recording, or else half a window. */
rfddl_status rfddl_sliding_window_for(const rfddl_model *model, int32_t hop, rfddl_sliding_window **window);
rfddl_status rfddl_sliding_window_new(const rfddl_sample_shape *shape, int32_t hop, rfddl_sliding_window **window);

/* Take whole steps, each with a value for every channel, until a window is due. taken counts the values taken: push the rest
 * again. sample is the window that is due, or NULL. It lasts until the next push, reset or free. It never allocates, and a
 * call that fails takes nothing. */
rfddl_status rfddl_sliding_window_push(rfddl_sliding_window *window, const float *values, size_t value_count, size_t *taken,
                                       const float **sample);

/* The hop, and the steps taken since the start or the last reset. Either is optional: pass NULL. */
rfddl_status rfddl_sliding_window_describe(const rfddl_sliding_window *window, int32_t *hop, int64_t *step_count);

/* Forget every step, as after a gap in the signal. */
rfddl_status rfddl_sliding_window_reset(rfddl_sliding_window *window);

/* NULL is fine. */
rfddl_status rfddl_sliding_window_free(rfddl_sliding_window *window);

/* A record is one row of the table that a model was trained on. Bind its columns by name once. Then set their values, take
 * rfddl_record_values, and pass that to any call for samples of floats. None of those steps allocates or takes a lock.
 * A record serves one thread at a time, and may outlive its model. Freeing NULL does nothing. */
typedef struct rfddl_record rfddl_record;
rfddl_status rfddl_record_for(const rfddl_model *model, rfddl_record **record);
rfddl_status rfddl_record_free(rfddl_record *record);

/* The number of the column of that name, in any letter case. The model's columns count from 0 in the order of its table,
 * which is how to set those with no names. A column that the model lacks gets a warning, and its values are ignored. */
rfddl_status rfddl_record_column(rfddl_record *record, const char *name, int32_t *column);

/* A number for one category of one column of this record, so that setting it compares no text. is_known gets 1 if the model
 * was trained on it, and else 0. It is optional: pass NULL. */
rfddl_status rfddl_record_category(rfddl_record *record, int32_t column, const char *text, int32_t *category,
                                   int32_t *is_known);

/* A column keeps its value until it is set again, or the record is cleared. NaN is a missing value. An unknown category
 * counts as none of the categories, and the first in each column gets a warning. A value of the wrong kind, an infinite
 * one, and a missing one with no mean give RFDDL_ERROR_SAMPLES, and leave the column with no value. */
rfddl_status rfddl_record_set_number(rfddl_record *record, int32_t column, double number);
rfddl_status rfddl_record_set_category(rfddl_record *record, int32_t category);
rfddl_status rfddl_record_set_vector_f32(rfddl_record *record, int32_t column, const float *vector, size_t length);
rfddl_status rfddl_record_set_vector_f64(rfddl_record *record, int32_t column, const double *vector, size_t length);
rfddl_status rfddl_record_set_missing(rfddl_record *record, int32_t column);
rfddl_status rfddl_record_clear(rfddl_record *record);

/* Many numbers or categories for the cost of one call. It stops at the first that fails. */
rfddl_status rfddl_record_set_numbers(rfddl_record *record, const int32_t *columns, const double *numbers, size_t count);
rfddl_status rfddl_record_set_categories(rfddl_record *record, const int32_t *categories, size_t count);

/* A category by its text, with one lookup. The length is in bytes, and no zero need follow. is_known is optional. */
rfddl_status rfddl_record_set_text(rfddl_record *record, int32_t column, const char *text, size_t length, int32_t *is_known);

/* The record as a sample, until it is changed or freed. It fails with RFDDL_ERROR_SAMPLES while a column has no value. */
rfddl_status rfddl_record_values(const rfddl_record *record, const float **values, size_t *feature_count);

/* The warnings so far, counted from 0. A text lasts until the record is freed. */
rfddl_status rfddl_record_warning_count(const rfddl_record *record, size_t *count);
rfddl_status rfddl_record_warning(rfddl_record *record, size_t index, const char **text);

#ifdef __cplusplus
}
#endif

#endif
