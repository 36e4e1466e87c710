/* The solver protocol of schemecheck for C99 and C++. Copy this file beside your solver, include
 * it in one source file, and link with -lm. schemecheck.f90 is its Fortran interface. MIT licence.
 *
 *   #include "schemecheck.c"
 *
 *   int main(void) {
 *     sc_task *task;
 *     while ((task = sc_next("\"equation\": \"ode\", \"claims\": {\"order\": {\"time\": 1}}"))) {
 *       // advance task->state from task->times[0] to task->times[task->steps]
 *       sc_reply(task);
 *     }
 *   }
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* An expression. One that the request lacks is NULL, and has the value 0. */
typedef struct sc_word *sc_expression;

enum { SC_DIRICHLET, SC_NEUMANN, SC_ROBIN, SC_PERIODIC };
enum { SC_NO_MEMORY, SC_EXPONENTIAL, SC_POWER };
enum { SC_ALL_PARTS = -1 };

typedef struct {
  int kind;
  double coefficient; /* of a Robin side */
  sc_expression value, laplacian;
} sc_side;

/* A solve request. It lasts until the next call of sc_next. An absent number is 0. */
typedef struct {
  int dimension; /* 0 for an ODE */
  int size;      /* of the state */
  int steps;     /* one less than the number of times */
  int parts;     /* of an ODE */
  int nodes[3];  /* along each axis, ends included; 1 beyond the dimension */
  int kernel;    /* of the memory term */
  double *times;
  double *state;    /* x fastest; overwrite it with the result */
  double *levels;   /* unless NULL, fill it with the state at each time in turn */
  double *grid[3];  /* the nodes; a single 0 beyond the dimension */
  double *grids[3]; /* NULL unless the mesh moves: the nodes at each time in turn */
  double tolerance, caputo, hyperdiffusion, memory_weight, memory_rate, memory_exponent;
  sc_expression diffusion[3], velocity[3], source, reaction;
  sc_side boundary[3][2]; /* by axis, then low and high */
  sc_expression *components;
  const char *variant; /* the name of the one that is asked for, or "" */
  int embedded;        /* whether to advance with the embedded weights */
  int earlier;         /* the number of levels before the first */
  int outputs;         /* the number of times at which to interpolate */
  double *earlier_times, *earlier_states; /* oldest first */
  double *output_times, *output_states;   /* fill the states, one after another */
  int cells[3];        /* of declared equations: along each axis; 1 beyond the dimension */
  const char *request; /* as it came */
} sc_task;

/* Waits for the next task, and returns NULL at the end of the input. It answers a hello with
 * `hello`: the fields as JSON, without braces, "type" or "protocol". */
sc_task *sc_next(const char *hello);
/* Answers a task with its state. */
void sc_reply(const sc_task *task);
/* Answers a task that cannot be solved. */
void sc_refuse(const char *message);
/* Answers a task that has too large a step. The checks then go on with shorter ones. */
void sc_decline(const char *message);
/* The value of a PDE's expression. */
double sc_value(sc_expression f, double x, double y, double z, double t);
double sc_reaction(const sc_task *task, double x, double y, double z, double t, double u);
/* Writes one part of an ODE's right-hand side, or their sum for SC_ALL_PARTS. `out` is not `w`. */
void sc_rhs(const sc_task *task, int part, double t, const double *w, double *out);
/* Writes its exact derivatives: that of component i by w[j] at dfdw[i * size + j], and by t at
 * dfdt[i]. Either may be NULL. */
void sc_jacobian(const sc_task *task, int part, double t, const double *w, double *dfdw,
                 double *dfdt);
/* The value of one of the solver's own switches, as text. */
const char *sc_option(const sc_task *task, const char *name);

/* Declared equations. Their tasks have `dimension`, `cells`, `steps` and `times`, and the rest by
 * name. Look an expression up once for each task, and evaluate it with sc_value. */
