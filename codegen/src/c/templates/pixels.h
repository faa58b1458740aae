/* RGB565 is two bytes, red first. RGB666 is three, with each colour in the high six bits of one. */
typedef enum { REGLOOM_RGB565, REGLOOM_RGB666, REGLOOM_RGB888 } regloom_format_t;

/* How far the picture is turned clockwise on the panel. */
typedef enum { REGLOOM_DEG0, REGLOOM_DEG90, REGLOOM_DEG180, REGLOOM_DEG270 } regloom_rotation_t;

/* Where a panel lies in the frame memory, and how an upright picture runs through it. */
typedef struct {
    uint16_t column, row, width, height;
    uint16_t memory_columns, memory_rows;
    bool reverse_columns, reverse_rows;
} regloom_glass_t;

/* How to draw. All zeros is RGB565, upright, on a serial bus. */
typedef struct {
    regloom_format_t format;
    regloom_rotation_t rotation;
    bool mirrored;     /* Left to right, before it is turned. */
    uint8_t bus_width; /* The data pins of a parallel bus; else 0. */
} regloom_drawing_t;

/* One axis of the picture, in the chip's addresses. */
typedef struct {
    uint16_t origin;
    bool counts_down;
} regloom_priv_axis_t;

/* A device that draws. The chip's `start_display` function fills it in. */
typedef struct {
    uint16_t width, height; /* Of the picture, as it is turned. */
    uint8_t pixel_size;     /* In bytes. */

    /* The rest is private. */
    bool swap_axes, reverse_columns, reverse_rows;
    regloom_priv_axis_t x, y;
    regloom_format_t format;
    uint32_t pixels_left;
    regloom_device_t *device;
} regloom_display_t;

typedef struct {
    uint32_t first, last, cursor;
} regloom_priv_side_t;

/* Stores a colour, given as 0xRRGGBB, in the display's `pixel_size` bytes. */
static inline void regloom_pack_pixel(const regloom_display_t *display, uint32_t rgb, uint8_t *bytes) {
    const unsigned red = (uint8_t)(rgb >> 16), green = (uint8_t)(rgb >> 8), blue = (uint8_t)rgb;
    const unsigned kept = display->format == REGLOOM_RGB666 ? 0xFCu : 0xFFu;
    if (display->format == REGLOOM_RGB565) {
        bytes[0] = (uint8_t)((red & 0xF8u) | green >> 5);
        bytes[1] = (uint8_t)((green << 3 & 0xE0u) | blue >> 3);
    } else {
        bytes[0] = (uint8_t)(red & kept), bytes[1] = (uint8_t)(green & kept), bytes[2] = (uint8_t)(blue & kept);
    }
}

static inline bool regloom_priv_is_within(int32_t start, int32_t length, uint16_t total) {
    return start >= 0 && length >= 0 && length <= (int32_t)total - start;
}

/* Whether the chip can draw exactly this area of a picture. */
static inline regloom_status_t regloom_priv_check_area(int32_t x, int32_t y, int32_t width, int32_t height, uint16_t columns,
                                                       uint16_t rows, uint16_t align) {
    if (!regloom_priv_is_within(x, width, columns) || !regloom_priv_is_within(y, height, rows)) return REGLOOM_ERROR_OUT_OF_RANGE;
    return x % align != 0 || y % align != 0 || width % align != 0 || height % align != 0 ? REGLOOM_ERROR_MISALIGNED : REGLOOM_OK;
}

static inline regloom_priv_axis_t regloom_priv_axis(uint16_t start, uint16_t length, uint16_t total, bool is_reversed, bool is_fixed) {
    regloom_priv_axis_t axis = {start, is_reversed && is_fixed};
    if (is_reversed) axis.origin = (uint16_t)(is_fixed ? start + length - 1u : 0u + total - start - length);
    return axis;
}

/* `is_fixed` says that a window is in the memory's own columns and rows, whatever the direction. */
static inline void regloom_priv_place(regloom_display_t *display, const regloom_glass_t *glass, const regloom_drawing_t *drawing,
                                      uint16_t memory_rows, bool is_fixed) {
    const regloom_rotation_t turn = drawing->rotation;
    const bool swaps = turn == REGLOOM_DEG90 || turn == REGLOOM_DEG270;
    /* A mirror reverses the picture's x, which runs along the memory's rows once the axes are swapped. */
    const bool mirrors_columns = (drawing->mirrored && !swaps) != glass->reverse_columns;
    const bool mirrors_rows = (drawing->mirrored && swaps) != glass->reverse_rows;
    display->swap_axes = swaps;
    display->reverse_columns = (turn == REGLOOM_DEG90 || turn == REGLOOM_DEG180) != mirrors_columns;
    display->reverse_rows = (turn == REGLOOM_DEG180 || turn == REGLOOM_DEG270) != mirrors_rows;
    *(swaps ? &display->y : &display->x) = regloom_priv_axis(glass->column, glass->width, glass->memory_columns, display->reverse_columns, is_fixed);
    *(swaps ? &display->x : &display->y) = regloom_priv_axis(glass->row, glass->height, memory_rows, display->reverse_rows, is_fixed);
    display->format = drawing->format;
    display->pixel_size = drawing->format == REGLOOM_RGB565 ? 2 : 3;
}

static inline regloom_priv_side_t regloom_priv_side(regloom_priv_axis_t axis, int32_t start, int32_t length) {
    const uint32_t cursor = (uint32_t)(axis.counts_down ? axis.origin - start : axis.origin + start), further = (uint32_t)length - 1;
    const regloom_priv_side_t side = {axis.counts_down ? cursor - further : cursor, axis.counts_down ? cursor : cursor + further, cursor};
    return side;
}
