/* Corners of C, each shown by a write. gcc says what is right. */

#define W(...) mipi_dsi_dcs_write_buffer(d, (u8[]){__VA_ARGS__}, sizeof((u8[]){__VA_ARGS__}))
#define STR(x) #x
#define CAT(a,b) a##b
#define CALL(m, ...) m(__VA_ARGS__)
#define NARGS(...) (sizeof((int[]){0, ##__VA_ARGS__})/sizeof(int)-1)
#define ID(x) x
#define APPLY ID
#define PICK(n) CAT(OP_, n)
#define OP_1(x) W(0x70, x)
#define LEN 3
#define NEG -2
typedef u8 triple[LEN];
typedef struct node { const struct node *next; u8 v; } node_t;
struct bits { u8 a:3; u8 b:5; int8_t c:4; };
struct __attribute__((packed)) pk { u8 c; u16 w; u8 z; };
struct outer { struct { u8 x, y; } in[2]; u8 tail[]; };
static const node_t n2 = {0, 2}, n1 = {&n2, 1};
static const u8 sparse[8] = { [2] = 5, 6, [6 ... 7] = 9 };
static const char *const names[] = { "\x01\x02", "ab" };
static void one(void *d) { W(0x61); } static void two(void *d) { W(0x62); }
static void (*const steps[])(void *) = { one, two };
typedef void (*step_t)(void *);
static int sum(int n, const u8 m[][2]) { int s = 0; while (n--) s += m[n][0] * m[n][1]; return s; }
static struct pk make(u8 c) { struct pk p = { c, 0x1234, 7 }; return p; }
enum { A = 1 << 2, B, C = B + 10 };

void entry_0(void *d) {
    triple t = {1,2}; W(0x01, sizeof t, t[2], sizeof(triple), sizeof(struct pk), sizeof(node_t[2]) / sizeof(node_t));
    for (const node_t *p = &n1; p; p = p->next) W(0x02, p->v);
    struct bits b = {9, 33, 15}; W(0x03, b.a, b.b, b.c < 0);
    struct pk p = make(4); mipi_dsi_dcs_write_buffer(d, &p, sizeof p);
    mipi_dsi_dcs_write(d, 5, sparse, sizeof sparse);
    mipi_dsi_dcs_write(d, 6, names[1], strlen(names[1])); W(7, names[0][1], *names[1], sizeof(STR(abc)));
    for (int i = 0; i < 2; i++) steps[i](d); step_t s = two; (*s)(d);
    const u8 m[2][2] = {{1,2},{3,4}}; W(8, sum(2, m), NARGS(), NARGS(1,2), C, 5 - NEG, -7 / 2 & 0xff, -7 % 3 + 5, (u8)(-1 >> 1), (0u - 1) >> 28);
    CALL(W, 9, APPLY(3)); PICK(1)(4);
    struct outer o = { .in[1].y = 8, .in[0] = {1} }; W(10, o.in[0].x, o.in[0].y, o.in[1].y);
    u16 w[2] = {0x0102, 0x0304}; u8 *q = (u8 *)w; q[1] = 0xAA; W(11, w[0] >> 8, q[2], *(q + 3));
    u8 buf[6]; memset(buf, 7, sizeof buf); *(u16 *)(buf + 2) = 0xBEEF; memcpy(buf + 4, "hi", 2); buf[0] = 12; mipi_dsi_dcs_write_buffer(d, buf, 6);
    int k = 0; do { if (k == 1) continue; W(13, k); } while (++k < 3);
    switch (k) { case 1 ... 2: W(14); case 3: W(15); default: W(16); break; case 4: W(17); }
    k = (k++, k + 1); W(18, k, k > 2 && k < 9, !!k, k ?: 4, 1.5 * 4, 'a', (bool)256, ({ int z = 3; z * z; }));
    { u8 k = 200; k += 100; W(19, k); } W(20, k);
    int i, j; for (i = 0, j = 4; i < j; i++, j--) W(21, i, j);
    const u8 *e = sparse + 8; while (e != sparse + 6) W(22, *--e); u8 **pp = &q; (*pp)++; W(23, **pp);
    long long big = 1LL << 40; W(24, big >> 38, 0x80000000 >> 31, (int8_t)0x80 >> 4 & 0xff, 010, 0b11);
}
