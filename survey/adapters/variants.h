/* What the adapters in C and C++ share: a hello that is put together variant by variant. */
#include <stdarg.h>

#include "schemecheck.c"

#define COUNT(list) ((int)(sizeof(list) / sizeof *(list)))

/* Fields of a variant. A single quote stands for a double one. */
#define SMOOTH "'source', 'nonlinear', 'system'"
#define EQUAL_STEPS "'supports': [" SMOOTH "]"
#define STIFF "'supports': [" SMOOTH ", 'nonuniform-steps', 'stiff']"
#define IMEX STIFF ", 'requires': ['split'], 'implicit': [1]"
#define ADAPTIVE EQUAL_STEPS ", 'adaptive': true"
#define A_STABLE "'unconditional'"
#define L_STABLE "'L'"

/* What a library's manual says of a method. 0 and NULL stand for nothing. */
typedef struct {
  int order, embedded, dense, stiff;
  const char *stability;
} claims;

static char hello[1 << 16];

static void append(const char *format, ...) {
  char *end = hello + strlen(hello);
  va_list values;
  va_start(values, format);
  vsnprintf(end, sizeof hello - (end - hello), format, values);
  va_end(values);
  while ((end = strchr(end, '\''))) *end = '"';
}

static void begin_hello(const char *library) {
  append("'name': '%s', 'equation': 'ode', 'supports': [" SMOOTH ", 'nonuniform-steps'], "
         "'variants': [ ]", library);
}

/* Adds the variant that is called `method` and then `suffix`. `fields` may be NULL. */
static void offer(const char *method, const char *suffix, const char *fields, claims said) {
  const char *names[] = {"time", "embedded", "dense", "stiff"};
  const int orders[] = {said.order, said.embedded, said.dense, said.stiff};
  char *end = hello + strlen(hello) - 2;
  strcpy(end, end[-1] == '[' ? "" : ",");
  append("{'name': '%s%s', %s%s'claims': {'stability': %s, 'order': {", method, suffix,
         fields ? fields : "", fields ? ", " : "", said.stability ? said.stability : "null");
  for (int k = 0; k < 4; k++) append(orders[k] ? "%s'%s': %d" : "%s'%s': null", k ? ", " : "", names[k], orders[k]);
  append("}}} ]");
}

/* Whether the task is for this method, in any set-up: the part of its name before a comma. */
static int is_for(const sc_task *task, const char *method) {
  return strcspn(task->variant, ",") == strlen(method) &&
         !strncmp(task->variant, method, strlen(method));
}
