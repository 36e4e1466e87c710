/* Returns the parts of a declared request as the values of its field. */
#include "schemecheck.c"

static const char HELLO[] =
    "\"equation\": \"declared\", \"model\": {\"extends\": \"wave\", \"domain\": [[0, 1], [0, 1]]}";

static double at(sc_expression f) { return sc_value(f, 2, 3, 0, 5); }

int main(void) {
  for (sc_task *task; (task = sc_next(HELLO));) {
    const double values[] = {
        sc_parameter(task, "g"),         at(sc_coefficient(task, "b")),
        at(sc_initial(task, "u")),       at(sc_rate(task, "u")),
        at(sc_source(task, "the wave")), at(sc_boundary(task, "u")),
        at(sc_gradient(task, "u", 1)),   task->cells[1],
        atof(sc_option(task, "degree")), !strcmp(sc_option(task, "flux"), "hll")};
    double points[20], weights[10];
    for (int i = 0; i < 10; i++) points[i] = 2, points[10 + i] = 3, weights[i] = task->times[1];
    sc_put(task, "u", 10, points, values, weights, points);
    sc_reply(task);
  }
}