double sc_parameter(const sc_task *task, const char *name);
sc_expression sc_coefficient(const sc_task *task, const char *name);
sc_expression sc_initial(const sc_task *task, const char *field);
sc_expression sc_rate(const sc_task *task, const char *field);
sc_expression sc_source(const sc_task *task, const char *equation);
sc_expression sc_boundary(const sc_task *task, const char *field);
sc_expression sc_gradient(const sc_task *task, const char *field, int axis);
/* Copies a field into the result, which sc_reply sends. `points` and `widths` hold `count` numbers
 * for each axis in turn. `weights` and `widths` may be NULL. */
void sc_put(const sc_task *task, const char *field, int count, const double *points,
            const double *values, const double *weights, const double *widths);

/* Memory: every block belongs to the current request. */

static void **sc_blocks;

static void sc_stop(const char *reason) {
  fprintf(stderr, "schemecheck.c: %s\n", reason);
  exit(2);
}

static void *sc_allocate(size_t count, size_t size) {
  void **block = (void **)calloc(1, 16 + count * size);
  if (!block) sc_stop("out of memory");
  *block = sc_blocks;
  sc_blocks = block;
  return (char *)block + 16;
}

/* JSON is read in place: a value is a pointer to its first character, or NULL if it is absent. */

static const char *sc_blanks(const char *at) { return at + strspn(at, " \t\r\n"); }

/* What follows a value or a key, and its comma or colon. */
static const char *sc_after(const char *at) {
  for (int depth = 0; *at && (depth > 0 || !strchr(",:]}", *at)); at++) {
    depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
    if (*at != '"') continue;
    for (at++; *at != '"'; at += 1 + (*at == '\\' && at[1]))
      if (!*at) sc_stop("a request is not JSON");
  }
  return *at == ',' || *at == ':' ? sc_blanks(at + 1) : NULL;
}

static const char *sc_item(const char *list, int index) {
  const char *at = list ? sc_blanks(list + 1) : NULL;
  while (at && index-- > 0) at = sc_after(at);
  return at && *at != ']' && *at != '}' ? at : NULL;
}

static int sc_count(const char *list) {
  int count = 0;
  for (const char *at = sc_item(list, 0); at; at = sc_after(at)) count++;
  return count;
}

static int sc_is(const char *at, const char *text) {
  return at && !strncmp(at + 1, text, strlen(text)) && at[1 + strlen(text)] == '"';
}

static const char *sc_field(const char *object, const char *key) {
  for (const char *at = sc_item(object, 0); at && sc_after(at); at = sc_after(sc_after(at)))
    if (sc_is(at, key)) return sc_after(at);
  return NULL;
}

static double sc_number(const char *at) { return at ? strtod(at + (*at == '"'), NULL) : 0; }

static const char *sc_text(const char *at) {
  char *text = (char *)sc_allocate(at ? strlen(at) : 1, 1), *end = text;
  while (at && *++at && *at != '"') *end++ = *(at += *at == '\\');
  return text;
}

static double *sc_numbers(const char *list, int count, double *out) {
  const char *at = sc_item(list, 0);
  if (!out) out = (double *)sc_allocate(count, sizeof(double));
  for (int i = 0; i < count && at; i++, at = sc_after(at)) out[i] = sc_number(at);
  return out;
}

/* Expressions arrive in postfix order. A word's code is its place in SC_WORDS. */

static const char *const SC_WORDS[] = {"",    "x",    "y",   "z",   "t",    "u",   "+",
                                       "-",   "*",    "/",   "pow", "neg",  "sin", "cos",
                                       "tanh", "exp", "log", "sqrt", "abs", "pi"};
enum { SC_END, SC_U = 5, SC_ADD, SC_SUBTRACT, SC_MULTIPLY, SC_DIVIDE, SC_POW, SC_NEG, SC_SIN };
enum { SC_PI = 19, SC_NUMBER, SC_UNKNOWN, SC_STACK = 128 };

