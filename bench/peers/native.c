/* The compiled peers: LAPACK's line solves, and our own algorithm in C as the machine's limit.
 *
 *   native WORK AXIS CALLS INPUT OUTPUT NX NY [NZ]
 *
 * A is the second difference [1, -2, 1], dt = 1 and theta = 1/2, so every solve is with I - A/2.
 * The work "c_forced" has the source and the boundary data of forcedHeat in ../workloads.ts.
 * Writes the result of the first call, then prints the least CPU nanoseconds of CALLS more. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

void dpttrf_(int *n, double *d, double *e, int *info);
void dpttrs_(int *n, int *lines, double *d, double *e, double *b, int *stride, int *info);

enum { LANES = 16 };

static int dimension, axis, shape[3] = {1, 1, 1};
static size_t size;
static double *u, *d, *tile, *zeros, *carried, *inverse, *ratio, *diagonal, *subdiagonal;

static double *allocate(size_t count) {
  size_t bytes = (count * sizeof(double) + 63) / 64 * 64;
  double *values = aligned_alloc(64, bytes);
  if (!values) exit(1);
  return memset(values, 0, bytes);
}

/* Both factorisations, for the longest line. Those of a shorter one are their leading parts. */
static void factor(int n) {
  inverse = allocate(n), ratio = allocate(n), diagonal = allocate(n), subdiagonal = allocate(n);
  for (int i = 0; i < n; i++) {
    inverse[i] = 1 / (2 - (i ? ratio[i - 1] / 2 : 0));
    ratio[i] = inverse[i] / 2;
    diagonal[i] = 2, subdiagonal[i] = -0.5;
  }
  int info;
  dpttrf_(&n, diagonal, subdiagonal, &info);
}

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

static size_t stride_of(int along) { return along == 0 ? 1 : shape[along - 1] * stride_of(along - 1); }

/* dpttrs wants contiguous lines, so those of other axes pass through a tile that stays in cache. */
static void lapack_lines(void) {
  int n = shape[axis], info;
  size_t inner = stride_of(axis);
  if (inner == 1) {
    int lines = size / n;
    dpttrs_(&n, &lines, diagonal, subdiagonal, u, &n, &info);
    return;
  }
  int padded = n + 8;
  for (double *slab = u; slab < u + size; slab += inner * n)
    for (size_t k = 0; k < inner; k += LANES) {
      int lines = least(LANES, inner - k);
      for (int i = 0; i < n; i++)
        for (int l = 0; l < lines; l++) tile[l * padded + i] = slab[i * inner + k + l];
      dpttrs_(&n, &lines, diagonal, subdiagonal, tile, &padded, &info);
      for (int i = 0; i < n; i++)
        for (int l = 0; l < lines; l++) slab[i * inner + k + l] = tile[l * padded + i];
    }
}

static void forward_row(double *restrict row, const double *restrict before, size_t width, int i) {
  const double a = inverse[i], b = ratio[i];
  for (size_t k = 0; k < width; k++) row[k] = a * row[k] + b * before[k];
}

static void backward_row(double *restrict row, const double *restrict after, size_t width, int i) {
  const double b = ratio[i];
  for (size_t k = 0; k < width; k++) row[k] += b * after[k];
}

typedef double quad __attribute__((vector_size(32), aligned(8), may_alias));

/* Transposes a 4 x 4 block in registers. */
static inline void transpose(double *to, size_t to_stride, const double *from, size_t stride) {
  quad a = *(quad *)from, b = *(quad *)(from + stride);
  quad c = *(quad *)(from + 2 * stride), e = *(quad *)(from + 3 * stride);
  quad p = __builtin_shufflevector(a, b, 0, 4, 2, 6), q = __builtin_shufflevector(a, b, 1, 5, 3, 7);
  quad r = __builtin_shufflevector(c, e, 0, 4, 2, 6), s = __builtin_shufflevector(c, e, 1, 5, 3, 7);
  *(quad *)to = __builtin_shufflevector(p, r, 0, 1, 4, 5);
  *(quad *)(to + to_stride) = __builtin_shufflevector(q, s, 0, 1, 4, 5);
  *(quad *)(to + 2 * to_stride) = __builtin_shufflevector(p, r, 2, 3, 6, 7);
  *(quad *)(to + 3 * to_stride) = __builtin_shufflevector(q, s, 2, 3, 6, 7);
}

