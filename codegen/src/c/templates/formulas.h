/* The arithmetic of formulas. What is not finite is unknown, so these need IEEE floats: no -ffast-math. */
#include <float.h>

static inline bool regloom_priv_f_is_known(double a) { return a >= -DBL_MAX && a <= DBL_MAX; }
static inline bool regloom_priv_f_is_zero(double a) { return a >= 0.0 && a <= 0.0; }
static inline double regloom_priv_f_unknown(void) {
    volatile double zero = 0.0;
    return zero / zero;
}
static inline regloom_status_t regloom_priv_f_finish(double a, double *result) {
    if (!regloom_priv_f_is_known(a)) return REGLOOM_ERROR_OUT_OF_RANGE;
    *result = a;
    return REGLOOM_OK;
}
/* Each run is its first and last code, its first value and its step. */
static inline double regloom_priv_f_physical(double code, const double (*runs)[4], size_t count) {
    for (; count > 0; count--, runs++) {
        if ((*runs)[0] <= code && code <= (*runs)[1]) return (*runs)[2] + (code - (*runs)[0]) * (*runs)[3];
    }
    return regloom_priv_f_unknown();
}
static inline double regloom_priv_f_choose(double condition, double a, double b) {
    if (!regloom_priv_f_is_known(condition)) return regloom_priv_f_unknown();
    return regloom_priv_f_is_zero(condition) ? b : a;
}
static inline double regloom_priv_f_not(double a) { return regloom_priv_f_choose(a, 0.0, 1.0); }
static inline double regloom_priv_f_both(double a, double b) {
    return regloom_priv_f_is_zero(b) ? 0.0 : regloom_priv_f_choose(a, regloom_priv_f_choose(b, 1.0, 0.0), 0.0);
}
static inline double regloom_priv_f_either(double a, double b) {
    return regloom_priv_f_not(regloom_priv_f_both(regloom_priv_f_not(a), regloom_priv_f_not(b)));
}
static inline double regloom_priv_f_abs(double a) { return a < 0.0 ? -a : a; }
static inline double regloom_priv_f_floor(double a) {
    if (!(regloom_priv_f_abs(a) < 4e18)) return a;
    const double whole = (double)(int64_t)a;
    return whole > a ? whole - 1.0 : whole;
}
static inline bool regloom_priv_f_is_whole(double a) { return regloom_priv_f_is_zero(a - regloom_priv_f_floor(a)); }
static inline double regloom_priv_f_remainder(double a, double b) {
    const double times = regloom_priv_f_floor(regloom_priv_f_abs(a / b));
    return a - (a < 0.0 ? -times : times) * regloom_priv_f_abs(b);
}
/* Unknown unless the exponent is whole. */
static inline double regloom_priv_f_power(double base, double exponent) {
    if (!regloom_priv_f_is_whole(exponent) || !regloom_priv_f_is_known(base)) return regloom_priv_f_unknown();
    double result = 1.0;
    for (double left = regloom_priv_f_abs(exponent); left > 0.0; left = regloom_priv_f_floor(left / 2.0)) {
        if (!regloom_priv_f_is_whole(left / 2.0)) result *= base;
        base *= base;
    }
    return exponent < 0.0 ? 1.0 / result : result;
}
/* Fractions forgive rounding, so that 0.1 + 0.2 is not above 0.3. */
static inline double regloom_priv_f_less(double a, double b) {
    if (!regloom_priv_f_is_known(a) || !regloom_priv_f_is_known(b)) return regloom_priv_f_unknown();
    const bool is_exact = regloom_priv_f_is_whole(a) && regloom_priv_f_is_whole(b);
    return b - a > (is_exact ? 0.0 : (1e-12 + 4 * DBL_EPSILON) * regloom_priv_f_abs(b)) ? 1.0 : 0.0;
}
static inline double regloom_priv_f_greater(double a, double b) { return regloom_priv_f_less(b, a); }
static inline double regloom_priv_f_less_or_equal(double a, double b) { return 1.0 - regloom_priv_f_less(b, a); }
static inline double regloom_priv_f_greater_or_equal(double a, double b) { return 1.0 - regloom_priv_f_less(a, b); }
static inline double regloom_priv_f_not_equal(double a, double b) {
    return regloom_priv_f_less(a, b) + regloom_priv_f_less(b, a);
}
static inline double regloom_priv_f_equal(double a, double b) { return 1.0 - regloom_priv_f_not_equal(a, b); }
static inline double regloom_priv_f_min(double a, double b) {
    return regloom_priv_f_choose(regloom_priv_f_less(a, b), a, b);
}
static inline double regloom_priv_f_max(double a, double b) {
    return regloom_priv_f_choose(regloom_priv_f_less(a, b), b, a);
}