struct sc_word {
  int code;
  double number;
};

static sc_expression sc_compile(const char *text) {
  if (!text) return NULL;
  sc_expression words = (sc_expression)sc_allocate(strcspn(++text, "\"") + 1, sizeof *words);
  int depth = 0;
  for (sc_expression word = words; *text && *text != '"'; word++, text += *text == ' ') {
    size_t length = strcspn(text, " \"");
    char *end;
    word->code = *text == 'w' ? SC_UNKNOWN : SC_NUMBER;
    word->number = strtod(text + (*text == 'w'), &end);
    for (int code = 1; code <= SC_PI; code++)
      if (strlen(SC_WORDS[code]) == length && !strncmp(text, SC_WORDS[code], length))
        word->code = code;
    text += length;
    depth += word->code <= SC_U || word->code >= SC_PI ? 1 : word->code <= SC_POW ? -1 : 0;
    if ((word->code > SC_PI && end != text) || depth < 1 || depth >= SC_STACK)
      sc_stop("an expression is not in the protocol's postfix form");
  }
  return words;
}

static double sc_evaluate(sc_expression word, const double *variables, const double *w) {
  static double (*const functions[])(double) = {sin, cos, tanh, exp, log, sqrt, fabs};
  double stack[SC_STACK], *top = stack;
  for (*top = 0; word && word->code != SC_END; word++) {
    switch (word->code) {
      case SC_NUMBER: *++top = word->number; break;
      case SC_PI: *++top = 3.14159265358979323846; break;
      case SC_UNKNOWN: *++top = w ? w[(int)word->number] : NAN; break;
      case SC_ADD: top--, top[0] += top[1]; break;
      case SC_SUBTRACT: top--, top[0] -= top[1]; break;
      case SC_MULTIPLY: top--, top[0] *= top[1]; break;
      case SC_DIVIDE: top--, top[0] /= top[1]; break;
      case SC_POW: top--, top[0] = pow(top[0], top[1]); break;
      case SC_NEG: *top = -*top; break;
      default:
        if (word->code <= SC_U) *++top = variables[word->code - 1];
        else *top = functions[word->code - SC_SIN](*top);
    }
  }
  return *top;
}

double sc_value(sc_expression f, double x, double y, double z, double t) {
  const double variables[] = {x, y, z, t, NAN};
  return sc_evaluate(f, variables, NULL);
}

double sc_reaction(const sc_task *task, double x, double y, double z, double t, double u) {
  const double variables[] = {x, y, z, t, u};
  return sc_evaluate(task->reaction, variables, NULL);
}

/* The calls of sc_rhs for this request; and, if it asks, the time and the state of the first ones. */
static long sc_evaluations;
static double *sc_trace;

void sc_rhs(const sc_task *task, int part, double t, const double *w, double *out) {
  const double variables[] = {NAN, NAN, NAN, t, NAN};
  const long call = sc_evaluations++;
  memset(out, 0, task->size * sizeof *out);
  if (sc_trace && call < task->size) {
    double *entry = sc_trace + call * (task->size + 1);
    entry[0] = t;
    memcpy(entry + 1, w, task->size * sizeof *w);
    out[call] = 1;
  }
  for (int j = 0; j < task->parts; j++)
    for (int i = 0; i < task->size && (part == j || part == SC_ALL_PARTS); i++)
      out[i] += sc_evaluate(task->components[j * task->size + i], variables, w);
}

/* The derivative of an ODE's expression by w[by], or by t if that is -1. Each value on the stack
 * has its derivative beside it. */