/* Up to LANES contiguous lines, turned side by side so that the recurrences fill the vectors. */
static void solve_along(double *x, int n, int lines) {
  const int blocked = lines == LANES ? n / 4 * 4 : 0;
  for (int l = 0; l < LANES; l += 4)
    for (int i = 0; i < blocked; i += 4) transpose(tile + i * LANES + l, LANES, x + l * n + i, n);
  for (int i = blocked; i < n; i++)
    for (int l = 0; l < lines; l++) tile[i * LANES + l] = x[l * n + i];
  quad last[LANES / 4] = {0}, *rows = (quad *)tile;
  for (int i = 0; i < n; i++) {
    const double a = inverse[i], b = ratio[i];
    for (int v = 0; v < LANES / 4; v++, rows++) *rows = last[v] = a * *rows + b * last[v];
  }
  memset(last, 0, sizeof last);
  for (int i = n - 1; i >= 0; i--) {
    const double b = ratio[i];
    rows = (quad *)(tile + i * LANES);
    for (int v = 0; v < LANES / 4; v++) rows[v] = last[v] = rows[v] + b * last[v];
  }
  for (int l = 0; l < LANES; l += 4)
    for (int i = 0; i < blocked; i += 4) transpose(x + l * n + i, n, tile + i * LANES + l, LANES);
  for (int i = blocked; i < n; i++)
    for (int l = 0; l < lines; l++) x[l * n + i] = tile[i * LANES + l];
}

/* One line of the Laplacian of u. */
static void laplacian(double *restrict out, const double *restrict x, int j, int k) {
  const int n = shape[0];
  const size_t plane = stride_of(2);
  const double centre = -2 * dimension;
  const double *south = j ? x - n : zeros, *north = j + 1 < shape[1] ? x + n : zeros;
  const double *below = k ? x - plane : zeros, *above = k + 1 < shape[2] ? x + plane : zeros;
  if (dimension == 2)
    for (int i = 0; i < n; i++) out[i] = centre * x[i] + x[i - 1] + x[i + 1] + south[i] + north[i];
  else
    for (int i = 0; i < n; i++)
      out[i] = centre * x[i] + x[i - 1] + x[i + 1] + south[i] + north[i] + below[i] + above[i];
  out[0] -= x[-1], out[n - 1] -= x[n];
}

/* The data are multiples of cos(t): g(t) = cos(t) g. */
static int forced;
static double now, *bump[3], *square[3], *faces[3][2];

static double solution(double x, double y, double z) {
  const double p[3] = {x, y, z};
  double product = 1, sum = 0;
  for (int a = 0; a < dimension; a++) product *= 4 * p[a] * (1 - p[a]), sum += pow(p[a] + 1. / (a + 3), 2);
  return product + sum;
}

static double node(int a, int i) { return (i + 1.) / (shape[a] + 1); }

static void tabulate_data(void) {
  for (int a = 0; a < 3; a++) {
    bump[a] = allocate(shape[a]), square[a] = allocate(shape[a]);
    for (int i = 0; i < shape[a]; i++) {
      const double x = node(a, i);
      bump[a][i] = a < dimension ? 4 * x * (1 - x) : 1;
      square[a][i] = a < dimension ? pow(x + 1. / (a + 3), 2) : 0;
    }
    for (int side = 0; side < 2 && a < dimension; side++) {
      double *value = faces[a][side] = allocate(size / shape[a]);
      for (int k = 0; k < (a == 2 ? 1 : shape[2]); k++)
        for (int j = 0; j < (a == 1 ? 1 : shape[1]); j++)
          for (int i = 0; i < (a == 0 ? 1 : shape[0]); i++)
            *value++ = solution(a == 0 ? side : node(0, i), a == 1 ? side : node(1, j), a == 2 ? side : node(2, k));
    }
  }
}

static void add_row(double *restrict out, double s, const double *restrict x, size_t width) {
  for (size_t i = 0; i < width; i++) out[i] += s * x[i];
}

/* Adds s times the data on those faces across y or z that touch one line. */
static void add_faces(double *out, double s, int a, int j, int k) {
  const int n = shape[0], at = a == 1 ? j : k, other = a == 1 ? k : j;
  if (at == 0) add_row(out, s, faces[a][0] + other * n, n);
  if (at == shape[a] - 1) add_row(out, s, faces[a][1] + other * n, n);
}

