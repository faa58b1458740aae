/* The whole part of `n * slope + start`, whose last two are fractions of 2^64. */
static inline uint32_t regloom_priv_carry32(uint32_t n, uint64_t slope, uint64_t start) {
    const uint64_t low = (uint64_t)n * (uint32_t)slope + (uint32_t)start;
    return (uint32_t)(((uint64_t)n * (uint32_t)(slope >> 32) + (start >> 32) + (low >> 32)) >> 32);
}

/* The same with fractions of 2^128, each in two halves. */
static inline uint64_t regloom_priv_carry64(uint64_t n, uint64_t slope_high, uint64_t slope_low, uint64_t start_high,
                                            uint64_t start_low) {
    uint64_t whole = 0, high = 0, low = 0;
    for (int bit = 64; bit >= 0; bit--) {
        const uint64_t add_high = bit == 0 ? start_high : slope_high, add_low = bit == 0 ? start_low : slope_low;
        if (bit > 0) {
            whole = whole << 1 | high >> 63, high = high << 1 | low >> 63, low <<= 1;
            if ((n >> (bit - 1) & 1) == 0) continue;
        }
        low += add_low;
        if (low < add_low && ++high == 0) whole++;
        high += add_high;
        if (high < add_high) whole++;
    }
    return whole;
}

/* The nearest code so far, and how far off it is: less than 0 until there is one. */
typedef struct {
    uint64_t code;
    float gap;
} regloom_priv_nearest_t;

/* Tries the codes from `below` under `origin` to `above` over it. `origin` has the value `start`. */
static inline void regloom_priv_try_floats(regloom_priv_nearest_t *best, float value, float start, float step,
                                           uint64_t origin, uint64_t below, uint64_t above) {
    const float steps = step < 0 || step > 0 ? (value - start) / step : 0;
    const uint64_t most = steps < 0 ? below : above;
    float size = steps < 0 ? -steps : steps;
    if (size < 8388608.0f) size += 0.5f;
    /* In halves, because a library converts 64 bits by way of doubles. */
    const float half = 4294967296.0f, limit = (float)(uint32_t)(most >> 32) * half + (float)(uint32_t)most;
    uint64_t count = most;
    if (size < limit) {
        const uint32_t high = (uint32_t)(size / half), low = (uint32_t)(size - (float)high * half);
        count = (uint64_t)high << 32 | low, size = (float)high * half + (float)low;
        if (count > most) count = most;
    } else {
        size = limit;
    }
    const float off = start + step * (steps < 0 ? -size : size) - value, gap = off < 0 ? -off : off;
    if (best->gap < 0 || gap < best->gap) best->code = steps < 0 ? origin - count : origin + count, best->gap = gap;
}