static double sc_derive(sc_expression word, double t, const double *w, int by) {
  double values[SC_STACK], slopes[SC_STACK], *v = values, *d = slopes;
  for (*v = *d = 0; word->code != SC_END; word++) {
    if (word->code <= SC_U || word->code >= SC_PI) {
      const int index = word->code == SC_UNKNOWN ? (int)word->number : word->code <= SC_U ? -1 : -2;
      *++v = index >= 0 ? w[index] : index == -1 ? t : word->code == SC_PI ? acos(-1.0) : word->number;
      *++d = index == by;
      continue;
    }
    const double b = *v, db = *d;
    if (word->code <= SC_POW) v--, d--;
    const double a = *v, da = *d;
    switch (word->code) {
      case SC_ADD: *v = a + b, *d = da + db; break;
      case SC_SUBTRACT: *v = a - b, *d = da - db; break;
      case SC_MULTIPLY: *v = a * b, *d = da * b + a * db; break;
      case SC_DIVIDE: *v = a / b, *d = (da - *v * db) / b; break;
      case SC_POW:
        *v = pow(a, b);
        *d = (da != 0 ? da * b * pow(a, b - 1) : 0) + (db != 0 ? db * *v * log(a) : 0);
        break;
      case SC_NEG: *v = -a, *d = -da; break;
      case SC_SIN: *v = sin(a), *d = da * cos(a); break;
      case SC_SIN + 1: *v = cos(a), *d = -da * sin(a); break;
      case SC_SIN + 2: *v = tanh(a), *d = da * (1 - *v * *v); break;
      case SC_SIN + 3: *v = exp(a), *d = da * *v; break;
      case SC_SIN + 4: *v = log(a), *d = da / a; break;
      case SC_SIN + 5: *v = sqrt(a), *d = da != 0 ? da / (2 * *v) : 0; break;
      default: *v = fabs(a), *d = a < 0 ? -da : da;
    }
  }
  return *d;
}

static int sc_reads(sc_expression word, int by) {
  for (; word->code != SC_END; word++)
    if (by < 0 ? word->code <= SC_U : word->code == SC_UNKNOWN && word->number == by) return 1;
  return 0;
}

void sc_jacobian(const sc_task *task, int part, double t, const double *w, double *dfdw,
                 double *dfdt) {
  for (int i = 0; i < task->size; i++)
    for (int by = dfdt ? -1 : 0; by < (dfdw ? task->size : 0); by++) {
      double *entry = by < 0 ? dfdt + i : dfdw + i * task->size + by;
      *entry = 0;
      for (int j = 0; j < task->parts; j++) {
        sc_expression f = task->components[j * task->size + i];
        if ((part == j || part == SC_ALL_PARTS) && sc_reads(f, by)) *entry += sc_derive(f, t, w, by);
      }
    }
}

/* Declared equations. */

/* An entry of a part of the request. A name that it lacks is a mistake in the solver. */
static const char *sc_entry(const char *object, const char *part, const char *name) {
  const char *entry = sc_field(sc_field(object, part), name);
  if (!entry) fprintf(stderr, "schemecheck.c: \"%s\" has no \"%s\"\n", part, name), exit(2);
  return entry;
}

static const char *sc_given(const sc_task *task, const char *part, const char *name) {
  return sc_entry(sc_field(task->request, "problem"), part, name);
}

const char *sc_option(const sc_task *task, const char *name) {
  const char *value = sc_entry(task->request, "options", name);
  const size_t length = strcspn(value, ",} \t");
  return *value == '"' ? sc_text(value) : (char *)memcpy(sc_allocate(length + 1, 1), value, length);
}

double sc_parameter(const sc_task *task, const char *name) {
  return sc_number(sc_given(task, "parameters", name));
}

sc_expression sc_coefficient(const sc_task *task, const char *name) {
  return sc_compile(sc_given(task, "coefficients", name));
}

sc_expression sc_initial(const sc_task *task, const char *field) {
  return sc_compile(sc_given(task, "initial", field));
}

sc_expression sc_rate(const sc_task *task, const char *field) {
  return sc_compile(sc_given(task, "rate", field));
}

sc_expression sc_source(const sc_task *task, const char *equation) {
  return sc_compile(sc_given(task, "source", equation));
}