/* All that one line gets before its solve along x: g(t), and half the change of the first part's. */
static void add_forcing(double *restrict out, double before, double change, int j, int k) {
  const int n = shape[0];
  const double s = before + change, *restrict b = bump[0], *restrict q = square[0];
  const double product = s * bump[1][j] * bump[2][k], sum = s * (square[1][j] + square[2][k]);
  for (int i = 0; i < n; i++) out[i] += product * b[i] + s * q[i] + sum;
  out[0] += s * faces[0][0][k * shape[1] + j], out[n - 1] += s * faces[0][1][k * shape[1] + j];
  for (int a = 1; a < dimension; a++) add_faces(out, before, a, j, k);
}

/* The backward sweep over some layers, from layer i down, added to the state. */
static inline void substitute(int layers, double *restrict after, const double *restrict row,
                              double *restrict state, size_t width, int i) {
#pragma GCC ivdep
  for (size_t k = 0; k < width; k++) {
    double value = after[k];
    for (int l = 0; l < layers; l++) state[k - l * width] += value = row[k - l * width] + ratio[i - l] * value;
    after[k] = value;
  }
}

/* Two passes over memory. The first does all up to the forward sweep of the last axis, a few lines
 * at a time; the second does the backward sweep and adds the increment. */
static void douglas_step(void) {
  const int nx = shape[0], ny = shape[1];
  const size_t plane = stride_of(2);
  const double before = cos(now), change = (cos(now + 1) - before) / 2;
  now++;
  for (int k = 0; k < shape[2]; k++) {
    double *slab = d + k * plane;
    for (int first = 0; first < ny; first += LANES) {
      const int lines = least(LANES, ny - first);
      for (int j = first; j < first + lines; j++) {
        laplacian(slab + j * nx, u + k * plane + j * nx, j, k);
        if (forced) add_forcing(slab + j * nx, before, change, j, k);
      }
      solve_along(slab + first * nx, nx, lines);
      for (int j = first; j < first + lines; j++) {
        if (forced) add_faces(slab + j * nx, change, 1, j, k);
        forward_row(slab + j * nx, j ? slab + (j - 1) * nx : zeros, nx, j);
      }
    }
    if (dimension == 2) break;
    for (int j = ny - 2; j >= 0; j--) backward_row(slab + j * nx, slab + (j + 1) * nx, nx, j);
    for (int j = 0; forced && j < ny; j++) add_faces(slab + j * nx, change, 2, j, k);
    forward_row(slab, k ? slab - plane : zeros, plane, k);
  }
  const int n = shape[dimension - 1];
  const size_t width = size / n;
  memset(carried, 0, width * sizeof *carried);
  int i = n - 1;
  for (; i >= 3; i -= 4) substitute(4, carried, d + i * width, u + i * width, width, i);
  for (; i >= 0; i--) substitute(1, carried, d + i * width, u + i * width, width, i);
}

static double cpu_nanoseconds(void) {
  struct timespec used;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
  return 1e9 * used.tv_sec + used.tv_nsec;
}

int main(int count, char **words) {
  if (count < 8 || count > 9) return 2;
  void (*work)(void) = strcmp(words[1], "lapack") == 0 ? lapack_lines : douglas_step;
  axis = atoi(words[2]), dimension = count - 6, size = 1;
  int longest = 0;
  for (int j = 0; j < dimension; j++) {
    size *= shape[j] = atoi(words[6 + j]);
    if (shape[j] > longest) longest = shape[j];
  }
  /* The Laplacian reads one value past each end of u. */
  u = allocate(size + 80) + 72, d = allocate(size);
  tile = allocate(LANES * (longest + 8)), zeros = allocate(size / shape[dimension - 1]);
  carried = allocate(size / shape[dimension - 1]);
  factor(longest);
  if ((forced = strcmp(words[1], "c_forced") == 0)) tabulate_data();

  FILE *input = fopen(words[4], "rb"), *output = fopen(words[5], "wb");
  if (!input || !output || fread(u, sizeof *u, size, input) != size) return 1;
  work();
  if (fwrite(u, sizeof *u, size, output) != size || fclose(output)) return 1;

  double best = 1e300;
  for (int calls = atoi(words[3]); calls > 0; calls--) {
    double start = cpu_nanoseconds();
    work();
    double taken = cpu_nanoseconds() - start;
    if (taken < best) best = taken;
  }
  printf("%.0f\n", best);
}
