/* The C interface to Landen's runtime. <landen/landen.hpp> describes the results in full.
 *
 * Coefficients are highest power first. Pass -INFINITY and INFINITY as limits for the whole line,
 * and NULL for the default options. The functions are thread-safe, and never throw. */
#ifndef LANDEN_LANDEN_H
#define LANDEN_LANDEN_H

#include <stddef.h>

#include <landen/export.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The status of a result. */
enum { LANDEN_OK = 0, LANDEN_INACCURATE = 1, LANDEN_DIVERGENT = 2, LANDEN_INVALID = 3 };

/* What a function returns. After anything but success, its results are not to be used. */
enum { LANDEN_SUCCESS = 0, LANDEN_BAD_ARGUMENT = 1, LANDEN_NO_RESOURCES = 2 };

typedef struct landen_options {
  double rel_tol; /* 1e-12 by default. */
  double abs_tol; /* 0 by default. */
  int threads;    /* 1 by default; 0 uses every core. */
} landen_options;

typedef struct landen_result {
  double value;
  double error;
  int steps;
  int status;
} landen_result;

LANDEN_EXPORT int landen_integrate(const double* num, size_t num_size, const double* den,
                                   size_t den_size, double from, double to,
                                   const landen_options* options, landen_result* result);

/* Each row has degree - 1 coefficients in nums, and degree + 1 in dens. */
LANDEN_EXPORT int landen_integrate_batch(int degree, size_t rows, const double* nums,
                                         const double* dens, double from, double to,
                                         const landen_options* options, landen_result* results);

/* The polynomials are in z when `discrete` is not zero, and otherwise in s. */
LANDEN_EXPORT int landen_h2_norm(const double* num, size_t num_size, const double* den,
                                 size_t den_size, int discrete, const landen_options* options,
                                 landen_result* result);

/* Each row has order + 1 coefficients in nums, and as many in dens. */
LANDEN_EXPORT int landen_h2_norm_batch(int order, size_t rows, const double* nums,
                                       const double* dens, int discrete,
                                       const landen_options* options, landen_result* results);

#ifdef __cplusplus
}
#endif

#endif