/* A run without sources in a closed box has no boundary data. */
static const char *sc_side_of(const sc_task *task, const char *field) {
  const int is_given = sc_field(sc_field(task->request, "problem"), "boundary") != NULL;
  return is_given ? sc_given(task, "boundary", field) : NULL;
}

sc_expression sc_boundary(const sc_task *task, const char *field) {
  return sc_compile(sc_field(sc_side_of(task, field), "value"));
}

sc_expression sc_gradient(const sc_task *task, const char *field, int axis) {
  return sc_compile(sc_item(sc_field(sc_side_of(task, field), "gradient"), axis));
}

/* The fields of the result so far. */
static struct sc_result {
  const char *name;
  int count;
  const double *points, *values, *weights, *widths;
  struct sc_result *next;
} *sc_results;

static const double *sc_copy(const double *numbers, int count) {
  const size_t size = count * sizeof *numbers;
  return numbers && count ? (double *)memcpy(sc_allocate(size, 1), numbers, size) : NULL;
}

void sc_put(const sc_task *task, const char *field, int count, const double *points,
            const double *values, const double *weights, const double *widths) {
  struct sc_result *result = (struct sc_result *)sc_allocate(1, sizeof *result);
  result->name = strcpy((char *)sc_allocate(strlen(field) + 1, 1), field);
  result->count = count;
  result->points = sc_copy(points, task->dimension * count);
  result->values = sc_copy(values, count);
  result->weights = sc_copy(weights, count);
  result->widths = sc_copy(widths, task->dimension * count);
  result->next = sc_results;
  sc_results = result;
}

/* Requests and replies. */

static void sc_read_axis(sc_task *task, const char *request, const char *problem, int axis) {
  const char *nodes = sc_item(sc_field(request, "grid"), axis);
  const char *level = sc_item(sc_field(request, "grids"), 0);
  int count = task->nodes[axis] = nodes ? sc_count(nodes) : 1;
  task->dimension += nodes != NULL;
  task->grid[axis] = sc_numbers(nodes, count, NULL);
  if (level) task->grids[axis] = sc_numbers(NULL, (task->steps + 1) * count, NULL);
  for (int n = 0; level && n <= task->steps; n++, level = sc_after(level))
    sc_numbers(sc_item(level, axis), count, task->grids[axis] + n * count);
  task->diffusion[axis] = sc_compile(sc_item(sc_field(problem, "diffusion"), axis));
  task->velocity[axis] = sc_compile(sc_item(sc_field(problem, "velocity"), axis));
  for (int end = 0; end < 2; end++) {
    const char *given = sc_item(sc_item(sc_field(problem, "boundary"), axis), end);
    const char *kind = sc_field(given, "kind");
    sc_side *side = &task->boundary[axis][end];
    side->kind = sc_is(kind, "neumann") * SC_NEUMANN + sc_is(kind, "robin") * SC_ROBIN +
                 sc_is(kind, "periodic") * SC_PERIODIC;
    side->coefficient = sc_number(sc_field(given, "coefficient"));
    side->value = sc_compile(sc_field(given, "value"));
    side->laplacian = sc_compile(sc_field(given, "laplacian"));
  }
}

static void sc_read_integration(sc_task *task, const char *request) {
  const char *earlier = sc_field(request, "earlier"), *outputs = sc_field(request, "outputs");
  task->embedded = sc_field(request, "embedded") != NULL;
  task->earlier = sc_count(sc_field(earlier, "times"));
  task->earlier_times = sc_numbers(sc_field(earlier, "times"), task->earlier, NULL);
  task->earlier_states = sc_numbers(NULL, task->earlier * task->size, NULL);
  for (int n = 0; n < task->earlier; n++)
    sc_numbers(sc_item(sc_field(earlier, "states"), n), task->size,
               task->earlier_states + n * task->size);
  task->outputs = sc_count(outputs);
  task->output_times = sc_numbers(outputs, task->outputs, NULL);
  task->output_states = sc_numbers(NULL, task->outputs * task->size, NULL);
  sc_evaluations = 0;
  sc_trace = NULL;
  if (sc_field(request, "trace")) sc_trace = sc_numbers(NULL, task->size * (task->size + 1), NULL);
}

static sc_task *sc_read_task(const char *request) {
  sc_task *task = (sc_task *)sc_allocate(1, sizeof *task);
  const char *cells = sc_field(request, "cells");
  /* The parts of a declared problem are looked up by name, when the solver asks. */
  const char *problem = cells ? NULL : sc_field(request, "problem");
  const char *memory = sc_field(problem, "memory");
  const char *times = sc_field(request, "times"), *state = sc_field(request, "state");
  const char *parts = sc_field(problem, "parts"), *kernel = sc_field(memory, "kernel");
  task->request = request;
  task->steps = times ? sc_count(times) - 1 : 0;
  task->size = sc_count(state);
  task->times = sc_numbers(times, task->steps + 1, NULL);
  task->state = sc_numbers(state, task->size, NULL);
  if (sc_field(request, "levels"))
    task->levels = sc_numbers(NULL, (task->steps + 1) * task->size, NULL);
  for (int axis = 0; axis < 3; axis++) sc_read_axis(task, request, problem, axis);
  task->dimension += sc_count(cells);
  for (int axis = 0; axis < 3; axis++)
    task->cells[axis] = sc_item(cells, axis) ? (int)sc_number(sc_item(cells, axis)) : 1;
  sc_results = NULL;
  task->tolerance = sc_number(sc_field(request, "tolerance"));
  task->source = sc_compile(sc_field(problem, "source"));
  task->reaction = sc_compile(sc_field(problem, "reaction"));
  task->caputo = sc_number(sc_field(problem, "caputo"));
  task->hyperdiffusion = sc_number(sc_field(problem, "hyperdiffusion"));
  task->kernel = sc_is(kernel, "exponential") * SC_EXPONENTIAL + sc_is(kernel, "power") * SC_POWER;
  task->memory_weight = sc_number(sc_field(memory, "weight"));
  task->memory_rate = sc_number(sc_field(memory, "rate"));
  task->memory_exponent = sc_number(sc_field(memory, "exponent"));
  task->parts = sc_count(parts);
  task->components = (sc_expression *)sc_allocate(task->parts * task->size, sizeof(sc_expression));
  for (int k = 0; k < task->parts * task->size; k++)
    task->components[k] = sc_compile(sc_item(sc_item(parts, k / task->size), k % task->size));
  task->variant = sc_text(sc_field(request, "variant"));
  sc_read_integration(task, request);
  return task;
}

static const char *sc_read_line(FILE *in) {
  size_t length = 0, room = 1 << 12;
  char *line = (char *)sc_allocate(room, 1);
  while (fgets(line + length, (int)(room - length), in)) {
    length += strlen(line + length);
    if (line[length - 1] == '\n') break;
    line = (char *)memcpy(sc_allocate(room *= 2, 1), line, length);
  }
  return length > 0 ? sc_blanks(line) : NULL;
}

/* Where the reply goes: standard output, or a file if the request came in one. */
static FILE *sc_out;

static FILE *sc_open(const char *path, const char *mode) { return fopen(sc_text(path), mode); }

/* The request that a line points to, or NULL if its files are out of reach. */
static const char *sc_read_file(const char *pointer) {
  FILE *in = sc_open(sc_field(pointer, "file"), "r");
  const char *request = in ? sc_read_line(in) : NULL;
  if (in) fclose(in);
  return request && (sc_out = sc_open(sc_field(pointer, "reply"), "w")) ? request : NULL;
}

/* Ends a reply with these characters. */
static void sc_finish(const char *end) {
  fprintf(sc_out, "%s\n", end);
  if (sc_out == stdout) return;
  fclose(sc_out);
  sc_out = stdout;
  puts("\n{\"type\": \"result\", \"file\": true}");
}

/* Each reply begins with a newline, in case the solver has printed part of a line. */
sc_task *sc_next(const char *hello) {
  for (;;) {
    fflush(stdout);
    for (void **block; (block = sc_blocks); free(block)) sc_blocks = (void **)*block;
    const char *request = sc_read_line(stdin);
    if (!request) return NULL;
    if (!*request) continue;
    sc_out = stdout;
    if (sc_is(sc_field(request, "type"), "hello"))
      printf("\n{\"type\": \"hello\", \"protocol\": 1, \"expressions\": \"postfix\", "
             "\"files\": true, \"traces\": true, %s}\n", hello);
    else if (!sc_field(request, "file") || (request = sc_read_file(request)))
      return sc_read_task(request);
    else puts("\n{\"type\": \"error\", \"reason\": \"no-file\", \"message\": \"no such file\"}");
  }
}

static void sc_write_numbers(const char *before, const double *values, int count) {
  fprintf(sc_out, "%s[", before);
  for (int i = 0; i < count; i++) {
    if (i > 0) fputc(',', sc_out);
    if (isfinite(values[i])) fprintf(sc_out, "%.17g", values[i]);
    else if (isnan(values[i])) fputs("\"NaN\"", sc_out);
    else fprintf(sc_out, "\"%s\"", values[i] > 0 ? "Infinity" : "-Infinity");
  }
  fputc(']', sc_out);
}

static void sc_write_rows(const char *name, const double *values, long rows, int length) {
  if (rows > 0) fprintf(sc_out, ", \"%s\": [", name);
  for (long n = 0; n < rows; n++) sc_write_numbers(n > 0 ? "," : "", values + n * length, length);
  if (rows > 0) fputc(']', sc_out);
}

static void sc_write_fields(int dimension) {
  fputs("\n{\"type\": \"result\", \"fields\": {", sc_out);
  for (const struct sc_result *field = sc_results; field; field = field->next) {
    fprintf(sc_out, "\"%s\": ", field->name);
    sc_write_numbers("{\"values\": ", field->values, field->count);
    if (field->points) sc_write_rows("points", field->points, dimension, field->count);
    if (field->weights) sc_write_numbers(", \"weights\": ", field->weights, field->count);
    if (field->widths) sc_write_rows("widths", field->widths, dimension, field->count);
    fputs(field->next ? "}, " : "}", sc_out);
  }
  sc_finish("}}");
}

void sc_reply(const sc_task *task) {
  if (sc_field(task->request, "cells")) {
    sc_write_fields(task->dimension);
    return;
  }
  sc_write_numbers("\n{\"type\": \"result\", \"state\": ", task->state, task->size);
  if (task->levels) sc_write_rows("levels", task->levels, task->steps + 1, task->size);
  sc_write_rows("outputs", task->output_states, task->outputs, task->size);
  const long traced = sc_evaluations < task->size ? sc_evaluations : task->size;
  if (sc_trace) sc_write_rows("trace", sc_trace, traced, task->size + 1);
  if (sc_evaluations > 0) fprintf(sc_out, ", \"evaluations\": %ld", sc_evaluations);
  sc_finish("}");
}

static void sc_write_error(const char *fields, const char *message) {
  fprintf(sc_out, "\n{\"type\": \"error\", %s\"message\": \"", fields);
  for (const unsigned char *at = (const unsigned char *)message; *at; at++)
    fprintf(sc_out, *at < ' ' || *at == '"' || *at == '\\' ? "\\u%04x" : "%c", *at);
  sc_finish("\"}");
}

void sc_refuse(const char *message) { sc_write_error("", message); }

void sc_decline(const char *message) {
  sc_write_error("\"reason\": \"step-too-large\", ", message);
}
